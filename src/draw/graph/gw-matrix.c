#include "draw/graph/gw-matrix.h"

#include "draw/graph/gw-row-look.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
  PADDING = 6, /* at each end of a header */
  STRIPE = 7,  /* between a header and the grid, in the look of its items */
  GAP = 8,     /* between a name and its figures */
  MOST_MEASURED = 12,
  MOST_BROAD_COLUMNS = 16,
};

typedef struct {
  double left, top; /* the size of the headers */
  double side;      /* the height of a cell */
  double breadth;   /* and its width */
  int first_row, end_row, first_column, end_column;
} Frame;

static double
natural_side(const GwCanvas *canvas)
{
  return round(canvas->line_height * 1.45);
}

/* Height is scarce, so where width is not, a column has its figures beside its name. */
static gboolean
has_broad_columns(const GwMatrix *matrix)
{
  return matrix->arrangement->is_folded ||
         matrix->arrangement->count[GW_KIND_SETUP] <= MOST_BROAD_COLUMNS;
}

static double
natural_breadth(const GwMatrix *matrix, const GwCanvas *canvas)
{
  return has_broad_columns(matrix) ? round(canvas->line_height * 1.9) : natural_side(canvas);
}

static double
header_length(const GwMatrix *matrix, GwKind kind)
{
  double name = matrix->name_width[kind];
  double figures = matrix->figures_width[kind];

  return 2 * PADDING + STRIPE + 2 +
         (kind == GW_KIND_SETUP && has_broad_columns(matrix) ? MAX(name, figures)
                                                             : name + GAP + figures);
}

static Frame
frame_of(const GwMatrix *matrix, const GwCanvas *canvas)
{
  const guint *count = matrix->arrangement->n_rows;
  double line = canvas->line_height;
  Frame frame = {
      .left = round(CLAMP(header_length(matrix, GW_KIND_TEST), line * 4, canvas->width * 0.42)),
      .top = round(CLAMP(header_length(matrix, GW_KIND_SETUP), line * 2, canvas->height * 0.45)),
      .side = MAX(2, floor(natural_side(canvas) * matrix->view.zoom)),
      .breadth = MAX(2, floor(natural_breadth(matrix, canvas) * matrix->view.zoom)),
  };

  frame.first_row = (int)(matrix->view.y / frame.side);
  frame.first_column = (int)(matrix->view.x / frame.breadth);
  frame.end_row = (int)MIN(count[GW_KIND_TEST],
                           frame.first_row + 2 + (canvas->height - frame.top) / frame.side);
  frame.end_column = (int)MIN(
      count[GW_KIND_SETUP], frame.first_column + 2 + (canvas->width - frame.left) / frame.breadth);
  return frame;
}

static GwRect
rect_of(const GwMatrix *matrix, const Frame *frame, GwCell cell)
{
  return (GwRect){
      cell.column < 0 ? 0 : frame->left + cell.column * frame->breadth - round(matrix->view.x),
      cell.row < 0 ? 0 : frame->top + cell.row * frame->side - round(matrix->view.y),
      cell.column < 0 ? frame->left : frame->breadth,
      cell.row < 0 ? frame->top : frame->side,
  };
}

/* Judged from an even sample of the rows. */
static double
measure_figures(const GwMatrix *matrix, const GwCanvas *canvas, GwKind kind)
{
  guint n_rows = matrix->arrangement->n_rows[kind];
  double widest = 0;

  for (guint i = 0; i < n_rows; i += 1 + n_rows / MOST_MEASURED) {
    GwRowLook look = gw_row_look(&matrix->arrangement->rows[kind][i], matrix->arrangement,
                                 matrix->campaign, &matrix->marks);
    double width = gw_canvas_text_width(canvas, look.figures.text, GW_TEXT_SMALL);

    widest = MAX(widest, width);
  }
  return widest;
}

GwMatrix
gw_matrix_make(const GwCanvas *canvas, const GwCampaign *campaign, const GwArrangement *arrangement)
{
  GwMatrix matrix = {campaign, arrangement, {.zoom = 1}, .cursor = GW_NO_CELL};

  /* Folded headers keep their size as groups open. */
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    matrix.name_width[kind] = arrangement->is_folded ? canvas->line_height * 20
                                                     : gw_canvas_name_width(canvas, campaign, kind);
    matrix.figures_width[kind] =
        arrangement->is_folded ? 0 : measure_figures(&matrix, canvas, kind);
  }
  return matrix;
}

/* The tint of a whole row or column; it is clear if there is none. */
static GwColor
band_color(const GwMatrix *matrix, const GwCanvas *canvas, GwKind kind, int index)
{
  const GwRow *row = &matrix->arrangement->rows[kind][index];
  int cursor = kind == GW_KIND_TEST ? matrix->cursor.row : matrix->cursor.column;
  guint n_selected = 0;

  for (guint i = 0; i < row->count; i++)
    n_selected += gw_marks_is_selected(&matrix->marks, gw_row_ids(matrix->arrangement, row)[i]);
  if (n_selected == row->count)
    return gw_color_fade(canvas->palette.accent, 0.22);
  if (index == cursor || (n_selected > 0 && !row->is_open))
    return gw_color_fade(canvas->palette.accent, 0.1);
  return gw_color_fade(canvas->palette.text, row->is_open ? 0.07 : 0);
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
      gw_canvas_fill(canvas, (GwRect){x, 0, frame->breadth, end.y}, tint);
    gw_canvas_fill(canvas, (GwRect){x + frame->breadth - 1, 0, 1, end.y}, canvas->palette.grid);
  }
}

typedef enum {
  MARK_NONE,
  MARK_INDIRECT,
  MARK_SOME,
  MARK_DIRECT,
  MARK_UNDOES,
  N_MARKS
} Mark;

static void
paint_mark(const GwCanvas *canvas, GwRect cell, Mark mark)
{
  cell = (GwRect){cell.x + floor((cell.width - cell.height) / 2), cell.y, cell.height, cell.height};

  double inset = floor(cell.width * (mark == MARK_INDIRECT ? 0.37
                                     : mark == MARK_UNDOES ? 0.3
                                                           : 0.17));
  GwRect box = {cell.x + inset, cell.y + inset, cell.width - 1 - 2 * inset,
                cell.height - 1 - 2 * inset};

  if (mark == MARK_UNDOES) {
    for (int i = 0; i < 2; i++) {
      cairo_move_to(canvas->cr, box.x, box.y + i * box.height);
      cairo_line_to(canvas->cr, box.x + box.width, box.y + (1 - i) * box.height);
    }
    gw_canvas_stroke(canvas, canvas->palette.text, 2, FALSE);
    return;
  }
  gw_canvas_fill(canvas, box,
                 mark == MARK_INDIRECT ? canvas->palette.edge[GW_KIND_SETUP]
                                       : canvas->palette.fill[GW_KIND_TEST]);
  if (mark == MARK_SOME && box.width > 4)
    gw_canvas_fill(canvas, gw_rect_inset(box, 2, 2), canvas->palette.hollow);
}

typedef struct {
  guint n_direct; /* of the row's tests */
  GwId counted;   /* the last of those, plus 1 */
  gboolean is_needed;
  gboolean is_undone;
} Tally;

/* That of the item's column among those in view, or else the spare one after them. */
static Tally *
tally_of(const GwMatrix *matrix, const Frame *frame, Tally *tallies, GwId id)
{
  guint n_columns = MAX(0, frame->end_column - frame->first_column);
  guint column = matrix->arrangement->row_of[id] - frame->first_column;

  if (column >= n_columns || gw_campaign_item(matrix->campaign, id)->kind != GW_KIND_SETUP)
    column = n_columns;
  return &tallies[column];
}

static void
tally_row(const GwMatrix *matrix, const Frame *frame, const GwRow *row, guint *seen, Tally *tallies)
{
  g_autoptr(GArray) needed = g_array_new(FALSE, FALSE, sizeof(GwId));

  for (guint k = 0; k < row->count; k++) {
    const GwItem *test =
        gw_campaign_item(matrix->campaign, gw_row_ids(matrix->arrangement, row)[k]);

    gw_requirements_collect(matrix->campaign, test->id, seen,
                            gw_row_index(matrix->arrangement, row) + 1, needed);
    for (guint i = 0; i < test->n_required; i++) {
      Tally *tally = tally_of(matrix, frame, tallies, test->required[i]);

      tally->n_direct += tally->counted != test->id + 1;
      tally->counted = test->id + 1;
    }
    for (guint i = 0; i < test->n_undone; i++)
      tally_of(matrix, frame, tallies, test->undone[i])->is_undone = TRUE;
  }
  for (guint i = 0; i < needed->len; i++)
    tally_of(matrix, frame, tallies, g_array_index(needed, GwId, i))->is_needed = TRUE;
}

/* Returns a bit for each kind of mark that it drew. */
static guint
paint_marks(const GwMatrix *matrix, const GwCanvas *canvas, const Frame *frame)
{
  g_autofree guint *seen = g_new0(guint, matrix->arrangement->size + 1);
  guint drawn = 0;

  for (int index = frame->first_row; index < frame->end_row; index++) {
    const GwRow *row = &matrix->arrangement->rows[GW_KIND_TEST][index];
    g_autofree Tally *tallies = g_new0(Tally, MAX(0, frame->end_column - frame->first_column) + 1);

    if (!row->is_open)
      tally_row(matrix, frame, row, seen, tallies);
    for (int column = frame->first_column; column < frame->end_column; column++) {
      const Tally *tally = &tallies[column - frame->first_column];
      Mark mark = tally->n_direct == row->count ? MARK_DIRECT
                  : tally->n_direct > 0         ? MARK_SOME
                  : tally->is_needed            ? MARK_INDIRECT
                                                : MARK_NONE;

      if (mark != MARK_NONE)
        paint_mark(canvas, rect_of(matrix, frame, (GwCell){index, column}), mark);
      if (tally->is_undone)
        paint_mark(canvas, rect_of(matrix, frame, (GwCell){index, column}), MARK_UNDOES);
      drawn |= 1U << mark | (guint)tally->is_undone << MARK_UNDOES;
    }
  }
  return drawn;
}

static void
paint_header_text(const GwMatrix *matrix, const GwCanvas *canvas, GwRect box, const GwRow *row,
                  const GwRowLook *look)
{
  gboolean has_two_lines = row->kind == GW_KIND_SETUP && box.height >= canvas->line_height * 1.6;
  gboolean is_small = box.height < canvas->line_height * 1.1 || matrix->arrangement->is_wide;
  double start = box.x + gw_row_indent(row, canvas);
  double end = box.x + box.width;

  if (gw_row_is_group(row)) {
    gw_row_paint_toggle(row, canvas, start + 5, box.y + box.height / 2, canvas->palette.text);
    start += gw_row_toggle_width(canvas) - PADDING;
  }
  if (has_two_lines) {
    double line = canvas->line_height * 0.8;

    box = (GwRect){start, box.y + box.height / 2 - line, end - start, line};
    gw_canvas_text(canvas, (GwRect){start, box.y + line, box.width, line}, look->figures.text,
                   GW_TEXT_SMALL, canvas->palette.muted);
  } else {
    end -= GAP +
           gw_canvas_text(canvas, (GwRect){end - box.width / 2, box.y, box.width / 2, box.height},
                          look->figures.text, GW_TEXT_SMALL | GW_TEXT_RIGHT, canvas->palette.muted);
  }
  gw_canvas_text(canvas, (GwRect){start, box.y, end - start, box.height}, look->label,
                 is_small ? GW_TEXT_SMALL : GW_TEXT_LEFT, canvas->palette.text);
}

static void
paint_header(const GwMatrix *matrix, const GwCanvas *canvas, const Frame *frame, GwKind kind,
             int index)
{
  const GwRow *row = &matrix->arrangement->rows[kind][index];
  GwRowLook look = gw_row_look(row, matrix->arrangement, matrix->campaign, &matrix->marks);
  gboolean is_row = kind == GW_KIND_TEST;
  GwRect box = rect_of(matrix, frame, is_row ? (GwCell){index, -1} : (GwCell){-1, index});
  GwRect stripe = is_row ? (GwRect){box.width - STRIPE - 1, box.y, STRIPE, box.height - 1}
                         : (GwRect){box.x, box.height - STRIPE - 1, box.width - 1, STRIPE};

  gw_canvas_fill(canvas, box, band_color(matrix, canvas, kind, index));
  if (!row->is_open)
    gw_canvas_item_box(canvas, stripe, &look.sample, 1);
  double across = is_row ? frame->side : frame->breadth;
  if (across < canvas->line_height * 0.7)
    return;

  /* A column's text is a row's, turned to read upwards. */
  cairo_save(canvas->cr);
  cairo_translate(canvas->cr, box.x, is_row ? box.y : stripe.y);
  cairo_rotate(canvas->cr, is_row ? 0 : -G_PI_2);
  paint_header_text(matrix, canvas,
                    (GwRect){PADDING, 0, (is_row ? stripe.x : stripe.y) - 2 * PADDING, across}, row,
                    &look);
  cairo_restore(canvas->cr);
}

/* Explains the marks in view, unless they are all direct, and the stripe of a transient setup. */
static void
paint_corner(const GwMatrix *matrix, const GwCanvas *canvas, const Frame *frame, guint drawn)
{
  const char *const meanings[N_MARKS] = {_("Transient"), _("Indirect"), _("Direct for some"),
                                         _("Direct"), _("Cleans up")};
  double line = round(canvas->line_height * 0.9);
  double y = frame->top - 4 - line;

  gw_canvas_fill(canvas, (GwRect){0, 0, frame->left, frame->top}, canvas->palette.background);
  if ((drawn & ~(1U << MARK_NONE)) == 1U << MARK_DIRECT)
    drawn = 0;
  for (Mark mark = 0; mark < N_MARKS && y >= 0; mark++) {
    GwRect key = {PADDING, y, line, line};

    if (mark == MARK_NONE ? !gw_row_look_has_special(matrix->campaign, GW_KIND_SETUP)
                          : !(drawn >> mark & 1))
      continue;
    if (mark == MARK_NONE)
      gw_canvas_item_box(canvas, (GwRect){key.x, y + round((line - STRIPE) / 2), line, STRIPE},
                         &(GwItem){.kind = GW_KIND_SETUP, .is_transient = TRUE}, 1);
    else
      paint_mark(canvas, key, mark);
    gw_canvas_text(canvas, (GwRect){key.x + line + 6, y, frame->left - key.x - line - 8, line},
                   meanings[mark], GW_TEXT_SMALL, canvas->palette.muted);
    y -= line;
  }
}

void
gw_matrix_paint(const GwMatrix *matrix, const GwCanvas *canvas)
{
  Frame frame = frame_of(matrix, canvas);
  GwColor background = canvas->palette.background;

  paint_grid(matrix, canvas, &frame);
  guint drawn = paint_marks(matrix, canvas, &frame);
  if (matrix->cursor.row >= 0 && matrix->cursor.column >= 0 && matrix->cursor.row < frame.end_row &&
      matrix->cursor.column < frame.end_column) {
    GwRect cell = rect_of(matrix, &frame, matrix->cursor);

    cairo_rectangle(canvas->cr, MAX(cell.x, -frame.breadth), MAX(cell.y, -frame.side),
                    cell.width - 1, cell.height - 1);
    gw_canvas_stroke(canvas, canvas->palette.text, 2, FALSE);
  }

  gw_canvas_fill(canvas, (GwRect){0, 0, frame.left, canvas->height}, background);
  for (int row = frame.first_row; row < frame.end_row; row++)
    paint_header(matrix, canvas, &frame, GW_KIND_TEST, row);
  gw_canvas_fill(canvas, (GwRect){0, 0, canvas->width, frame.top}, background);
  for (int column = frame.first_column; column < frame.end_column; column++)
    paint_header(matrix, canvas, &frame, GW_KIND_SETUP, column);
  paint_corner(matrix, canvas, &frame, drawn);
}

GwExtent
gw_matrix_extent(const GwMatrix *matrix, const GwCanvas *canvas)
{
  Frame frame = frame_of(matrix, canvas);
  const guint *count = matrix->arrangement->n_rows;

  return (GwExtent){frame.left + count[GW_KIND_SETUP] * frame.breadth + 8,
                    frame.top + count[GW_KIND_TEST] * frame.side + 8, frame.left, frame.top};
}

double
gw_matrix_fitting_zoom(const GwMatrix *matrix, const GwCanvas *canvas)
{
  Frame frame = frame_of(matrix, canvas);
  const guint *count = matrix->arrangement->n_rows;
  double breadth = (canvas->width - frame.left - 8) / MAX(1, count[GW_KIND_SETUP]);
  double side = (canvas->height - frame.top - 8) / MAX(1, count[GW_KIND_TEST]);
  double zoom = MIN(breadth / natural_breadth(matrix, canvas), side / natural_side(canvas));

  return CLAMP(zoom, GW_MATRIX_LEAST_ZOOM, 1);
}

GwCell
gw_matrix_cell_at(const GwMatrix *matrix, const GwCanvas *canvas, double x, double y)
{
  Frame frame = frame_of(matrix, canvas);
  const guint *count = matrix->arrangement->n_rows;
  double row = y < frame.top ? -1 : (y - frame.top + round(matrix->view.y)) / frame.side;
  double column = x < frame.left ? -1 : (x - frame.left + round(matrix->view.x)) / frame.breadth;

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
