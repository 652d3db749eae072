#include "app/start-page/gw-start-page.h"

#include "app/settings/gw-preferences.h"
#include "io/gw-file.h"
#include "io/runners/gw-host-path.h"

enum {
  MOST_RECENT_SHOWN = 3
};

struct _GwStartPage {
  AdwBin parent;
  GtkWidget *recent_group;
  GtkListBox *recent;
};

G_DEFINE_FINAL_TYPE(GwStartPage, gw_start_page, ADW_TYPE_BIN)

static GtkWidget *
new_recent_row(const char *uri)
{
  g_autoptr(GFile) file = g_file_new_for_uri(uri);
  g_autoptr(GFile) real = gw_host_file(file);
  g_autoptr(GFile) folder = real != NULL ? g_file_get_parent(real) : NULL;
  g_autofree char *name = gw_file_display_name(file);
  g_autofree char *place = folder != NULL ? g_file_get_parse_name(folder) : g_strdup("");
  /* libadwaita 1.2 takes the subtitle as markup whatever use-markup says. */
  g_autofree char *title = g_markup_escape_text(name, -1);
  g_autofree char *subtitle = g_markup_escape_text(place, -1);
  GtkWidget *row =
      g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "subtitle", subtitle, "title-lines", 1,
                   "subtitle-lines", 1, "activatable", TRUE, "action-name", "win.open-uri",
                   "action-target", g_variant_new_string(uri), NULL);

  adw_action_row_add_suffix(ADW_ACTION_ROW(row), gtk_image_new_from_icon_name("go-next-symbolic"));
  gw_name_for_screen_readers(row, name);
  return row;
}

static void
fill_recent(GwStartPage *self)
{
  g_auto(GStrv) uris = g_settings_get_strv(gw_preferences(), "recent-files");
  GtkListBoxRow *row = NULL;

  while ((row = gtk_list_box_get_row_at_index(self->recent, 0)) != NULL)
    gtk_list_box_remove(self->recent, GTK_WIDGET(row));
  for (guint i = 0; i < MOST_RECENT_SHOWN && uris[i] != NULL; i++)
    gtk_list_box_append(self->recent, new_recent_row(uris[i]));
  gtk_widget_set_visible(self->recent_group, uris[0] != NULL);
}

static void
gw_start_page_class_init(GwStartPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  gtk_widget_class_set_template_from_resource(widget_class,
                                              GW_RESOURCE("start-page/start-page.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwStartPage, recent_group);
  gtk_widget_class_bind_template_child(widget_class, GwStartPage, recent);
}

static void
gw_start_page_init(GwStartPage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  gw_follow(gw_preferences(), "changed::recent-files", fill_recent, self);
  fill_recent(self);
}
