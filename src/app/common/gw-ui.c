#include "app/common/gw-ui.h"

#include "model/gw-unit.h"

gpointer
gw_ui_add_controller(gpointer widget, gpointer controller)
{
  gtk_widget_add_controller(widget, controller);
  return controller;
}

void
gw_ui_set_name(gpointer widget, const char *name)
{
  /* A relation to a label would win over the property. */
  gtk_accessible_reset_relation(widget, GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

static const char *
first_label_text(GtkWidget *widget)
{
  const char *text = GTK_IS_LABEL(widget) ? gtk_label_get_text(GTK_LABEL(widget)) : NULL;

  for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL && text == NULL;
       child = gtk_widget_get_next_sibling(child))
    text = first_label_text(child);
  return text;
}

static void
hide_while_unmapped(GtkWidget *page)
{
  gtk_accessible_update_state(GTK_ACCESSIBLE(page), GTK_ACCESSIBLE_STATE_HIDDEN,
                              !gtk_widget_get_mapped(page), -1);
}

static void
mend_for_readers(GtkWidget *widget, const char *inherited)
{
  const char *tooltip = gtk_widget_get_tooltip_text(widget);
  /* These two leave the work to a button inside them. */
  gboolean wraps_button = GTK_IS_MENU_BUTTON(widget) || GTK_IS_DROP_DOWN(widget);
  const char *name = tooltip != NULL ? tooltip : inherited;
  GtkWidget *parent = gtk_widget_get_parent(widget);

  if (GTK_IS_BUTTON(widget) && inherited == NULL && first_label_text(widget) != NULL)
    name = first_label_text(widget);
  if (name != NULL && *name != '\0' && (wraps_button || GTK_IS_BUTTON(widget)))
    gw_ui_set_name(widget, name);

  if (GTK_IS_STACK(parent) || ADW_IS_VIEW_STACK(parent)) {
    hide_while_unmapped(widget);
    g_signal_connect_after(widget, "map", G_CALLBACK(hide_while_unmapped), NULL);
    g_signal_connect_after(widget, "unmap", G_CALLBACK(hide_while_unmapped), NULL);
  }
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
       child = gtk_widget_get_next_sibling(child))
    mend_for_readers(child, wraps_button ? name : NULL);
}

void
gw_ui_mend_for_readers(gpointer widget)
{
  mend_for_readers(widget, NULL);
}

char *
gw_ui_sentence(const char *message)
{
  g_autofree char *valid = g_utf8_make_valid(message, -1);
  gsize first_word = strcspn(valid, " ");
  GString *text = g_string_new(NULL);

  /* A file name at the start keeps its case. */
  if (*valid == '\0' || strcspn(valid, ".:") < first_word)
    return g_string_free(g_string_append(text, valid), FALSE);
  g_string_append_unichar(text, g_unichar_totitle(g_utf8_get_char(valid)));
  return g_string_free(g_string_append(text, g_utf8_next_char(valid)), FALSE);
}

AdwToastOverlay *
gw_ui_find_toasts(gpointer widget)
{
  GtkRoot *root = gtk_widget_get_root(widget);

  if (!ADW_IS_APPLICATION_WINDOW(root) || gtk_window_get_application(GTK_WINDOW(root)) == NULL)
    return NULL;
  return ADW_TOAST_OVERLAY(adw_application_window_get_content(ADW_APPLICATION_WINDOW(root)));
}

static AdwToast *
latest_notice(gpointer widget)
{
  AdwToastOverlay *toasts = gw_ui_find_toasts(widget);

  return toasts != NULL ? g_object_get_data(G_OBJECT(toasts), "latest-notice") : NULL;
}

void
gw_ui_offer_undo(gpointer widget)
{
  if (latest_notice(widget) != NULL)
    g_object_set(latest_notice(widget), "button-label", _("Undo"), "action-name", "win.undo", NULL);
}

void
gw_ui_withdraw_notice(gpointer widget)
{
  if (latest_notice(widget) != NULL)
    adw_toast_dismiss(latest_notice(widget));
}

void
gw_ui_notify(gpointer widget, const char *format, ...)
{
  AdwToastOverlay *toasts = gw_ui_find_toasts(widget);
  va_list arguments;

  va_start(arguments, format);
  g_autofree char *whole = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autofree char *text = gw_ui_shorten(whole, 300);
  if (toasts == NULL)
    return;

  /* A label of our own wraps, and takes no markup. */
  AdwToast *toast = adw_toast_new("");
  adw_toast_set_custom_title(toast,
                             g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode",
                                          PANGO_WRAP_WORD_CHAR, "max-width-chars", 80, NULL));
  adw_toast_set_priority(toast, ADW_TOAST_PRIORITY_HIGH);
  adw_toast_set_timeout(toast, 3 + g_utf8_strlen(text, -1) / 25);

  /* Only the latest matters; a queue of old ones would follow it. */
  gw_ui_withdraw_notice(widget);
  g_object_set_data_full(G_OBJECT(toasts), "latest-notice", g_object_ref(toast), g_object_unref);
  adw_toast_overlay_add_toast(toasts, toast);
}

void
gw_ui_notify_error(gpointer widget, const GError *error)
{
  g_autofree char *sentence = gw_ui_sentence(error->message);

  gw_ui_notify(widget, "%s", sentence);
}

void
gw_ui_scroll_to_row(GtkColumnView *view, guint position)
{
  /* Before GTK 4.12, only the list inside the view can do it. */
  GtkWidget *list = gtk_widget_get_last_child(GTK_WIDGET(view));

  if (position != GTK_INVALID_LIST_POSITION && gtk_widget_get_mapped(list))
    gtk_widget_activate_action(list, "list.scroll-to-item", "u", position);
}

static gboolean
show_without_zeros(GtkSpinButton *spin)
{
  g_autofree char *text = g_strdup_printf("%.10g", gtk_spin_button_get_value(spin));

  gtk_editable_set_text(GTK_EDITABLE(spin), text);
  return TRUE;
}

void
gw_ui_trim_zeros(GtkSpinButton *spin)
{
  g_signal_connect(spin, "output", G_CALLBACK(show_without_zeros), NULL);
  show_without_zeros(spin);
}

void
gw_ui_present_dialog(gpointer dialog)
{
  gw_ui_mend_for_readers(dialog);
  if (gtk_window_get_default_widget(dialog) != NULL)
    gtk_window_set_focus(dialog, gtk_window_get_default_widget(dialog));
  gtk_window_present(dialog);
}

GListModel *
gw_ui_unit_titles(void)
{
  GtkStringList *titles = gtk_string_list_new(NULL);

  for (GwUnit unit = 0; unit < GW_N_UNITS; unit++)
    gtk_string_list_append(titles, gw_unit_title(unit));
  return G_LIST_MODEL(titles);
}

char *
gw_ui_shorten(const char *text, guint most_letters)
{
  if (g_utf8_strlen(text, -1) <= most_letters)
    return g_strdup(text);

  g_autofree char *start = g_utf8_substring(text, 0, most_letters);
  return g_strconcat(start, "…", NULL);
}
