#include "io/gw-loaded.h"

#include "io/syntax/gw-text.h"
#include "solve/gw-summary.h"

#include <glib/gi18n-lib.h>

static void
clear_fact(gpointer data)
{
  GwFact *fact = data;

  g_free(fact->label);
  g_free(fact->value);
}

static void
clear_column(gpointer data)
{
  g_free(((GwPreviewColumn *)data)->label);
  g_free(((GwPreviewColumn *)data)->sample);
}

static void
clear_top_row(gpointer data)
{
  g_free(((GwTopRow *)data)->sample);
}

static void
add_fact(GArray *facts, const char *label, const char *value)
{
  GwFact fact = {g_strdup(label), g_strdup(value)};

  g_array_append_val(facts, fact);
}

GwLoaded *
gw_loaded_new(const GwRequest *request)
{
  GwLoaded *loaded = g_new0(GwLoaded, 1);

  loaded->notes = g_ptr_array_new_with_free_func(g_free);
  loaded->request = gw_request_copy(request);
  loaded->table.sheets = g_ptr_array_new_with_free_func(g_free);
  loaded->table.top_rows = gw_array_new(sizeof(GwTopRow), clear_top_row);
  loaded->table.columns = gw_array_new(sizeof(GwPreviewColumn), clear_column);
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
  gw_request_free(loaded->request);
  g_clear_error(&loaded->failure);
  g_ptr_array_unref(loaded->table.sheets);
  g_array_unref(loaded->table.top_rows);
  g_array_unref(loaded->table.columns);
  g_array_unref(loaded->added);
  g_array_unref(loaded->updated);
  g_array_unref(loaded->runner_order);
  g_free(loaded);
}

char *
gw_list_names(const GPtrArray *names)
{
  enum {
    MOST_LISTED = 6
  };
  GString *list = g_string_new(NULL);

  for (guint i = 0; i < MIN(names->len, MOST_LISTED); i++) {
    g_autofree char *name = gw_text_excerpt(names->pdata[i]);

    g_string_append(list, i > 0 ? ", " : "");
    g_string_append_printf(list, _("“%s”"), name);
  }
  return g_string_free(g_string_append(list, names->len > MOST_LISTED ? ", …" : ""), FALSE);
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
gw_loaded_lack_duration(GwLoaded *loaded, GwCampaign *campaign, GwId id)
{
  gw_campaign_set_assumed(campaign, id, TRUE);
  loaded->n_assumed++;
}

static int
compare_amounts(gconstpointer a, gconstpointer b)
{
  return (*(const GwAmount *)a > *(const GwAmount *)b) -
         (*(const GwAmount *)a < *(const GwAmount *)b);
}

/* -1 if every duration is assumed. */
static GwAmount
median_of_known(const GwCampaign *campaign)
{
  g_autoptr(GArray) known = g_array_new(FALSE, FALSE, sizeof(GwAmount));

  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++) {
    const GwItem *item = gw_campaign_item(campaign, id);

    if (item != NULL && !item->is_assumed)
      g_array_append_val(known, item->duration);
  }
  g_array_sort(known, compare_amounts);
  return known->len > 0 ? g_array_index(known, GwAmount, known->len / 2) : -1;
}

void
gw_loaded_settle_durations(GwLoaded *loaded)
{
  GwCampaign *campaign = loaded->campaign;
  const GwCampaign *base = loaded->request->base;
  GwAmount median = loaded->n_assumed > 0 ? median_of_known(campaign) : -1;
  GwAmount duration = median >= 0 ? median : GW_AMOUNT_ONE;
  guint count = 0;

  if (loaded->n_assumed == 0 || (median < 0 && loaded->assumption != NULL))
    return;
  for (GwId id = base != NULL ? gw_campaign_id_limit(base) : 0; id < gw_campaign_id_limit(campaign);
       id++) {
    if (gw_campaign_item(campaign, id) != NULL && gw_campaign_item(campaign, id)->is_assumed) {
      gw_campaign_set_duration(campaign, id, duration);
      gw_campaign_set_assumed(campaign, id, TRUE);
      count++;
    }
  }

  const char *format =
      median >= 0 ? ngettext("%s duration had to be assumed: it is the median, %s.",
                             "%s durations had to be assumed: each is the median, %s.", count)
                  : ngettext("%s duration had to be assumed, as %s.",
                             "%s durations had to be assumed, as %s each.", count);
  GwText time = gw_time_text(duration, gw_campaign_get_unit(campaign));
  loaded->n_assumed = count;
  gw_loaded_assume(loaded, count > 0 ? g_strdup_printf(format, GW_COUNT(count), time.text) : NULL);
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
      [GW_SOURCE_TRX] = N_("TRX report"),
      [GW_SOURCE_GO] = N_("Output of go test -json"),
      [GW_SOURCE_DURATIONS] = N_("Durations by name"),
      [GW_SOURCE_REPORTS] = N_("Test reports"),
  };
  g_autofree char *size = gw_summary_size(loaded->campaign);
  GArray *facts = gw_array_new(sizeof(GwFact), clear_fact);
  const GwTablePreview *table = &loaded->table;

  add_fact(facts, _("Source"), _(sources[loaded->source]));
  if (loaded->n_reports > 1)
    add_fact(facts, _("Reports"), GW_COUNT(loaded->n_reports));
  if (loaded->encoding != NULL)
    add_fact(facts, _("Encoding"), loaded->encoding);
  if (table->separator != 0)
    add_fact(facts, _("Separator"), separator_title(table->separator));
  if (table->sheets->len > 0)
    add_fact(facts, _("Sheet"), table->sheets->pdata[table->sheet]);
  if (table->top_rows->len > 0 && table->header_row != GW_NO_HEADER)
    add_fact(facts, _("Header Row"), GW_COUNT(table->header_row));
  add_fact(facts, _("Unit"), gw_unit_title(gw_campaign_get_unit(loaded->campaign)));
  add_fact(facts, _("Campaign"), size);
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
