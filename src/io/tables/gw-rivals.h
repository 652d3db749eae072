/* An export may have several columns that could give the names, or the durations. Where their
 * headings leave a doubt, their cells decide. */
#pragma once

#include "io/tables/gw-sheet.h"

/* Fills `column_of` by the ranks of the headings. */
void gw_rivals_choose(GwSheet *sheet);

/* The same, after ranking lower those whose cells do not suit. */
void gw_rivals_weigh(GwSheet *sheet);

/* Takes the role from those that lost. It fails if nothing tells two apart. */
gboolean gw_rivals_drop(GwSheet *sheet, GError **error);
