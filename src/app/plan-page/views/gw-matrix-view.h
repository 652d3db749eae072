/* The matrix as an editor: click a cell to toggle it, or drag over a block to set it all alike. */
#pragma once

#include "app/plan-page/views/gw-item-chart.h"

#define GW_TYPE_MATRIX_VIEW (gw_matrix_view_get_type())
G_DECLARE_FINAL_TYPE(GwMatrixView, gw_matrix_view, GW, MATRIX_VIEW, GwItemChart)
