/* A result in full: headline, Gantt chart, table and plots. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-document.h"
#include "solve/gw-run.h"

#define GW_TYPE_RESULT_VIEW (gw_result_view_get_type())
G_DECLARE_FINAL_TYPE(GwResultView, gw_result_view, GW, RESULT_VIEW, GtkBox)

void gw_result_view_bind(GwResultView *self, GwDocument *document);
void gw_result_view_set_result(GwResultView *self, GwResult *result);

/* The plot of best and bound shows the runs that were added since it was cleared: the first few. */
void gw_result_view_clear_runs(GwResultView *self);
void gw_result_view_add_run(GwResultView *self, GwRun *run, const char *label);
