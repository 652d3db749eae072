/* One run in the list of runs. It starts the run, follows it, and stops it if it is removed.
 * Signal: updated. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-document.h"
#include "solve/gw-run.h"

#define GW_TYPE_RUN_ROW (gw_run_row_get_type())
G_DECLARE_FINAL_TYPE(GwRunRow, gw_run_row, GW, RUN_ROW, AdwActionRow)

GwRunRow *gw_run_row_new(GwCampaign *campaign, const GwSettings *settings, guint number);
void gw_run_row_stop(GwRunRow *self);
gboolean gw_run_row_is_running(GwRunRow *self);
GwRun *gw_run_row_get_run(GwRunRow *self);

/* "3. aco", for a legend. */
const char *gw_run_row_get_short_title(GwRunRow *self);

/* The latest, or NULL before the first and after an error. */
GwResult *gw_run_row_get_result(GwRunRow *self);
const GError *gw_run_row_get_error(GwRunRow *self);

/* Marks the row as stale or narrowed, by what its campaign is to the document. */
void gw_run_row_compare(GwRunRow *self, GwDocument *document);
