/* An arrangement's rows as text, and what must hold of any arrangement. */
#pragma once

#include "draw/graph/gw-arrangement.h"
#include "support/gw-test-support.h"

/* Such as "[open] (2); .item; .+closed (3)", with a dot for each level of depth. */
static inline char *
gw_rows_describe(const GwArrangement *arrangement, const GwCampaign *campaign, GwKind kind)
{
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < arrangement->n_rows[kind]; i++) {
    const GwRow *row = &arrangement->rows[kind][i];

    g_string_append_printf(text, "%s%.*s", i > 0 ? "; " : "", (int)row->depth, "..........");
    if (gw_row_is_group(row))
      g_string_append_printf(text, row->is_open ? "[%s] (%u)" : "+%s (%u)", row->label, row->count);
    else
      g_string_append(text,
                      gw_campaign_item(campaign, *gw_row_ids(arrangement, row))->name + row->stem);
  }
  return g_string_free(text, FALSE);
}

#define gw_assert_rows(arrangement, campaign, kind, expected)                                      \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *rows_ = gw_rows_describe((arrangement), (campaign), (kind));                  \
    g_assert_cmpstr(rows_, ==, (expected));                                                        \
  }                                                                                                \
  G_STMT_END

/* Each item that is to be shown is there once, in a row that holds it, and groups add up. */
static inline void
gw_assert_sound(const GwArrangement *arrangement, const GwCampaign *campaign, const guint8 *shown)
{
  guint count[GW_N_KINDS] = {0, 0};

  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++) {
    const GwItem *item = gw_campaign_item(campaign, id);
    const GwRow *row = gw_arrangement_find(arrangement, item);
    guint n_places = 0;

    g_assert_cmpint(row != NULL, ==, item != NULL && (shown == NULL || shown[id]));
    if (row == NULL)
      continue;
    for (guint i = 0; i < row->count; i++)
      n_places += gw_row_ids(arrangement, row)[i] == id;
    g_assert_cmpuint(n_places, ==, 1);
    g_assert_false(row->is_open);
    g_assert_true(gw_row_is_group(row) || row->stem < strlen(item->name));
    count[row->kind]++;
  }
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    g_assert_cmpuint(arrangement->count[kind], ==, count[kind]);
    for (guint i = 0; i < arrangement->n_rows[kind]; i++) {
      const GwRow *row = &arrangement->rows[kind][i];
      GwAmount time = 0;

      if (!gw_row_is_group(row))
        continue;
      for (guint k = 0; k < row->count; k++)
        time += gw_campaign_item(campaign, gw_row_ids(arrangement, row)[k])->duration;
      g_assert_cmpuint(row->count, >=, 2);
      g_assert_cmpfloat_with_epsilon(row->time, gw_amount_to_double(time), 1e-6);
      g_assert_true(g_utf8_validate(row->label, -1, NULL));
    }
  }
}

/* Three files of 40 tests in two classes. Each file has a setup, and each class five more, which
 * require it. A class's last setup is its longest. */
static inline GwCampaign *
gw_suite_new(void)
{
  GwCampaign *campaign = gw_campaign_new();

  for (int file = 'a'; file <= 'c'; file++) {
    g_autofree char *module = g_strdup_printf("%c", file);

    gw_test_add(campaign, GW_KIND_SETUP, module, 1, NULL);
    for (int class = 'X'; class <= 'Y'; class ++) {
      g_autoptr(GString) required = g_string_new(NULL);

      for (guint i = 0; i < 5; i++) {
        g_autofree char *name = g_strdup_printf("%c%c%u", file, class, i);

        gw_test_add(campaign, GW_KIND_SETUP, name, 2 + i, module);
        g_string_append_printf(required, "%s%s", i > 0 ? " " : "", name);
      }
      for (guint i = 0; i < 20; i++) {
        g_autofree char *name =
            g_strdup_printf("tests/%c.py::%c::t%u[%u/2]", file, class, i / 10, i);

        gw_test_add(campaign, GW_KIND_TEST, name, 1, required->str);
      }
    }
  }
  return campaign;
}
