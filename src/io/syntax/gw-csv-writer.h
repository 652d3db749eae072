/* CSV for spreadsheets. */
#pragma once

#include "model/gw-campaign.h"

typedef struct {
  char separator;
  gboolean byte_order_mark; /* Excel needs it to recognise UTF-8 */
  gboolean decimal_comma;
} GwCsvStyle;

#define GW_CSV_PLAIN ((GwCsvStyle){',', FALSE, FALSE})

typedef struct {
  GString *out;
  GwCsvStyle style;
  gboolean in_row;
} GwCsvWriter;

GwCsvWriter gw_csv_begin(GwCsvStyle style);
GBytes *gw_csv_finish(GwCsvWriter *writer);

/* A whole row of our own column names, given with commas between. */
void gw_csv_header(GwCsvWriter *writer, const char *names);

/* Text that a spreadsheet would run as a formula gets an apostrophe in front. So does text that
 * starts with an apostrophe, so that a reader can always undo it. */
void gw_csv_text(GwCsvWriter *writer, const char *text);
gboolean gw_csv_needs_apostrophe(const char *text);

/* `plain` has a decimal point, as from gw_amount_plain(); "" leaves the cell empty. */
void gw_csv_number(GwCsvWriter *writer, const char *plain);
void gw_csv_count(GwCsvWriter *writer, guint64 count);

/* The names joined by semicolons, with a backslash before a semicolon or backslash in a name. */
void gw_csv_requirements(GwCsvWriter *writer, const GwCampaign *campaign, const GwItem *item);

void gw_csv_end_row(GwCsvWriter *writer);
