#include "app/widgets/gw-ui.h"

#include "model/gw-unit.h"

#include <math.h>

gpointer
gw_ui_add_controller(gpointer widget, gpointer controller)
{
  gtk_widget_add_controller(widget, controller);
  return controller;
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

void
gw_ui_set_wrapping_text(GtkLabel *label, const char *text)
{
  g_autoptr(GString) joined = g_string_new(NULL);
  const char *number_end = NULL; /* if the last word was a number */

  /* Pango's attribute against breaks would make GTK 4.8 mismeasure Chinese text. */
  for (const char *at = text; *at != '\0'; at++) {
    if (*at != ' ') {
      g_string_append_c(joined, *at);
      continue;
    }

    gboolean is_between_units =
        number_end != NULL && at - number_end <= 4 && g_ascii_isdigit(at[1]);
    number_end = at > text && g_ascii_isdigit(at[-1]) ? at : NULL;
    g_string_append(joined, number_end != NULL || is_between_units ? "\u00a0" : " ");
  }
  gtk_label_set_text(label, joined->str);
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

/* GTK would take "0,5" for 0, and anything else that it cannot read for the least value. */
static int
read_either_mark(GtkSpinButton *spin, double *value)
{
  g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(spin))));
  char *end = NULL;

  *value = g_ascii_strtod(g_strdelimit(text, ",", '.'), &end);
  if (end == text || *end != '\0' || !isfinite(*value))
    *value = gtk_spin_button_get_value(spin);
  return TRUE;
}

void
gw_ui_set_up_spin(GtkSpinButton *spin)
{
  g_signal_connect(spin, "input", G_CALLBACK(read_either_mark), NULL);
  g_signal_connect(spin, "output", G_CALLBACK(show_without_zeros), NULL);
  show_without_zeros(spin);
}

void
gw_ui_present_dialog(gpointer dialog)
{
  gw_mend_for_screen_readers(dialog);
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
