/* Zoom out, fit and zoom in for one chart. While they are on screen they answer Ctrl with -, 0, +.
 */
#pragma once

#include "app/charts/gw-chart.h"

#define GW_TYPE_ZOOM_BUTTONS (gw_zoom_buttons_get_type())
G_DECLARE_FINAL_TYPE(GwZoomButtons, gw_zoom_buttons, GW, ZOOM_BUTTONS, GtkBox)

/* The chart must outlive the buttons. NULL turns them off. */
void gw_zoom_buttons_set_chart(GwZoomButtons *self, GwChart *chart);
