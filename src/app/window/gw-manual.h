#pragma once

#include <gtk/gtk.h>

/* Opens the installed manual in the browser, or says why it cannot. */
void gw_manual_open(GtkWindow *parent);
