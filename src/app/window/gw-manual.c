#include "config.h"

#include "app/window/gw-manual.h"

#include "app/dialogs/gw-dialogs.h"

/* Beside the program first, so that it is found from the build folder and from a moved prefix. */
static char *
find_manual(void)
{
  static const char *const places[] = {"../../data/manual.html",
                                       "../share/doc/groundwork/manual.html", GW_MANUAL};
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname(program != NULL ? program : "/");

  for (guint i = 0; i < G_N_ELEMENTS(places); i++) {
    g_autofree char *path = g_canonicalize_filename(places[i], folder);

    if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
      return g_steal_pointer(&path);
  }
  return NULL;
}

static void
finish_opening(GObject *parent, GAsyncResult *task, gpointer data)
{
  g_autofree char *path = data;
  g_autoptr(GError) error = NULL;

  if (gtk_show_uri_full_finish(GTK_WINDOW(parent), task, &error) ||
      g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  g_autofree char *shown = g_filename_display_name(path);
  g_autofree char *cause = gw_ui_sentence(error->message);
  g_autofree char *text =
      g_strdup_printf(_("%s\n\nOpen this file in a web browser: %s"), cause, shown);
  gw_dialogs_tell(gtk_widget_get_visible(GTK_WIDGET(parent)) ? parent : NULL,
                  _("Could Not Open the Manual"), text);
}

void
gw_manual_open(GtkWindow *parent)
{
  char *path = find_manual();

  if (path == NULL) {
    gw_dialogs_tell(parent, _("Could Not Open the Manual"),
                    _("It is not installed. Its pages are in the folder “docs” of the source."));
    return;
  }

  g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
  gtk_show_uri_full(parent, uri, GDK_CURRENT_TIME, NULL, finish_opening, path);
}
