/* Paths as other programs see them. In a Flatpak, a chosen file lies in the document portal's
 * mount, where a test runner must not be sent. */
#pragma once

#include <gio/gio.h>

/* The full path outside any sandbox, or NULL if it is hidden and the user has to be asked. It may
 * touch the disk. */
char *gw_host_path(const char *path);

/* The same for a file that is only to be named to the user. A remote one stays as it is. */
GFile *gw_host_file(GFile *file);

/* The way from the folder `from` to `to`, which are full paths. */
char *gw_relative_path(const char *from, const char *to);
