/* The campaign as a grid: a row per test, a column per setup, headers that stay put. A large mark
 * is a direct requirement, a small one an indirect one, and a cross a setup that is cleaned up.
 * A hollow mark is a direct requirement of just some tests of a group. */
#pragma once

#include "draw/graph/gw-arrangement.h"
#include "draw/gw-canvas.h"
#include "draw/gw-marks.h"

/* A row or column of -1 is the header. */
typedef struct {
  int row;
  int column;
} GwCell;

#define GW_NO_CELL ((GwCell){-1, -1})
#define GW_MATRIX_LEAST_ZOOM 0.25

typedef struct {
  const GwCampaign *campaign;
  const GwArrangement *arrangement;
  GwViewport view;
  GwMarks marks;
  GwCell cursor;
  double name_width[GW_N_KINDS];
  double figures_width[GW_N_KINDS];
} GwMatrix;

/* With nothing marked. */
GwMatrix gw_matrix_make(const GwCanvas *canvas, const GwCampaign *campaign,
                        const GwArrangement *arrangement);

void gw_matrix_paint(const GwMatrix *matrix, const GwCanvas *canvas);
GwExtent gw_matrix_extent(const GwMatrix *matrix, const GwCanvas *canvas);
double gw_matrix_fitting_zoom(const GwMatrix *matrix, const GwCanvas *canvas);

/* GW_NO_CELL outside the grid and in its corner. */
GwCell gw_matrix_cell_at(const GwMatrix *matrix, const GwCanvas *canvas, double x, double y);

/* Where a cell or a header is, perhaps outside the canvas. */
GwRect gw_matrix_cell(const GwMatrix *matrix, const GwCanvas *canvas, GwCell cell);
