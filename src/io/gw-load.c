#include "io/gw-load.h"

#include "io/campaigns/gw-campaign-json.h"
#include "io/gw-file.h"
#include "io/reports/gw-junit.h"
#include "io/runners/gw-ctest-listing.h"
#include "io/syntax/gw-text.h"
#include "io/tables/gw-table-reader.h"
#include "io/tables/gw-table-writer.h"
#include "model/gw-error.h"
#include "model/gw-limits.h"

#include <glib/gi18n-lib.h>

#define SPACE " \t\r\n"

typedef enum {
  SYNTAX_JSON,
  SYNTAX_XML,
  SYNTAX_TABLE,
} Syntax;

/* Broken JSON should get a message about JSON, and a table may have a title such as "[Draft]". */
static Syntax
tell_syntax(const char *text)
{
  const char *start = text + strspn(text, SPACE);

  if (*start == '{' || g_str_has_prefix(start, "//") || g_str_has_prefix(start, "/*") ||
      (*start == '[' && strchr("[]{\"0123456789", start[1 + strspn(start + 1, SPACE)]) != NULL))
    return SYNTAX_JSON;
  return *start == '<' ? SYNTAX_XML : SYNTAX_TABLE;
}

static char *
decode(GBytes *content, GwLoaded *loaded, GError **error)
{
  if (g_bytes_get_size(content) > GW_MAX_FILE_BYTES) {
    g_set_error(error, GW_ERROR, GW_ERROR_TOO_LARGE,
                _("the text is larger than the limit of %u MiB"), (guint)(GW_MAX_FILE_BYTES >> 20));
    return NULL;
  }

  g_autofree char *text = gw_text_decode_full(content, &loaded->encoding, loaded->notes, error);
  if (text == NULL)
    return NULL;
  gw_text_blank_fence(text);
  if (text[strspn(text, SPACE)] == '\0') {
    g_set_error(error, GW_ERROR, GW_ERROR_INVALID, _("the file is empty"));
    return NULL;
  }
  return g_steal_pointer(&text);
}

static gboolean
read_json(const char *text, GwLoaded *loaded, GError **error)
{
  g_autoptr(GwJson) json = gw_json_parse(text, error);

  if (json == NULL)
    return FALSE;
  if (gw_ctest_is_listing(json))
    return gw_ctest_read_listing(json, loaded, error);
  loaded->campaign = gw_campaign_from_json(json, loaded->notes, error);
  return loaded->campaign != NULL;
}

static gboolean
read_campaign(const char *text, GwLoaded *loaded, GError **error)
{
  switch (tell_syntax(text)) {
  case SYNTAX_JSON:
    return read_json(text, loaded, error);
  case SYNTAX_XML:
    return gw_junit_read_campaign(text, loaded, error);
  default:
    return gw_table_read(text, NULL, loaded, error);
  }
}

/* Any other format merges by way of a table, so that there is one set of rules. */
static gboolean
merge(const char *text, const GwCampaign *base, GwLoaded *loaded, GError **error)
{
  if (tell_syntax(text) == SYNTAX_TABLE)
    return gw_table_read(text, base, loaded, error);
  if (!read_campaign(text, loaded, error))
    return FALSE;

  g_autoptr(GwLoaded) merged = gw_loaded_new();
  g_autoptr(GBytes) table = gw_table_write(loaded->campaign, GW_TABLE_LIST, GW_CSV_PLAIN, NULL);
  g_autofree char *cells = g_strndup(g_bytes_get_data(table, NULL), g_bytes_get_size(table));
  if (!gw_table_read(cells, base, merged, error))
    return FALSE;

  gw_campaign_unref(loaded->campaign);
  loaded->campaign = g_steal_pointer(&merged->campaign);
  loaded->n_assumed = 0;
  g_array_set_size(loaded->runner_order, 0);
  g_array_append_vals(loaded->added, merged->added->data, merged->added->len);
  g_array_append_vals(loaded->updated, merged->updated->data, merged->updated->len);
  g_ptr_array_extend_and_steal(loaded->notes, g_ptr_array_ref(merged->notes));
  return TRUE;
}

GwLoaded *
gw_load_into(const GwCampaign *base, GBytes *content, const char *name, GError **error)
{
  g_autoptr(GwLoaded) loaded = gw_loaded_new();
  g_autofree char *text = decode(content, loaded, error);

  if (text == NULL ||
      !(base != NULL ? merge(text, base, loaded, error) : read_campaign(text, loaded, error))) {
    g_prefix_error(error, "%s: ", name);
    return NULL;
  }
  return g_steal_pointer(&loaded);
}

GwLoaded *
gw_load_bytes(GBytes *content, const char *name, GError **error)
{
  return gw_load_into(NULL, content, name, error);
}

GwLoaded *
gw_load_file(GFile *file, GCancellable *cancellable, GError **error)
{
  g_autoptr(GBytes) content = gw_file_read(file, cancellable, error);
  g_autofree char *name = gw_file_display_name(file);

  return content != NULL ? gw_load_bytes(content, name, error) : NULL;
}

static gboolean
read_timings(const char *text, GwTimings *timings, GError **error)
{
  g_autoptr(GwLoaded) loaded = gw_loaded_new();
  Syntax syntax = tell_syntax(text);

  if (syntax == SYNTAX_XML)
    return gw_junit_read_timings(text, timings, error);
  if (syntax == SYNTAX_TABLE)
    return gw_table_read_timings(text, timings, error);

  if (!read_json(text, loaded, error))
    return FALSE;
  if (loaded->source == GW_SOURCE_CTEST)
    return gw_fail(error, GW_ERROR_INVALID,
                   _("a CTest listing has no durations; “ctest -j1 --output-junit FILE” records "
                     "them"));
  gw_timings_add_campaign(timings, loaded->campaign);
  return TRUE;
}

GwTimings *
gw_load_timings(GBytes *content, const char *name, GError **error)
{
  g_autoptr(GwLoaded) decoded = gw_loaded_new();
  g_autoptr(GwTimings) timings = gw_timings_new(name, decoded->notes);
  g_autofree char *text = decode(content, decoded, error);

  if (text == NULL || !read_timings(text, timings, error)) {
    g_prefix_error(error, "%s: ", name);
    return NULL;
  }
  return g_steal_pointer(&timings);
}

GwTimings *
gw_load_timings_file(GFile *file, GCancellable *cancellable, GError **error)
{
  g_autoptr(GBytes) content = gw_file_read(file, cancellable, error);
  g_autofree char *name = gw_file_display_name(file);

  return content != NULL ? gw_load_timings(content, name, error) : NULL;
}
