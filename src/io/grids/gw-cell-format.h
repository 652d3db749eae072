/* A workbook keeps 1:30 as 0.0625 days, and only the cell's format tells it from a plain number. */
#pragma once

#include "model/gw-amount.h"

typedef enum {
  GW_CELL_NUMBER,
  GW_CELL_DATE,
  GW_CELL_TIME,
  GW_CELL_HOURS_AND_MINUTES, /* a time that is shown without seconds */
} GwCellType;

typedef struct {
  GwCellType type;
  char unit[16]; /* shown after a number, as by the format 0 "min"; or "" */
} GwCellFormat;

GwCellFormat gw_cell_format_builtin(guint id);
GwCellFormat gw_cell_format_parse(const char *code);

/* The unit that ends `shown`, the text of a number. */
GwCellFormat gw_cell_format_of_shown(const char *shown);

/* `value` is in days for a date or a time. Nothing is rounded away that the format hides. */
GwText gw_cell_format_apply(const GwCellFormat *format, double value);
