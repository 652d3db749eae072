/* The Plan page's parts, and which view is on show. The page's actions and its search work on this,
 * and gw-plan-page.c owns all three. */
#pragma once

#include "app/charts/gw-zoom-buttons.h"
#include "app/plan-page/gw-plan-strip.h"
#include "app/plan-page/inspector/gw-inspector.h"
#include "app/plan-page/views/gw-item-chart.h"
#include "app/plan-page/views/gw-table-view.h"

typedef struct _GwPlanPage GwPlanPage;

struct _GwPlanPage {
  GtkBox parent;
  GtkStack *views;
  GwItemChart *graph, *matrix;
  GwTableView *table;
  GwInspector *inspector;
  GwPlanStrip *strip;
  GwZoomButtons *zoom;
  GtkSearchBar *search_bar;
  GtkEditable *search;
  GtkLabel *match_count;
  GMenuModel *context_menu, *table_menu;

  GwDocument *document;
  GwPlanner *planner;
  GwArrangement *arrangement;
  gboolean is_tidied; /* otherwise the arrangement follows the listed order */
};

/* The graph or the matrix, or NULL if the table is on show. */
GwItemChart *gw_plan_page_get_chart(GwPlanPage *self);

/* Follows the document, keeping the order of `earlier`; NULL gives the listed order. */
void gw_plan_page_arrange(GwPlanPage *self, const GwArrangement *earlier);
void gw_plan_page_focus_view(GwPlanPage *self);
