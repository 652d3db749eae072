/* What the program remembers between runs. */
#pragma once

#include <gio/gio.h>

/* Shared; do not unref it. */
GSettings *gw_preferences(void);

/* Moves a file to the top of the recent files, or takes it off the list. */
void gw_preferences_set_recent(GFile *file, gboolean recent);
