/* Which rows are one test, and which are several that share a name. */
#pragma once

#include "io/tables/gw-sheet.h"

/* Takes a row that is no test by itself: a further step of `previous`, which may be NULL, or a
 * title. Otherwise it sees that the entry has a name, and returns FALSE. */
gboolean gw_identities_absorb(GwSheet *sheet, GwEntry *previous, GwEntry *entry);

/* Adds to the names that several tests have whatever tells them apart. */
void gw_identities_separate(GwSheet *sheet);
