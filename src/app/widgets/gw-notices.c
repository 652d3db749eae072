#include "app/widgets/gw-notices.h"

#include "app/widgets/gw-ui.h"

AdwToastOverlay *
gw_notices_find_overlay(gpointer widget)
{
  GtkRoot *root = gtk_widget_get_root(widget);

  if (!ADW_IS_APPLICATION_WINDOW(root) || gtk_window_get_application(GTK_WINDOW(root)) == NULL)
    return NULL;
  return ADW_TOAST_OVERLAY(adw_application_window_get_content(ADW_APPLICATION_WINDOW(root)));
}

static AdwToast *
latest_notice(gpointer widget)
{
  AdwToastOverlay *toasts = gw_notices_find_overlay(widget);

  return toasts != NULL ? g_object_get_data(G_OBJECT(toasts), "latest-notice") : NULL;
}

void
gw_notices_offer_undo(gpointer widget)
{
  if (latest_notice(widget) != NULL)
    g_object_set(latest_notice(widget), "button-label", _("Undo"), "action-name", "win.undo", NULL);
}

void
gw_notices_withdraw(gpointer widget)
{
  if (latest_notice(widget) != NULL)
    adw_toast_dismiss(latest_notice(widget));
}

void
gw_notices_show(gpointer widget, const char *format, ...)
{
  AdwToastOverlay *toasts = gw_notices_find_overlay(widget);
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
  gw_notices_withdraw(widget);
  g_object_set_data_full(G_OBJECT(toasts), "latest-notice", g_object_ref(toast), g_object_unref);
  adw_toast_overlay_add_toast(toasts, toast);

  GtkWidget *strip = g_object_get_data(G_OBJECT(toasts), "strip");
  if (strip != NULL)
    gtk_widget_set_margin_bottom(gtk_widget_get_last_child(GTK_WIDGET(toasts)),
                                 MAX(0, gtk_widget_get_height(strip) - 12));
}

void
gw_notices_show_error(gpointer widget, const GError *error)
{
  g_autofree char *sentence = gw_ui_sentence(error->message);

  gw_notices_show(widget, "%s", sentence);
}

static void
follow_strip(GtkWidget *strip)
{
  GtkWidget *overlay = gtk_widget_get_ancestor(strip, ADW_TYPE_TOAST_OVERLAY);

  g_object_set_data(G_OBJECT(overlay), "strip", gtk_widget_get_mapped(strip) ? strip : NULL);
}

void
gw_notices_keep_above(gpointer strip)
{
  g_signal_connect_after(strip, "map", G_CALLBACK(follow_strip), NULL);
  g_signal_connect_after(strip, "unmap", G_CALLBACK(follow_strip), NULL);
}
