#include "io/gw-load.h"

#include "io/gw-campaign-json.h"
#include "io/gw-file.h"
#include "io/gw-text.h"
#include "model/gw-error.h"

#include <glib/gi18n-lib.h>

void
gw_loaded_free(GwLoaded *loaded)
{
  g_clear_pointer(&loaded->campaign, gw_campaign_unref);
  g_ptr_array_unref(loaded->notes);
  g_free(loaded);
}

static gboolean
read_content(GwLoaded *loaded, GBytes *content, GError **error)
{
  g_autofree char *text = gw_text_decode(content, loaded->notes, error);

  if (text == NULL)
    return FALSE;
  if (text[strspn(text, " \t\r\n")] == '\0')
    return gw_fail(error, GW_ERROR_INVALID, _("the file is empty"));

  g_autoptr(GwJson) json = gw_json_parse(text, error);
  if (json != NULL)
    loaded->campaign = gw_campaign_from_json(json, loaded->notes, error);
  return loaded->campaign != NULL;
}

GwLoaded *
gw_load_bytes(GBytes *content, const char *name, GError **error)
{
  g_autoptr(GwLoaded) loaded = g_new0(GwLoaded, 1);

  loaded->notes = g_ptr_array_new_with_free_func(g_free);
  if (!read_content(loaded, content, error)) {
    g_prefix_error(error, "%s: ", name);
    return NULL;
  }
  return g_steal_pointer(&loaded);
}

GwLoaded *
gw_load_file(GFile *file, GCancellable *cancellable, GError **error)
{
  g_autoptr(GBytes) content = gw_file_read(file, cancellable, error);
  g_autofree char *name = gw_file_display_name(file);

  return content != NULL ? gw_load_bytes(content, name, error) : NULL;
}
