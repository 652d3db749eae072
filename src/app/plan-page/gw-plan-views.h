/* The Plan page's parts, and which view is on show. The page's actions, outline and search work on
 * this, and gw-plan-page.c owns them all. */
#pragma once

#include "app/charts/gw-zoom-buttons.h"
#include "app/plan-page/gw-plan-strip.h"
#include "app/plan-page/inspector/gw-inspector.h"
#include "app/plan-page/views/gw-item-chart.h"
#include "app/plan-page/views/gw-table-view.h"
#include "draw/graph/gw-outline.h"

typedef struct _GwPlanPage GwPlanPage;

struct _GwPlanPage {
  GtkBox parent;
  GtkStack *views;
  GwItemChart *graph, *matrix;
  GwTableView *table;
  GwInspector *inspector;
  GwPlanStrip *strip;
  GwZoomButtons *zoom;
  GtkMenuButton *fold_button;
  GtkSearchBar *search_bar;
  GtkEditable *search;
  GtkToggleButton *filters, *seeks_assumed;
  GtkLabel *match_count;
  GMenuModel *context_menu, *table_menu;

  GwDocument *document;
  GwPlanner *planner;

  /* Kept by gw-plan-outline.c. */
  GSimpleActionGroup *outline_actions;
  GwOutline outline;
  GwArrangement *arrangement;
  GwFolding folding; /* as chosen; a thread may still be making the folds */
  guint n_choices;   /* of a folding or a campaign, to tell a thread's result that came too late */
  gboolean is_folding;
};

/* The graph or the matrix, or NULL if the table is on show. */
GwItemChart *gw_plan_page_get_chart(GwPlanPage *self);

void gw_plan_page_focus_view(GwPlanPage *self);
