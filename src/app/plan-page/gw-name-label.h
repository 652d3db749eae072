/* A label for names, with a tooltip if it has to shorten them. Long names often differ only in
 * their middle, so it may take several lines first. */
#pragma once

#include "app/widgets/gw-ui.h"

GtkWidget *gw_name_label_new(int n_lines);
void gw_name_label_set(GtkWidget *label, const char *name);
