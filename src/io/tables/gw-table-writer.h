/* A campaign as a table that gw_table_read() reads back. Its name and unknown keys are left out. */
#pragma once

#include "io/syntax/gw-csv-writer.h"

typedef enum {
  GW_TABLE_LIST,
  GW_TABLE_MATRIX,
} GwTableLayout;

/* Fails only for a matrix that is too large. */
GBytes *gw_table_write(const GwCampaign *campaign, GwTableLayout layout, GwCsvStyle style,
                       GError **error);
