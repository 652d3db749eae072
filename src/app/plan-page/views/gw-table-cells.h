/* What the table's cells look like. Each is a box whose first child shows the value. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-document.h"
#include "document/gw-field.h"

/* The columns between the first and the last are GwFields, in order. */
enum {
  GW_COLUMN_KIND = -1,
  GW_N_FIELD_COLUMNS = GW_FIELD_UNDOES + 1,
  GW_COLUMN_TRANSIENT = GW_N_FIELD_COLUMNS,
};

const char *gw_table_column_title(int column);

GtkWidget *gw_table_cell_new(GwDocument *document, int column);
void gw_table_cell_fill(GtkWidget *cell, int column, const GwCampaign *campaign, GwId id);
