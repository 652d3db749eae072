#include "draw/graph/gw-matrix.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
  double left, top; /* the size of the headers */
  double side;      /* of a cell */
  int first_row, end_row, first_column, end_column;
} Frame;

static double
natural_side(const GwCanvas *canvas)
{
  return round(canvas->line_height * 1.45);
}

static Frame
frame_of(const GwMatrix *matrix, const GwCanvas *canvas)
{
  const guint *count = matrix->arrangement->count;
  double line = canvas->line_height;
  Frame frame = {
      .left = round(CLAMP(matrix->name_width[GW_KIND_TEST] + 26, line * 4, canvas->width * 0.3)),
      .top = round(CLAMP(matrix->name_width[GW_KIND_SETUP] + 22, line * 2, canvas->height * 0.3)),
      .side = MAX(2, floor(natural_side(canvas) * matrix->view.zoom)),
  };

  frame.first_row = (int)(matrix->view.y / frame.side);
  frame.first_column = (int)(matrix->view.x / frame.side);
  frame.end_row = (int)MIN(count[GW_KIND_TEST],
                           frame.first_row + 2 + (canvas->height - frame.top) / frame.side);
  frame.end_column = (int)MIN(count[GW_KIND_SETUP],
                              frame.first_column + 2 + (canvas->width - frame.left) / frame.side);
  return frame;
}

static GwRect
rect_of(const GwMatrix *matrix, const Frame *frame, GwCell cell)
{
  return (GwRect){
      cell.column < 0 ? 0 : frame->left + cell.column * frame->side - round(matrix->view.x),
      cell.row < 0 ? 0 : frame->top + cell.row * frame->side - round(matrix->view.y),
      cell.column < 0 ? frame->left : frame->side,
      cell.row < 0 ? frame->top : frame->side,
  };
}

GwMatrix
gw_matrix_make(const GwCanvas *canvas, const GwCampaign *campaign, const GwArrangement *arrangement)
{
  GwMatrix matrix = {campaign, arrangement, {.zoom = 1}, .cursor = GW_NO_CELL};

  for (GwKind kind = 0; kind < GW_N_KINDS; kind++)
    matrix.name_width[kind] = gw_canvas_name_width(canvas, campaign, kind);
  return matrix;
}

/* The tint of a whole row or column; it is clear if there is none. */
static GwColor
band_color(const GwMatrix *matrix, const GwCanvas *canvas, GwKind kind, int index)
{
  int cursor = kind == GW_KIND_TEST ? matrix->cursor.row : matrix->cursor.column;
  gboolean selected = gw_marks_is_selected(&matrix->marks, matrix->arrangement->ids[kind][index]);

  return gw_color_fade(canvas->palette.accent, selected ? 0.22 : index == cursor ? 0.1 : 0);
}

static void
paint_grid(const GwMatrix *matrix, const GwCanvas *canvas, const Frame *frame)
{
  GwRect end = rect_of(matrix, frame, (GwCell){frame->end_row, frame->end_column});

  for (int row = frame->first_row; row < frame->end_row; row++) {
    double y = rect_of(matrix, frame, (GwCell){row, 0}).y;
    GwColor tint = band_color(matrix, canvas, GW_KIND_TEST, row);

    if (tint.alpha > 0)
      gw_canvas_fill(canvas, (GwRect){0, y, end.x, frame->side}, tint);
    gw_canvas_fill(canvas, (GwRect){0, y + frame->side - 1, end.x, 1}, canvas->palette.grid);
  }
  for (int column = frame->first_column; column < frame->end_column; column++) {
    double x = rect_of(matrix, frame, (GwCell){0, column}).x;
    GwColor tint = band_color(matrix, canvas, GW_KIND_SETUP, column);

    if (tint.alpha > 0)
      gw_canvas_fill(canvas, (GwRect){x, 0, frame->side, end.y}, tint);
    gw_canvas_fill(canvas, (GwRect){x + frame->side - 1, 0, 1, end.y}, canvas->palette.grid);
  }
}

/* Adds a square to the path for each of `ids` that is a setup in view, leaving `inset` around it.
 */
static void
trace_marks(const GwMatrix *matrix, const GwCanvas *canvas, const Frame *frame, int row,
            const GwId *ids, guint n_ids, double inset)
{
  for (guint i = 0; i < n_ids; i++) {
    int column = (int)matrix->arrangement->row_of[ids[i]];

    if (column >= frame->first_column && column < frame->end_column &&
        matrix->arrangement->ids[GW_KIND_SETUP][column] == ids[i]) {
      GwRect cell = rect_of(matrix, frame, (GwCell){row, column});

      cairo_rectangle(canvas->cr, cell.x + inset, cell.y + inset, frame->side - 1 - 2 * inset,
                      frame->side - 1 - 2 * inset);
    }
  }
}

/* Returns whether any row has indirect requirements. */
static gboolean
paint_marks(const GwMatrix *matrix, const GwCanvas *canvas, const Frame *frame)
{
  g_autofree guint *seen = g_new0(guint, matrix->arrangement->size + 1);
  g_autoptr(GArray) indirect = g_array_new(FALSE, FALSE, sizeof(GwId));
  gboolean has_indirect = FALSE;

  for (int row = frame->first_row; row < frame->end_row; row++) {
    const GwItem *test =
        gw_campaign_item(matrix->campaign, matrix->arrangement->ids[GW_KIND_TEST][row]);

    /* The large marks then cover the small ones of the direct requirements. */
    g_array_set_size(indirect, 0);
    gw_requirements_collect(matrix->campaign, test->id, seen, row + 1, indirect);
    if (indirect->len > test->n_required + 1) {
      has_indirect = TRUE;
      trace_marks(matrix, canvas, frame, row, (GwId *)indirect->data, indirect->len,
                  floor(frame->side * 0.37));
      gw_canvas_set_color(canvas, canvas->palette.edge[GW_KIND_SETUP]);
      cairo_fill(canvas->cr);
    }
    trace_marks(matrix, canvas, frame, row, test->required, test->n_required,
                floor(frame->side * 0.17));
    gw_canvas_set_color(canvas, canvas->palette.fill[GW_KIND_TEST]);
    cairo_fill(canvas->cr);
  }
  return has_indirect;
}

static void
paint_header(const GwMatrix *matrix, const GwCanvas *canvas, const Frame *frame, GwKind kind,
             int index)
{
  const GwItem *item = gw_campaign_item(matrix->campaign, matrix->arrangement->ids[kind][index]);
  gboolean is_row = kind == GW_KIND_TEST;
  GwRect box = rect_of(matrix, frame, is_row ? (GwCell){index, -1} : (GwCell){-1, index});
  GwTextStyle style = frame->side < canvas->line_height * 1.1 ? GW_TEXT_SMALL : GW_TEXT_LEFT;

  gw_canvas_fill(canvas, box, band_color(matrix, canvas, kind, index));
  gw_canvas_fill(canvas,
                 is_row ? (GwRect){box.width - 4, box.y, 3, box.height - 1}
                        : (GwRect){box.x, box.height - 4, box.width - 1, 3},
                 canvas->palette.edge[kind]);
  if (frame->side >= canvas->line_height * 0.7)
    gw_canvas_text(canvas, is_row ? gw_rect_inset(box, 12, 0) : gw_rect_inset(box, 0, 10),
                   item->name, is_row ? style : style | GW_TEXT_UPRIGHT, canvas->palette.text);
}

static void
paint_corner(const GwCanvas *canvas, const Frame *frame, gboolean explains_marks)
{
  const GwPalette *palette = &canvas->palette;
  double line = canvas->line_height;

  gw_canvas_fill(canvas, (GwRect){0, 0, frame->left, frame->top}, palette->background);
  for (int indirect = 0; indirect < 2 && explains_marks && frame->top >= 2 * line + 8; indirect++) {
    GwRect key = {12, round(frame->top - (2 - indirect) * line - 6), 12, line};

    gw_canvas_fill(canvas,
                   gw_rect_inset((GwRect){key.x, round(key.y + line / 2 - 6), 12, 12}, 3 * indirect,
                                 3 * indirect),
                   indirect ? palette->edge[GW_KIND_SETUP] : palette->fill[GW_KIND_TEST]);
    gw_canvas_text(canvas, (GwRect){30, key.y, frame->left - 34, line},
                   indirect ? _("Indirect") : _("Direct"), GW_TEXT_SMALL, palette->muted);
  }
}

void
gw_matrix_paint(const GwMatrix *matrix, const GwCanvas *canvas)
{
  Frame frame = frame_of(matrix, canvas);
  GwColor background = canvas->palette.background;

  paint_grid(matrix, canvas, &frame);
  gboolean has_indirect = paint_marks(matrix, canvas, &frame);
  if (matrix->cursor.row >= 0 && matrix->cursor.column >= 0 && matrix->cursor.row < frame.end_row &&
      matrix->cursor.column < frame.end_column) {
    GwRect cell = rect_of(matrix, &frame, matrix->cursor);

    cairo_rectangle(canvas->cr, MAX(cell.x, -frame.side), MAX(cell.y, -frame.side), cell.width - 1,
                    cell.height - 1);
    gw_canvas_stroke(canvas, canvas->palette.text, 2, FALSE);
  }

  gw_canvas_fill(canvas, (GwRect){0, 0, frame.left, canvas->height}, background);
  for (int row = frame.first_row; row < frame.end_row; row++)
    paint_header(matrix, canvas, &frame, GW_KIND_TEST, row);
  gw_canvas_fill(canvas, (GwRect){0, 0, canvas->width, frame.top}, background);
  for (int column = frame.first_column; column < frame.end_column; column++)
    paint_header(matrix, canvas, &frame, GW_KIND_SETUP, column);
  paint_corner(canvas, &frame, has_indirect);
}

GwExtent
gw_matrix_extent(const GwMatrix *matrix, const GwCanvas *canvas)
{
  Frame frame = frame_of(matrix, canvas);
  const guint *count = matrix->arrangement->count;

  return (GwExtent){frame.left + count[GW_KIND_SETUP] * frame.side + 8,
                    frame.top + count[GW_KIND_TEST] * frame.side + 8, frame.left, frame.top};
}

double
gw_matrix_fitting_zoom(const GwMatrix *matrix, const GwCanvas *canvas)
{
  Frame frame = frame_of(matrix, canvas);
  const guint *count = matrix->arrangement->count;
  double side = MIN((canvas->width - frame.left - 8) / MAX(1, count[GW_KIND_SETUP]),
                    (canvas->height - frame.top - 8) / MAX(1, count[GW_KIND_TEST]));

  return CLAMP(side / natural_side(canvas), GW_MATRIX_LEAST_ZOOM, 1);
}

GwCell
gw_matrix_cell_at(const GwMatrix *matrix, const GwCanvas *canvas, double x, double y)
{
  Frame frame = frame_of(matrix, canvas);
  const guint *count = matrix->arrangement->count;
  double row = y < frame.top ? -1 : (y - frame.top + round(matrix->view.y)) / frame.side;
  double column = x < frame.left ? -1 : (x - frame.left + round(matrix->view.x)) / frame.side;

  if (row >= count[GW_KIND_TEST] || column >= count[GW_KIND_SETUP])
    return GW_NO_CELL;
  return (GwCell){(int)row, (int)column};
}

GwRect
gw_matrix_cell(const GwMatrix *matrix, const GwCanvas *canvas, GwCell cell)
{
  Frame frame = frame_of(matrix, canvas);

  return rect_of(matrix, &frame, cell);
}
