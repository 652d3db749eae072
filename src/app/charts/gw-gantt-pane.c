#include "app/charts/gw-gantt-pane.h"

typedef struct {
  GwGanttView *view;
  GtkPaned *paned;
  double least, most_share;
  double fitted_for; /* the natural height at the last fitting */
  gboolean is_users;
  guint tick;
} Pane;

static gboolean
fit(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  Pane *pane = data;
  int height = gtk_widget_get_height(widget);

  if (gtk_widget_get_mapped(widget) && height == 0)
    return G_SOURCE_CONTINUE;
  pane->tick = 0;
  if (!gtk_widget_get_mapped(widget))
    return G_SOURCE_REMOVE;

  double least = pane->least * gw_chart_get_canvas(GW_CHART(widget))->line_height;
  double most = pane->most_share * gtk_widget_get_height(GTK_WIDGET(pane->paned));
  pane->fitted_for = gw_gantt_view_natural_height(pane->view);

  int growth = (int)MIN(MAX(pane->fitted_for, least), most) - height;
  gboolean is_at_start = gtk_widget_is_ancestor(widget, gtk_paned_get_start_child(pane->paned));
  gtk_paned_set_position(pane->paned,
                         gtk_paned_get_position(pane->paned) + (is_at_start ? growth : -growth));
  return G_SOURCE_REMOVE;
}

/* Sizes are known only between frames. */
static void
consider(Pane *pane)
{
  double natural = gw_gantt_view_natural_height(pane->view);

  if (natural > 0 && natural != pane->fitted_for && !pane->is_users && pane->tick == 0 &&
      gtk_widget_get_mapped(GTK_WIDGET(pane->view)))
    pane->tick = gtk_widget_add_tick_callback(GTK_WIDGET(pane->view), fit, pane, NULL);
}

/* The divider has the pointer or the keyboard only when it is the user who moves it. */
static void
notice_user(Pane *pane)
{
  GtkWidget *paned = GTK_WIDGET(pane->paned);

  pane->is_users |= gtk_widget_is_focus(paned);
  for (GtkWidget *child = gtk_widget_get_first_child(paned); child != NULL;
       child = gtk_widget_get_next_sibling(child))
    pane->is_users |= g_str_equal(gtk_widget_get_css_name(child), "separator") &&
                      (gtk_widget_get_state_flags(child) & GTK_STATE_FLAG_PRELIGHT);
}

void
gw_gantt_pane_follow(GwGanttView *view, double least, double most_share)
{
  Pane *pane = g_new(Pane, 1);

  *pane = (Pane){view, GTK_PANED(gtk_widget_get_ancestor(GTK_WIDGET(view), GTK_TYPE_PANED)), least,
                 most_share};
  g_object_set_data_full(G_OBJECT(pane->paned), "gantt-pane", pane, g_free);
  g_signal_connect_swapped(view, "changed", G_CALLBACK(consider), pane);
  g_signal_connect_data(view, "map", G_CALLBACK(consider), pane, NULL,
                        G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_swapped(pane->paned, "notify::position", G_CALLBACK(notice_user), pane);
}
