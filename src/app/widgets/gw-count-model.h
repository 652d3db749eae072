/* A list of rows that are nothing but their position, for views that read their data elsewhere. It
 * costs nothing per row, so 100,000 rows appear at once. */
#pragma once

#include <gio/gio.h>

#define GW_TYPE_COUNT_MODEL (gw_count_model_get_type())
G_DECLARE_FINAL_TYPE(GwCountModel, gw_count_model, GW, COUNT_MODEL, GObject)

/* Rows come and go at the end, so a view keeps its place and its focus. */
void gw_count_model_set_count(GwCountModel *self, guint count);
