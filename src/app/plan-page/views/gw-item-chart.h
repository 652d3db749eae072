/* What the graph and the matrix share: a document and an arrangement to show, choosing items by
 * pointer and keyboard, a context menu, and editing an item where it stands. */
#pragma once

#include "app/charts/gw-chart.h"
#include "document/gw-document.h"
#include "draw/graph/gw-tidy.h"
#include "draw/gw-marks.h"

#define GW_TYPE_ITEM_CHART (gw_item_chart_get_type())
G_DECLARE_DERIVABLE_TYPE(GwItemChart, gw_item_chart, GW, ITEM_CHART, GwChart)

struct _GwItemChartClass {
  GwChartClass parent_class;

  GwId (*item_at)(GwItemChart *self, double x, double y);
  GwRect (*locate)(GwItemChart *self, GwId id);
  void (*reveal)(GwItemChart *self, GwId id);
  void (*rearranged)(GwItemChart *self);
};

void gw_item_chart_bind(GwItemChart *self, GwDocument *document, GMenuModel *context_menu);

/* Borrowed. Its owner gives a new one after each change of the document, before anything else. */
void gw_item_chart_set_arrangement(GwItemChart *self, const GwArrangement *arrangement);

/* Opens entries for the item's name and duration on top of it. */
void gw_item_chart_edit(GwItemChart *self, GwId id, gboolean duration_first);

/* For subclasses. */

GwDocument *gw_item_chart_get_document(GwItemChart *self);
const GwCampaign *gw_item_chart_get_campaign(GwItemChart *self);
const GwArrangement *gw_item_chart_get_arrangement(GwItemChart *self);

/* In focus is the hovered item, or else the selection. */
GwMarks gw_item_chart_get_marks(GwItemChart *self);
void gw_item_chart_set_hovered(GwItemChart *self, GwId id);

/* A click: Ctrl toggles the item, Shift adds a range, and otherwise it is selected alone. */
void gw_item_chart_choose(GwItemChart *self, GwId id, GdkModifierType modifiers);
