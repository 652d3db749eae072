#include "app/charts/gw-zoom-buttons.h"

struct _GwZoomButtons {
  GtkBox parent;
  GwChart *chart;
};

G_DEFINE_FINAL_TYPE(GwZoomButtons, gw_zoom_buttons, GTK_TYPE_BOX)

void
gw_zoom_buttons_set_chart(GwZoomButtons *self, GwChart *chart)
{
  self->chart = chart;
  gtk_widget_set_sensitive(GTK_WIDGET(self), chart != NULL);
}

static void
zoom(GtkWidget *widget, const char *action, GVariant *unused)
{
  GwChart *chart = GW_ZOOM_BUTTONS(widget)->chart;

  if (g_str_equal(action, "zoom.in"))
    gw_chart_zoom_in(chart);
  else if (g_str_equal(action, "zoom.out"))
    gw_chart_zoom_out(chart);
  else
    gw_chart_zoom_to_fit(chart);
}

static void
gw_zoom_buttons_class_init(GwZoomButtonsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("charts/zoom-buttons.ui"));
  gtk_widget_class_install_action(widget_class, "zoom.in", NULL, zoom);
  gtk_widget_class_install_action(widget_class, "zoom.out", NULL, zoom);
  gtk_widget_class_install_action(widget_class, "zoom.fit", NULL, zoom);
}

static void
gw_zoom_buttons_init(GwZoomButtons *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
