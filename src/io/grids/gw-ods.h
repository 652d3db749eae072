/* OpenDocument workbooks. */
#pragma once

#include "io/grids/gw-book.h"
#include "io/grids/gw-package.h"

/* A package of another kind adds no sheets. */
gboolean gw_ods_read(GwPackage *package, GwBook *book, GError **error);
