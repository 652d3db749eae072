/* Finds the plan among the sheets of a workbook. */
#pragma once

#include "io/grids/gw-book.h"
#include "io/gw-loaded.h"

typedef struct {
  const GwTab *plan;
  const GwTab *setups; /* a sheet that describes the plan's setups, or NULL */
} GwPick;

/* Lists the sheets in the preview of `loaded`, and notes those that are left unread. */
gboolean gw_workbook_pick(const GwBook *book, GwLoaded *loaded, GwPick *pick, GError **error);
