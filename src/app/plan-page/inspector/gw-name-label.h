#pragma once

#include "app/widgets/gw-ui.h"

/* A label for an item's name in the narrow inspector. Long names often differ only in their middle,
 * so it takes up to `n_lines` before it shortens one. */
GtkWidget *gw_name_label_new(int n_lines);
void gw_name_label_set(GtkWidget *label, const char *name);
