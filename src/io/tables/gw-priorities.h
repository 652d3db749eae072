/* Weights from a column of numbers, or of priorities such as "High" and "P2". */
#pragma once

#include "io/tables/gw-sheet.h"

/* Start it at zero. */
typedef struct {
  gboolean has_words;
  gboolean has_numbers;
  gboolean has_percentage;
} GwPriorities;

/* Gives the entry the weight in its row. It fails only for a number that is ambiguous. */
gboolean gw_priorities_read(GwPriorities *seen, GwSheet *sheet, GwNotation *notation,
                            GwEntry *entry, GError **error);

/* Once all are read: turns the numbers round if the smallest is to run first, and adds notes. */
void gw_priorities_finish(const GwPriorities *seen, GwSheet *sheet);
