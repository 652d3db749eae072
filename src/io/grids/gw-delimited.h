/* CSV and its kin as cells. */
#pragma once

#include "io/grids/gw-grid.h"

GwGrid *gw_delimited_parse(const char *text, char separator, GError **error);

/* The first rows only, and whatever can be made of them. */
GwGrid *gw_delimited_sample(const char *text, char separator, guint n_rows);
