/* The way back out: a campaign as a table, and a plan for CTest or pytest. `owner` is a widget
 * in the document's window. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-document.h"
#include "io/tables/gw-table-writer.h"
#include "model/gw-schedule.h"

void gw_hand_back_table(gpointer owner, GwDocument *document, GwTableLayout layout);

/* Asks for the build folder and for a folder to write, and then shows the commands to run. */
void gw_hand_back_to_ctest(gpointer owner, GwSchedule *schedule);

/* The same with a file to write. */
void gw_hand_back_to_pytest(gpointer owner, GwDocument *document, GwSchedule *schedule);
