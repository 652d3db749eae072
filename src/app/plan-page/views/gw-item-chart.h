/* What the graph and the matrix share: a document and an arrangement to show, choosing items by
 * pointer and keyboard, a context menu, and editing an item where it stands.
 *
 * Signal: toggled (GwFold *), when the user wants a group opened or closed. */
#pragma once

#include "app/charts/gw-chart.h"
#include "document/gw-document.h"
#include "draw/graph/gw-arrangement.h"
#include "draw/gw-marks.h"

#define GW_TYPE_ITEM_CHART (gw_item_chart_get_type())
G_DECLARE_DERIVABLE_TYPE(GwItemChart, gw_item_chart, GW, ITEM_CHART, GwChart)

struct _GwItemChartClass {
  GwChartClass parent_class;

  const GwRow *(*row_at)(GwItemChart *self, double x, double y);
  GwRect (*locate)(GwItemChart *self, const GwRow *row);
  void (*reveal)(GwItemChart *self, const GwRow *row);
  void (*rearranged)(GwItemChart *self);

  /* Optional: scrolls a row back to the height that it had in the last arrangement. */
  void (*restore)(GwItemChart *self, const GwRow *row, double y);
};

void gw_item_chart_bind(GwItemChart *self, GwDocument *document, GMenuModel *context_menu);

/* Borrowed. Its owner gives a new one after each change of the document, before anything else. */
void gw_item_chart_set_arrangement(GwItemChart *self, const GwArrangement *arrangement);

/* Opens entries for the item's name and duration on top of it. */
void gw_item_chart_edit(GwItemChart *self, GwId id, gboolean duration_first);

/* For subclasses. A row lasts as long as its arrangement, and NULL stands for none. */

GwDocument *gw_item_chart_get_document(GwItemChart *self);
const GwCampaign *gw_item_chart_get_campaign(GwItemChart *self);
const GwArrangement *gw_item_chart_get_arrangement(GwItemChart *self);

/* In focus is the hovered row, or else the selection. */
GwMarks gw_item_chart_get_marks(GwItemChart *self);
void gw_item_chart_set_hovered(GwItemChart *self, const GwRow *row);

/* A click: Ctrl toggles the row's items, Shift adds a range, and otherwise they alone are selected.
 * The arrangement may change, so it returns the row's successor. */
const GwRow *gw_item_chart_choose(GwItemChart *self, const GwRow *row, GdkModifierType modifiers);
gboolean gw_item_chart_is_selected(GwItemChart *self, const GwRow *row);

/* The row that was chosen last. */
const GwRow *gw_item_chart_get_cursor(GwItemChart *self);

/* Edits an item, or opens or closes a group. */
void gw_item_chart_activate(GwItemChart *self, const GwRow *row, gboolean duration_first);
void gw_item_chart_toggle(GwItemChart *self, const GwRow *group);
