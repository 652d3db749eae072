#include "cli/gw-input.h"

#include "cli/gw-terminal.h"
#include "io/gw-file.h"

#include <gio/gunixinputstream.h>
#include <glib/gi18n-lib.h>
#include <unistd.h>

char *
gw_input_name(const char *argument)
{
  return g_str_equal(argument, "-") ? g_strdup(_("standard input"))
                                    : g_filename_display_name(argument);
}

static GBytes *
read_argument(const char *argument, const char *name, GError **error)
{
  if (g_str_equal(argument, "-")) {
    g_autoptr(GInputStream) stream = g_unix_input_stream_new(STDIN_FILENO, FALSE);

    return gw_stream_read(stream, name, NULL, error);
  }

  g_autoptr(GFile) file = g_file_new_for_path(argument);
  return gw_file_read(file, NULL, error);
}

GwLoaded *
gw_input_load(const char *argument, GError **error)
{
  g_autofree char *name = gw_input_name(argument);
  g_autoptr(GBytes) content = read_argument(argument, name, error);
  GwLoaded *loaded = content != NULL ? gw_load_bytes(content, name, error) : NULL;

  for (guint i = 0; loaded != NULL && i < loaded->notes->len; i++) {
    g_autofree char *note = g_strdup_printf("%s: %s", name, (char *)loaded->notes->pdata[i]);

    gw_terminal_report(note);
  }
  return loaded;
}
