/* The solver panel, the list of runs, and the result of the selected one. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-document.h"
#include "solve/gw-run.h"

#define GW_TYPE_SOLVE_PAGE (gw_solve_page_get_type())
G_DECLARE_FINAL_TYPE(GwSolvePage, gw_solve_page, GW, SOLVE_PAGE, GtkBox)

void gw_solve_page_bind(GwSolvePage *self, GwDocument *document);

/* The one on show, or NULL. */
GwResult *gw_solve_page_get_result(GwSolvePage *self);
