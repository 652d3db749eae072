#include "app/exchange/gw-details-dialog.h"

#define GW_TYPE_DETAILS_DIALOG (gw_details_dialog_get_type())
G_DECLARE_FINAL_TYPE(GwDetailsDialog, gw_details_dialog, GW, DETAILS_DIALOG, AdwWindow)

struct _GwDetailsDialog {
  AdwWindow parent;
  GtkWidget *accept_button, *configurations;
  AdwPreferencesGroup *paths;
  AdwComboRow *configuration;
  GtkEditable *entries[GW_MAX_PLACES]; /* NULL where nothing is asked */

  gpointer owner;
  GwDetails *details;
  GwDetailsFunc done;
  gpointer data;
  GDestroyNotify free_data;
};

G_DEFINE_FINAL_TYPE(GwDetailsDialog, gw_details_dialog, ADW_TYPE_WINDOW)

void
gw_details_clear(GwDetails *details)
{
  for (guint i = 0; i < GW_MAX_PLACES; i++) {
    g_free(details->places[i].path);
    g_free(details->places[i].host_path);
  }
  g_strfreev(details->configurations);
  g_free(details->configuration);
}

static gboolean
is_hidden(const GwHostPlace *place)
{
  return place->title != NULL && place->host_path == NULL;
}

static gboolean
lacks_configuration(const GwDetails *details)
{
  return details->configuration == NULL && details->configurations != NULL &&
         details->configurations[0] != NULL;
}

static void
check_paths(GwDetailsDialog *self)
{
  gboolean are_full = TRUE;

  for (guint i = 0; i < GW_MAX_PLACES; i++)
    if (self->entries[i] != NULL)
      are_full &= g_path_is_absolute(gtk_editable_get_text(self->entries[i]));
  gtk_widget_set_sensitive(self->accept_button, are_full);
}

static void
accept(GwDetailsDialog *self)
{
  GwDetails *details = g_steal_pointer(&self->details);

  if (details == NULL)
    return;
  for (guint i = 0; i < GW_MAX_PLACES; i++)
    if (self->entries[i] != NULL)
      details->places[i].host_path =
          g_canonicalize_filename(gtk_editable_get_text(self->entries[i]), NULL);
  if (lacks_configuration(details))
    details->configuration =
        g_strdup(details->configurations[adw_combo_row_get_selected(self->configuration)]);
  self->done(self->owner, self->data);
  gtk_window_destroy(GTK_WINDOW(self));
}

static GtkEditable *
ask_for_path(GwDetailsDialog *self, const GwHostPlace *place)
{
  GtkWidget *row = g_object_new(ADW_TYPE_ENTRY_ROW, "title", place->title, "use-markup", FALSE,
                                "activates-default", TRUE, NULL);

  gw_follow(row, "changed", check_paths, self);
  adw_preferences_group_add(self->paths, row);
  gtk_widget_set_visible(GTK_WIDGET(self->paths), TRUE);
  return GTK_EDITABLE(row);
}

void
gw_details_complete(gpointer owner, GwDetails *details, GwDetailsFunc done, gpointer data,
                    GDestroyNotify free_data)
{
  gboolean asks = lacks_configuration(details);

  for (guint i = 0; i < GW_MAX_PLACES; i++)
    asks |= is_hidden(&details->places[i]);
  if (!asks) {
    done(owner, data);
    free_data(data);
    return;
  }

  GwDetailsDialog *self =
      g_object_new(GW_TYPE_DETAILS_DIALOG, "transient-for", gtk_widget_get_root(owner), NULL);
  GtkEditable *first = NULL;

  self->owner = owner;
  self->details = details;
  self->done = done;
  self->data = data;
  self->free_data = free_data;
  for (guint i = 0; i < GW_MAX_PLACES; i++) {
    if (is_hidden(&details->places[i]))
      self->entries[i] = ask_for_path(self, &details->places[i]);
    first = first != NULL ? first : self->entries[i];
  }
  if (lacks_configuration(details)) {
    g_autoptr(GtkStringList) names =
        gtk_string_list_new((const char *const *)details->configurations);

    adw_combo_row_set_model(self->configuration, G_LIST_MODEL(names));
    gtk_widget_set_visible(self->configurations, TRUE);
  }
  check_paths(self);
  gw_ui_present_dialog(self);
  if (first != NULL)
    gtk_widget_grab_focus(GTK_WIDGET(first));
}

static void
gw_details_dialog_finalize(GObject *object)
{
  GwDetailsDialog *self = GW_DETAILS_DIALOG(object);

  self->free_data(self->data);
  G_OBJECT_CLASS(gw_details_dialog_parent_class)->finalize(object);
}

static void
gw_details_dialog_class_init(GwDetailsDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = gw_details_dialog_finalize;
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              GW_RESOURCE("exchange/details-dialog.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwDetailsDialog, accept_button);
  gtk_widget_class_bind_template_child(widget_class, GwDetailsDialog, paths);
  gtk_widget_class_bind_template_child(widget_class, GwDetailsDialog, configurations);
  gtk_widget_class_bind_template_child(widget_class, GwDetailsDialog, configuration);
  gtk_widget_class_bind_template_callback(widget_class, accept);
}

static void
gw_details_dialog_init(GwDetailsDialog *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
