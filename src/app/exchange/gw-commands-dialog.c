#include "app/exchange/gw-commands-dialog.h"

struct _GwCommandsDialog {
  AdwWindow parent;
  AdwToastOverlay *toasts;
  GtkLabel *advice, *warning;
  GtkListBox *commands;
};

G_DEFINE_FINAL_TYPE(GwCommandsDialog, gw_commands_dialog, ADW_TYPE_WINDOW)

static void
copy_command(GtkLabel *command)
{
  GwCommandsDialog *self = GW_COMMANDS_DIALOG(gtk_widget_get_root(GTK_WIDGET(command)));
  AdwToast *toast = adw_toast_new(_("Command copied"));

  gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), gtk_label_get_text(command));
  adw_toast_set_timeout(toast, 1);
  adw_toast_overlay_add_toast(self->toasts, toast);
}

void
gw_commands_dialog_add(GwCommandsDialog *self, const char *caption, const char *command)
{
  g_autoptr(GtkBuilder) row = gtk_builder_new_from_resource(GW_RESOURCE("exchange/command-row.ui"));
  GtkLabel *label = GTK_LABEL(gtk_builder_get_object(row, "command"));
  GtkWidget *button = GTK_WIDGET(gtk_builder_get_object(row, "copy"));
  /* Translators: the tooltip of a button, with a caption such as "Machine 2". */
  g_autofree char *name = g_strdup_printf(_("Copy: %s"), caption);

  gtk_label_set_text(GTK_LABEL(gtk_builder_get_object(row, "caption")), caption);
  gtk_label_set_text(label, command);
  gtk_widget_set_tooltip_text(button, name);
  gw_follow(button, "clicked", copy_command, label);
  gtk_list_box_append(self->commands, GTK_WIDGET(gtk_builder_get_object(row, "row")));
  if (gtk_window_get_default_widget(GTK_WINDOW(self)) == NULL)
    gtk_window_set_default_widget(GTK_WINDOW(self), button);
}

GwCommandsDialog *
gw_commands_dialog_new(gpointer owner, const char *title, const char *advice, const char *warning)
{
  GwCommandsDialog *self = g_object_new(GW_TYPE_COMMANDS_DIALOG, "transient-for",
                                        gtk_widget_get_root(owner), "title", title, NULL);
  g_autofree char *shown = gw_ui_shorten(warning != NULL ? warning : "", 400);

  gtk_label_set_text(self->advice, advice);
  gtk_label_set_text(self->warning, shown);
  gtk_widget_set_visible(GTK_WIDGET(self->warning), warning != NULL);
  return self;
}

static void
gw_commands_dialog_class_init(GwCommandsDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              GW_RESOURCE("exchange/commands-dialog.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwCommandsDialog, toasts);
  gtk_widget_class_bind_template_child(widget_class, GwCommandsDialog, advice);
  gtk_widget_class_bind_template_child(widget_class, GwCommandsDialog, warning);
  gtk_widget_class_bind_template_child(widget_class, GwCommandsDialog, commands);
}

static void
gw_commands_dialog_init(GwCommandsDialog *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
