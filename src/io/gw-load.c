#include "io/gw-load.h"

#include "io/campaigns/gw-campaign-json.h"
#include "io/gw-content.h"
#include "io/gw-gather.h"
#include "io/reports/gw-matching.h"
#include "io/reports/gw-report-campaign.h"
#include "io/runners/gw-ctest-listing.h"
#include "io/tables/gw-table-reader.h"
#include "io/tables/gw-table-writer.h"
#include "model/gw-error.h"

#include <glib/gi18n-lib.h>

static gboolean
read_ctest(GwJson *json, GwLoaded *loaded, GError **error)
{
  if (!gw_ctest_read_listing(json, loaded, error))
    return FALSE;
  for (GwId id = 0; id < gw_campaign_id_limit(loaded->campaign); id++)
    if (gw_campaign_item(loaded->campaign, id) != NULL)
      gw_campaign_set_assumed(loaded->campaign, id, TRUE);
  return TRUE;
}

static gboolean
read_report(const GwContent *content, GwLoaded *loaded, GCancellable *cancellable, GError **error)
{
  g_autoptr(GwTimings) timings = gw_timings_new("");

  return gw_content_add_timings(content, TRUE, timings, cancellable, error) &&
         gw_timings_to_campaign(timings, &loaded->request->choices, loaded, error);
}

static gboolean
read_content(const GwContent *content, GwLoaded *loaded, GCancellable *cancellable, GError **error)
{
  loaded->encoding = content->encoding;
  switch (content->kind) {
  case GW_CONTENT_TEXT_TABLE:
  case GW_CONTENT_WORKBOOK:
    return gw_table_read(&(GwTableSource){content->text, content->workbook, cancellable}, loaded,
                         error);
  case GW_CONTENT_CTEST:
    return read_ctest(content->json, loaded, error);
  case GW_CONTENT_CAMPAIGN:
    loaded->campaign = gw_campaign_from_json(content->json, loaded->notes, error);
    return loaded->campaign != NULL;
  default:
    return read_report(content, loaded, cancellable, error);
  }
}

/* A table has no place for the marks of assumed durations, and a guess replaces nothing. */
static void
carry_assumptions(const GwCampaign *from, const GwCampaign *base, GwCampaign *to)
{
  g_autoptr(GHashTable) items = gw_campaign_index_names(from);

  for (GwId id = 0; id < gw_campaign_id_limit(to); id++) {
    const GwItem *item = gw_campaign_item(to, id);
    const GwItem *twin = item != NULL ? g_hash_table_lookup(items, item->name) : NULL;
    const GwItem *known = id < gw_campaign_id_limit(base) ? gw_campaign_item(base, id) : NULL;

    if (twin == NULL || !twin->is_assumed)
      continue;
    if (known != NULL)
      gw_campaign_set_duration(to, id, known->duration);
    gw_campaign_set_assumed(to, id, known == NULL || known->is_assumed);
  }
}

/* Any other format merges by way of a table, so that there is one set of rules. */
static gboolean
merge(GwLoaded *loaded, GError **error)
{
  g_autoptr(GwLoaded) merged = gw_loaded_new(loaded->request);
  g_autoptr(GBytes) table = gw_table_write(loaded->campaign, GW_TABLE_LIST, GW_CSV_PLAIN, NULL);
  g_autofree char *cells = g_strndup(g_bytes_get_data(table, NULL), g_bytes_get_size(table));

  if (!gw_table_read(&(GwTableSource){cells}, merged, error))
    return FALSE;

  carry_assumptions(loaded->campaign, loaded->request->base, merged->campaign);
  gw_campaign_unref(loaded->campaign);
  loaded->campaign = g_steal_pointer(&merged->campaign);
  g_array_set_size(loaded->runner_order, 0);
  g_array_append_vals(loaded->added, merged->added->data, merged->added->len);
  g_array_append_vals(loaded->updated, merged->updated->data, merged->updated->len);
  g_ptr_array_extend_and_steal(loaded->notes, g_ptr_array_ref(merged->notes));
  return TRUE;
}

static gboolean
read_inputs(GwLoaded *loaded, GCancellable *cancellable, GError **error)
{
  const GwRequest *request = loaded->request;
  const GwInput *first = &g_array_index(request->inputs, GwInput, 0);
  g_autofree char *name = gw_inputs_name(request->inputs);
  g_autoptr(GwTimings) timings = NULL;
  g_autoptr(GwContent) content = NULL;

  if (request->inputs->len > 1 || gw_input_is_folder(first))
    timings = gw_gather(request->inputs, TRUE, cancellable, error);
  else
    content = gw_content_read(first, loaded->notes, cancellable, error);
  if (timings == NULL && content == NULL)
    return FALSE;

  gboolean is_read = timings != NULL
                         ? gw_timings_to_campaign(timings, &request->choices, loaded, error)
                         : read_content(content, loaded, cancellable, error);
  if (is_read && (request->base == NULL || loaded->table.top_rows->len > 0 || merge(loaded, error)))
    return TRUE;
  if (loaded->table.sheets->len > 1 && loaded->table.top_rows->len > 0)
    g_prefix_error(error, _("sheet “%s”: "),
                   (const char *)loaded->table.sheets->pdata[loaded->table.sheet]);
  g_prefix_error(error, "%s: ", name);
  return FALSE;
}

static gboolean
apply_timings(GwLoaded *loaded, GCancellable *cancellable, GError **error)
{
  const GwRequest *request = loaded->request;
  g_autoptr(GwTimings) timings = gw_gather(request->timings, FALSE, cancellable, error);

  if (timings == NULL)
    return FALSE;
  loaded->has_failures = gw_timings_have(timings, GW_VERDICT_FAILED);
  if (gw_timings_apply(timings, request->choices.weighs_failures, loaded->campaign, loaded->notes,
                       error))
    return TRUE;
  g_prefix_error(error, "%s: ", timings->name);
  return FALSE;
}

GwLoaded *
gw_load_for_preview(const GwRequest *request, GCancellable *cancellable, GError **error)
{
  g_autoptr(GwLoaded) loaded = gw_loaded_new(request);

  if (request->inputs->len == 0) {
    loaded->campaign = gw_campaign_copy(request->base);
  } else if (!read_inputs(loaded, cancellable, &loaded->failure)) {
    g_clear_pointer(&loaded->campaign, gw_campaign_unref);
    if (g_error_matches(loaded->failure, GW_ERROR, GW_ERROR_INVALID) &&
        (loaded->table.columns->len > 1 || loaded->table.sheets->len > 1 ||
         gw_choices_concern_table(&request->choices)))
      return g_steal_pointer(&loaded);
    g_propagate_error(error, g_steal_pointer(&loaded->failure));
    return NULL;
  }
  if (request->timings->len > 0 && !apply_timings(loaded, cancellable, error))
    return NULL;
  gw_loaded_settle_durations(loaded);
  return g_steal_pointer(&loaded);
}

GwLoaded *
gw_load(const GwRequest *request, GCancellable *cancellable, GError **error)
{
  g_autoptr(GwLoaded) loaded = gw_load_for_preview(request, cancellable, error);

  if (loaded == NULL || loaded->failure == NULL)
    return g_steal_pointer(&loaded);
  g_propagate_error(error, g_steal_pointer(&loaded->failure));
  return NULL;
}

GwLoaded *
gw_load_into(const GwCampaign *base, GBytes *content, const char *name, GError **error)
{
  g_autoptr(GwRequest) request = gw_request_new();

  request->base = base != NULL ? gw_campaign_copy(base) : NULL;
  gw_inputs_add(request->inputs, name, NULL, content);
  return gw_load(request, NULL, error);
}

GwLoaded *
gw_load_bytes(GBytes *content, const char *name, GError **error)
{
  return gw_load_into(NULL, content, name, error);
}

GwLoaded *
gw_load_file(GFile *file, GCancellable *cancellable, GError **error)
{
  g_autoptr(GwRequest) request = gw_request_new();

  gw_inputs_add(request->inputs, NULL, file, NULL);
  return gw_load(request, cancellable, error);
}
