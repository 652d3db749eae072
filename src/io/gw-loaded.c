#include "io/gw-loaded.h"

#include "solve/gw-summary.h"

#include <glib/gi18n-lib.h>

static void
clear_fact(gpointer data)
{
  GwFact *fact = data;

  g_free(fact->label);
  g_free(fact->value);
}

static GArray *
new_facts(void)
{
  GArray *facts = g_array_new(FALSE, FALSE, sizeof(GwFact));

  g_array_set_clear_func(facts, clear_fact);
  return facts;
}

void
gw_facts_add(GArray *facts, const char *label, const char *value)
{
  GwFact fact = {g_strdup(label), g_strdup(value)};

  g_array_append_val(facts, fact);
}

GwLoaded *
gw_loaded_new(void)
{
  GwLoaded *loaded = g_new0(GwLoaded, 1);

  loaded->notes = g_ptr_array_new_with_free_func(g_free);
  loaded->columns = new_facts();
  loaded->added = g_array_new(FALSE, FALSE, sizeof(GwId));
  loaded->updated = g_array_new(FALSE, FALSE, sizeof(GwId));
  loaded->runner_order = g_array_new(FALSE, FALSE, sizeof(GwId));
  return loaded;
}

void
gw_loaded_free(GwLoaded *loaded)
{
  g_clear_pointer(&loaded->campaign, gw_campaign_unref);
  g_ptr_array_unref(loaded->notes);
  g_array_unref(loaded->columns);
  g_array_unref(loaded->added);
  g_array_unref(loaded->updated);
  g_array_unref(loaded->runner_order);
  g_free(loaded);
}

void
gw_loaded_assume(GwLoaded *loaded, char *note)
{
  g_ptr_array_remove(loaded->notes, (gpointer)loaded->assumption);
  loaded->assumption = note;
  if (note != NULL)
    g_ptr_array_add(loaded->notes, note);
}

void
gw_loaded_set_unit(GwLoaded *loaded, GwUnit unit)
{
  GwCampaign *copy = gw_campaign_copy(loaded->campaign);

  gw_campaign_set_unit(copy, unit);
  gw_campaign_unref(loaded->campaign);
  loaded->campaign = copy;
  gw_loaded_assume(loaded, NULL);
}

static const char *
separator_title(char separator)
{
  switch (separator) {
  case ',':
    return _("Comma");
  case ';':
    return _("Semicolon");
  case '\t':
    return C_("separator", "Tab");
  default:
    return _("Vertical bar");
  }
}

GArray *
gw_loaded_describe(const GwLoaded *loaded)
{
  static const char *const sources[] = {
      [GW_SOURCE_CAMPAIGN] = N_("Groundwork campaign"),
      [GW_SOURCE_LIST] = N_("Table with a row for each test and setup"),
      [GW_SOURCE_MATRIX] = N_("Table of tests by setups"),
      [GW_SOURCE_SCHEDULE] = N_("Groundwork schedule"),
      [GW_SOURCE_CTEST] = N_("CTest listing"),
      [GW_SOURCE_JUNIT] = N_("JUnit XML report"),
  };
  g_autofree char *size = gw_summary_size(loaded->campaign);
  GArray *facts = new_facts();

  gw_facts_add(facts, _("Source"), _(sources[loaded->source]));
  gw_facts_add(facts, _("Encoding"), loaded->encoding);
  if (loaded->separator != 0)
    gw_facts_add(facts, _("Separator"), separator_title(loaded->separator));
  gw_facts_add(facts, _("Unit"), gw_unit_title(gw_campaign_get_unit(loaded->campaign)));
  gw_facts_add(facts, _("Campaign"), size);
  return facts;
}

char *
gw_loaded_compare_with_runner(const GwLoaded *loaded, const GwSchedule *schedule)
{
  GwTotal total = 0;
  GwTotal time = 0;

  if (loaded->runner_order->len == 0 || schedule->weight == 0 ||
      gw_campaign_model(schedule->campaign) != GW_MODEL_RESULTS)
    return NULL;
  for (guint i = 0; i < loaded->runner_order->len; i++) {
    const GwItem *item =
        gw_campaign_item(loaded->campaign, g_array_index(loaded->runner_order, GwId, i));

    time += item->duration;
    total += time * item->weight;
  }

  GwText mean =
      gw_rough_time_text(gw_total_to_double(total) / gw_amount_to_double(schedule->weight),
                         gw_campaign_get_unit(loaded->campaign));
  if (total <= schedule->total)
    return g_strdup_printf(
        _("In CTest’s own order, results arrive after %s on average: nothing is gained."),
        mean.text);
  return g_strdup_printf(
      _("In CTest’s own order, results arrive after %s on average. Here they arrive %s sooner."),
      mean.text, gw_percent_text((double)(total - schedule->total) / (double)total).text);
}
