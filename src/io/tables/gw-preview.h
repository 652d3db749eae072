/* Between a sheet and its user: shows how it was read, and applies what was chosen. */
#pragma once

#include "io/tables/gw-sheet.h"

/* Gives the columns the roles that the request names. It fails if there is no such column. */
gboolean gw_preview_apply_choices(GwSheet *sheet, GError **error);

/* As far as the sheet has been understood, which a failure may have cut short. */
void gw_preview_fill(GwTablePreview *preview, const GwSheet *sheet);
