#include "document/gw-storage.h"

#include "io/campaigns/gw-campaign-json.h"
#include "io/gw-file.h"
#include "model/gw-error.h"

#include <glib/gi18n-lib.h>

static char *
read_etag(GFile *file)
{
  g_autoptr(GFileInfo) info =
      g_file_query_info(file, G_FILE_ATTRIBUTE_ETAG_VALUE, G_FILE_QUERY_INFO_NONE, NULL, NULL);

  return info != NULL
             ? g_strdup(g_file_info_get_attribute_string(info, G_FILE_ATTRIBUTE_ETAG_VALUE))
             : NULL;
}

GwLoaded *
gw_storage_open(GFile *file, GwOrigin *origin, GCancellable *cancellable, GError **error)
{
  /* The tag comes first: a change during the read then shows up as a change. */
  g_autofree char *etag = read_etag(file);
  g_autoptr(GwRequest) request = gw_request_new();

  gw_inputs_add(request->inputs, NULL, file, NULL);

  GwLoaded *loaded = gw_load_for_preview(request, cancellable, error);
  if (loaded != NULL && loaded->source == GW_SOURCE_CAMPAIGN)
    gw_origin_set(origin, file, etag);
  return loaded;
}

gboolean
gw_storage_has_changed(const GwOrigin *origin)
{
  g_autofree char *etag = origin->etag != NULL ? read_etag(origin->file) : NULL;

  return etag != NULL && !g_str_equal(etag, origin->etag);
}

static gboolean
has_name_of_import(GFile *file)
{
  static const char *const extensions[] = {".csv", ".tsv", ".xlsx", ".xls",
                                           ".ods", ".xml", ".trx",  NULL};
  g_autofree char *name = gw_file_display_name(file);
  g_autofree char *lower = g_ascii_strdown(name, -1);

  return strrchr(lower, '.') != NULL && g_strv_contains(extensions, strrchr(lower, '.'));
}

gboolean
gw_storage_save(const GwCampaign *campaign, GwOrigin *origin, GCancellable *cancellable,
                GError **error)
{
  g_autoptr(GBytes) content = gw_campaign_to_json(campaign);

  /* With a tag it was opened as a campaign, whatever its name. */
  if (origin->etag == NULL && has_name_of_import(origin->file))
    return gw_fail(
        error, GW_ERROR_USAGE,
        _("a campaign is saved as JSON, so that name does not suit it; export it to get a table"));
  if (gw_storage_has_changed(origin)) {
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG, _("the file has changed on disk"));
    return FALSE;
  }
  if (!gw_file_write(origin->file, content, cancellable, error))
    return FALSE;

  g_free(origin->etag);
  origin->etag = read_etag(origin->file);
  return TRUE;
}
