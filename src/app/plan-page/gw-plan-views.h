#pragma once

#include "app/charts/gw-zoom-buttons.h"
#include "app/plan-page/gw-plan-page.h"
#include "app/plan-page/gw-plan-strip.h"
#include "app/plan-page/inspector/gw-inspector.h"
#include "app/plan-page/views/gw-item-chart.h"
#include "app/plan-page/views/gw-table-view.h"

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

/* gw-plan-page.c */

/* The graph or the matrix, or NULL if the table is on show. */
GwItemChart *gw_plan_page_get_chart(GwPlanPage *self);

/* Follows the document, keeping the order of `earlier`; NULL gives the listed order. */
void gw_plan_page_arrange(GwPlanPage *self, const GwArrangement *earlier);
void gw_plan_page_focus_view(GwPlanPage *self);

/* gw-plan-actions.c */

void gw_plan_page_install_actions(GtkWidgetClass *widget_class);
void gw_plan_page_enable_actions(GwPlanPage *self);

/* gw-plan-search.c */

void gw_plan_page_set_up_search(GwPlanPage *self);
