#include "io/runners/gw-host-path.h"

#include <gio/gio.h>

#define HOST_PATH_ATTRIBUTE "xattr::document-portal.host-path"

/* GIO writes a backslash, and any byte that is not printable ASCII, as \xNN. */
static char *
unescape(const char *text)
{
  GString *out = g_string_new(NULL);

  for (const char *at = text; *at != '\0'; at++) {
    if (g_str_has_prefix(at, "\\x") && g_ascii_isxdigit(at[2]) && g_ascii_isxdigit(at[3])) {
      g_string_append_c(out,
                        (char)(g_ascii_xdigit_value(at[2]) * 16 + g_ascii_xdigit_value(at[3])));
      at += 3;
    } else {
      g_string_append_c(out, *at);
    }
  }
  return g_string_free(out, FALSE);
}

static gboolean
is_in_portal(const char *path)
{
  g_autofree char *mount = g_build_filename(g_get_user_runtime_dir(), "doc/", NULL);

  return g_str_has_prefix(path, mount) || g_str_has_prefix(path, "/run/flatpak/doc/");
}

char *
gw_host_path(const char *path)
{
  g_autofree char *full = g_canonicalize_filename(path, NULL);

  if (!is_in_portal(full))
    return g_steal_pointer(&full);

  g_autoptr(GFile) file = g_file_new_for_path(full);
  g_autoptr(GFileInfo) info =
      g_file_query_info(file, HOST_PATH_ATTRIBUTE, G_FILE_QUERY_INFO_NONE, NULL, NULL);
  const char *told =
      info != NULL ? g_file_info_get_attribute_string(info, HOST_PATH_ATTRIBUTE) : NULL;

  return told != NULL && g_path_is_absolute(told) ? unescape(told) : NULL;
}

char *
gw_relative_path(const char *from, const char *to)
{
  g_autoptr(GFile) base = g_file_new_for_path(from);
  g_autoptr(GFile) target = g_file_new_for_path(to);
  GString *way = g_string_new(NULL);

  while (!g_file_equal(base, target) && !g_file_has_prefix(target, base)) {
    g_autoptr(GFile) child = base;

    base = g_file_get_parent(child);
    g_string_append(way, "../");
  }

  g_autofree char *down = g_file_get_relative_path(base, target);
  return g_string_free(g_string_append(way, down != NULL ? down : "."), FALSE);
}
