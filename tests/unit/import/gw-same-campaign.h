/* For the tests and the fuzzers of round trips. */
#pragma once

#include "model/gw-campaign.h"

/* The same unit and items in the same order. Ids and the order of requirements may differ. */
static inline void
gw_assert_same_campaign(const GwCampaign *a, const GwCampaign *b)
{
  g_assert_cmpint(gw_campaign_get_unit(a), ==, gw_campaign_get_unit(b));
  g_assert_cmpuint(gw_campaign_get_machines(a), ==, gw_campaign_get_machines(b));
  g_assert_cmpint(gw_campaign_get_goal(a), ==, gw_campaign_get_goal(b));
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    g_assert_cmpuint(gw_campaign_count(a, kind), ==, gw_campaign_count(b, kind));
    for (guint i = 0; i < gw_campaign_count(a, kind); i++) {
      const GwItem *one = gw_campaign_nth(a, kind, i);
      const GwItem *other = gw_campaign_nth(b, kind, i);

      g_assert_cmpstr(one->name, ==, other->name);
      g_assert_cmpint(one->duration, ==, other->duration);
      g_assert_cmpint(one->weight, ==, other->weight);
      g_assert_cmpint(one->is_transient, ==, other->is_transient);
      g_assert_cmpuint(one->n_undone, ==, other->n_undone);
      for (guint k = 0; k < one->n_undone; k++)
        g_assert_cmpstr(gw_campaign_item(a, one->undone[k])->name, ==,
                        gw_campaign_item(b, other->undone[k])->name);
      g_assert_cmpuint(one->n_required, ==, other->n_required);
      for (guint k = 0; k < one->n_required; k++) {
        const char *name = gw_campaign_item(a, one->required[k])->name;

        g_assert_true(gw_item_requires(other, gw_campaign_find(b, name)->id));
      }
    }
  }
}
