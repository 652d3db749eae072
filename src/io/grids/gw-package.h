/* The ZIP archive of XML parts that a workbook is. Parts are parsed as they are unpacked, within
 * the limits of gw-limits.h. Nothing is fetched, and a part that has a DTD is refused. */
#pragma once

#include <gio/gio.h>

typedef struct GwPackage GwPackage;

GwPackage *gw_package_open(GBytes *content, GCancellable *cancellable, GError **error);
void gw_package_free(GwPackage *package);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwPackage, gw_package_free)

/* Steps to the next part, and gives its name in lower case. After the last it gives NULL, and then
 * starts again. */
gboolean gw_package_next(GwPackage *package, const char **name, GError **error);

/* Elements and attributes go by their local names. `end` and `text` may be NULL. */
typedef struct {
  gboolean (*start)(gpointer data, const char *element, GwPackage *package, GError **error);
  gboolean (*end)(gpointer data, const char *element, GError **error);
  gboolean (*text)(gpointer data, const char *text, gsize length, GError **error);
} GwPartReader;

/* The part that gw_package_next() stepped to. */
gboolean gw_package_read(GwPackage *package, const GwPartReader *reader, gpointer data,
                         GError **error);

/* The part of that name. It is no error if there is none. */
gboolean gw_package_read_named(GwPackage *package, const char *name, const GwPartReader *reader,
                               gpointer data, GError **error);

/* Within `start`: "" if the element has no such attribute. It lasts until the next call. */
const char *gw_package_attribute(GwPackage *package, const char *name);

/* The same as a whole number, which is cut down to G_MAXINT. */
guint gw_package_count(GwPackage *package, const char *name, guint otherwise);

/* Sets an error that says so, and returns FALSE. */
gboolean gw_package_damaged(const char *cause, GError **error);
