#include "io/gw-content.h"

#include "io/campaigns/gw-campaign-json.h"
#include "io/gw-file.h"
#include "io/reports/gw-json-reports.h"
#include "io/reports/gw-junit.h"
#include "io/reports/gw-report-xml.h"
#include "io/reports/gw-trx.h"
#include "io/runners/gw-ctest-listing.h"
#include "io/syntax/gw-text.h"
#include "io/tables/gw-table-reader.h"
#include "model/gw-error.h"
#include "model/gw-limits.h"

#include <glib/gi18n-lib.h>

#define SPACE " \t\r\n"
#define ZIP_MARK "PK\3\4"

/* Broken JSON should get a message about JSON, and a table may have a title such as "[Draft]". */
static gboolean
is_json(const char *start)
{
  return *start == '{' || g_str_has_prefix(start, "//") || g_str_has_prefix(start, "/*") ||
         (*start == '[' && strchr("[]{\"0123456789", start[1 + strspn(start + 1, SPACE)]) != NULL);
}

static gboolean
tell_xml(GwContent *content, GError **error)
{
  GwText root = gw_report_xml_root(content->text);

  content->kind = g_str_equal(root.text, "TestRun") ? GW_CONTENT_TRX : GW_CONTENT_JUNIT;
  return content->kind == GW_CONTENT_TRX || *root.text == '\0' ||
         g_str_has_prefix(root.text, "testsuite") ||
         gw_fail(error, GW_ERROR_INVALID,
                 _("this is not JUnit XML: it starts with <%s>, not <testsuite>"), root.text);
}

static gboolean
tell_text(GwContent *content, GError **error)
{
  const char *start = content->text + strspn(content->text, SPACE);

  if (*start == '\0')
    return gw_fail(error, GW_ERROR_INVALID, _("the file is empty"));
  if (*start == '<')
    return tell_xml(content, error);
  content->kind = gw_go_events_are(start) ? GW_CONTENT_GO : GW_CONTENT_TEXT_TABLE;
  if (content->kind == GW_CONTENT_GO || !is_json(start))
    return TRUE;

  content->json = gw_json_parse(content->text, error);
  if (content->json == NULL)
    return FALSE;
  content->kind = gw_ctest_is_listing(content->json) ? GW_CONTENT_CTEST
                  : gw_durations_are(content->json)  ? GW_CONTENT_DURATIONS
                                                     : GW_CONTENT_CAMPAIGN;
  return TRUE;
}

static gboolean
tell(GwContent *content, GBytes *bytes, GPtrArray *notes, GError **error)
{
  gsize size = 0;
  const char *data = g_bytes_get_data(bytes, &size);

  if (size > GW_MAX_FILE_BYTES)
    return gw_fail(error, GW_ERROR_TOO_LARGE, _("the text is larger than the limit of %u MiB"),
                   (guint)(GW_MAX_FILE_BYTES >> 20));
  if (size >= strlen(ZIP_MARK) && memcmp(data, ZIP_MARK, strlen(ZIP_MARK)) == 0) {
    content->kind = GW_CONTENT_WORKBOOK;
    content->workbook = g_bytes_ref(bytes);
    return TRUE;
  }

  content->text = gw_text_decode_full(bytes, &content->encoding, notes, error);
  if (content->text == NULL)
    return FALSE;
  gw_text_blank_fence(content->text);
  return tell_text(content, error);
}

GwContent *
gw_content_read(const GwInput *input, GPtrArray *notes, GCancellable *cancellable, GError **error)
{
  g_autoptr(GwContent) content = g_new0(GwContent, 1);
  g_autoptr(GBytes) bytes = input->content != NULL ? g_bytes_ref(input->content)
                                                   : gw_file_read(input->file, cancellable, error);

  if (bytes == NULL)
    return NULL;
  if (!tell(content, bytes, notes, error)) {
    g_prefix_error(error, "%s: ", input->name);
    return NULL;
  }
  return g_steal_pointer(&content);
}

void
gw_content_free(GwContent *content)
{
  g_clear_pointer(&content->json, gw_json_free);
  g_clear_pointer(&content->workbook, g_bytes_unref);
  g_free(content->text);
  g_free(content);
}

static gboolean
add_campaign(GwJson *json, GwTimings *timings, GError **error)
{
  g_autoptr(GPtrArray) unheard = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GwCampaign) campaign = gw_campaign_from_json(json, unheard, error);

  return campaign != NULL && gw_timings_add_campaign(timings, campaign, error);
}

static gboolean
add_timings(const GwContent *content, GwTimings *timings, GCancellable *cancellable, GError **error)
{
  switch (content->kind) {
  case GW_CONTENT_JUNIT:
    return gw_junit_read(content->text, timings, cancellable, error);
  case GW_CONTENT_TRX:
    return gw_trx_read(content->text, timings, cancellable, error);
  case GW_CONTENT_GO:
    return gw_go_events_read(content->text, timings, cancellable, error);
  case GW_CONTENT_DURATIONS:
    return gw_durations_read(content->json, timings, error);
  case GW_CONTENT_CAMPAIGN:
    return add_campaign(content->json, timings, error);
  case GW_CONTENT_CTEST:
    return gw_fail(error, GW_ERROR_INVALID,
                   _("a CTest listing has no durations; “ctest -j1 --output-junit FILE” records "
                     "them"));
  default:
    return gw_table_read_timings(&(GwTableSource){content->text, content->workbook, cancellable},
                                 timings, error);
  }
}

gboolean
gw_content_add_timings(const GwContent *content, gboolean only_reports, GwTimings *timings,
                       GCancellable *cancellable, GError **error)
{
  GwSource source = timings->source;

  if (only_reports && content->kind < GW_CONTENT_JUNIT)
    return gw_fail(error, GW_ERROR_USAGE,
                   _("this is no test report, and only reports can be opened together"));
  timings->source = GW_SOURCE_LIST; /* unless a reader knows better */

  gboolean is_read = add_timings(content, timings, cancellable, error);
  gw_timings_end_report(timings, is_read);
  if (is_read)
    timings->encoding = content->encoding;
  else
    timings->source = source;
  return is_read;
}
