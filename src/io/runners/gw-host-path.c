#include "io/runners/gw-host-path.h"

#include <limits.h>
#include <sys/xattr.h>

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

  /* Not through GIO, which some distributions build without extended attributes. */
  char told[PATH_MAX];
  ssize_t length = getxattr(full, "user.document-portal.host-path", told, sizeof told);

  return length > 0 && told[0] == '/' ? g_strndup(told, length) : NULL;
}

GFile *
gw_host_file(GFile *file)
{
  if (!g_file_is_native(file))
    return g_object_ref(file);

  g_autofree char *path = gw_host_path(g_file_peek_path(file));
  return path != NULL ? g_file_new_for_path(path) : NULL;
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
