#include "draw/schedule/gw-run-sheet.h"

#include "draw/gw-picture.h"
#include "draw/schedule/gw-digest.h"
#include "draw/schedule/gw-gantt.h"
#include "draw/schedule/gw-steps.h"
#include "draw/schedule/gw-track.h"

#include <cairo-pdf.h>
#include <glib/gi18n-lib.h>
#include <langinfo.h>
#include <math.h>

#define POINTS_PER_UNIT 0.66 /* which makes the pictures' font about 9 points high */
#define MARGIN_POINTS 40
#define GAP 12

typedef enum {
  COLUMN_NUMBER,
  COLUMN_START,
  COLUMN_NAME,
  COLUMN_KIND,
  COLUMN_DURATION,
  COLUMN_END,
  N_COLUMNS
} Column;

/* The pages are gone through twice: first with no Cairo context, to learn their numbers. */
typedef struct {
  const GwRunSheet *sheet;
  GCancellable *cancellable;
  GwCanvas canvas; /* a page inside its margins */
  double y;
  guint page, n_pages;
  guint *page_of;  /* by machine; 0 for one that has no steps on the sheet */
  double *heights; /* by slot, from the first time: laying out names is most of the work */
  double widths[N_COLUMNS];
} Writer;

GwPaper
gw_paper_default(void)
{
#ifdef __GLIBC__
  /* The answer is a number of millimetres, stored over the pointer. */
  union {
    char *string;
    unsigned int word;
  } width = {nl_langinfo(_NL_PAPER_WIDTH)};

  if (width.word == 216)
    return GW_PAPER_LETTER;
#endif
  return GW_PAPER_A4;
}

static gboolean
is_painting(const Writer *writer)
{
  return writer->canvas.cr != NULL;
}

static void
end_page(Writer *writer)
{
  const GwCanvas *canvas = &writer->canvas;
  GwRect foot = {0, canvas->height + 6, canvas->width, canvas->line_height};

  if (is_painting(writer)) {
    g_autofree char *number =
        g_strdup_printf(_("Page %s of %s"), gw_number_text(writer->page, 0).text,
                        gw_number_text(writer->n_pages, 0).text);

    foot.width -= GAP + gw_canvas_text(canvas, foot, number, GW_TEXT_SMALL | GW_TEXT_RIGHT,
                                       canvas->palette.muted);
    gw_canvas_text(canvas, foot, writer->sheet->title, GW_TEXT_SMALL, canvas->palette.muted);
    cairo_show_page(canvas->cr);
  }
  writer->page++;
  writer->y = 0;
}

static gboolean
has_room(const Writer *writer, double height)
{
  return writer->y + height <= writer->canvas.height;
}

static void
write_paragraph(Writer *writer, const char *text, GwTextStyle style, GwColor color)
{
  const GwCanvas *canvas = &writer->canvas;

  if (text != NULL)
    writer->y += 4 + gw_canvas_paragraph(
                         canvas, (GwRect){0, writer->y, canvas->width, 4 * canvas->line_height},
                         text, style, color);
}

static void
write_overview(Writer *writer)
{
  const GwSchedule *schedule = writer->sheet->schedule;
  const GwCanvas *canvas = &writer->canvas;
  double line = canvas->line_height;
  double wanted = MAX(9 * line, 1.4 * gw_gantt_natural_height(canvas, schedule->n_machines));

  write_paragraph(writer, writer->sheet->title, GW_TEXT_LARGE | GW_TEXT_BOLD, canvas->palette.text);
  write_paragraph(writer, writer->sheet->captions[0], GW_TEXT_LEFT, canvas->palette.text);
  write_paragraph(writer, writer->sheet->captions[1], GW_TEXT_SMALL, canvas->palette.muted);

  GwRect box = {-GAP, writer->y + 2 * line, canvas->width + 2 * GAP,
                MIN(wanted, canvas->height / 2)};
  if (is_painting(writer)) {
    GwGantt gantt = box.height >= schedule->n_machines * line + gw_axis_height(canvas)
                        ? gw_gantt_make(canvas, schedule, GW_GANTT_MACHINE)
                        : gw_gantt_make_compact(canvas, schedule);

    gw_gantt_paint_legend(canvas, (GwRect){0, writer->y + line / 2, canvas->width, line}, schedule);
    GwCanvas part = gw_canvas_enter(canvas, box);
    gw_gantt_paint(&gantt, &part);
    gw_canvas_leave(&part);
  }
  writer->y = box.y + box.height + line;
}

static void
write_contents(Writer *writer)
{
  const GwSchedule *schedule = writer->sheet->schedule;
  const GwCanvas *canvas = &writer->canvas;
  double indent =
      GAP + gw_canvas_text_width(canvas, gw_steps_machine_name(schedule->n_machines * 10).text,
                                 GW_TEXT_BOLD);

  for (guint machine = 0; machine < schedule->n_machines; machine++) {
    if (!has_room(writer, canvas->line_height * 1.3))
      end_page(writer);

    GwRect line = {0, writer->y, canvas->width, canvas->line_height * 1.3};
    writer->y += line.height;
    if (!is_painting(writer))
      continue;

    g_autofree char *about = gw_steps_describe_machine(schedule, machine);
    g_autofree char *page =
        g_strdup_printf(_("Page %s"), gw_number_text(writer->page_of[machine], 0).text);
    gw_canvas_text(canvas, line, gw_steps_machine_name(machine).text, GW_TEXT_BOLD,
                   canvas->palette.text);
    if (writer->page_of[machine] > 0)
      line.width -= GAP + gw_canvas_text(canvas, line, page, GW_TEXT_RIGHT, canvas->palette.muted);
    gw_canvas_text(canvas, (GwRect){indent, line.y, line.width - indent, line.height}, about,
                   GW_TEXT_LEFT, canvas->palette.text);
  }
}

typedef struct {
  GwText texts[N_COLUMNS]; /* but for the name, which may be longer */
} Cells;

static Cells
heading_cells(void)
{
  const char *titles[N_COLUMNS] = {"#",       C_("time", "Start"), _("Name"),
                                   _("Kind"), _("Duration"),       C_("time", "End")};
  Cells cells;

  for (Column column = 0; column < N_COLUMNS; column++)
    g_strlcpy(cells.texts[column].text, titles[column], sizeof(GwText));
  return cells;
}

static Cells
step_cells(const GwSchedule *schedule, guint index)
{
  const GwSlot *slot = &schedule->slots[index];
  GwUnit unit = gw_campaign_get_unit(schedule->campaign);
  Cells cells = {{
      [COLUMN_NUMBER] = gw_number_text(index - schedule->tracks[slot->machine].first_slot + 1, 0),
      [COLUMN_START] = gw_clock_text(slot->start, unit),
      [COLUMN_DURATION] = gw_clock_text(slot->item->duration, unit),
      [COLUMN_END] = gw_clock_text(slot->end, unit),
  }};

  g_strlcpy(cells.texts[COLUMN_KIND].text, gw_steps_kind(slot), sizeof(GwText));
  return cells;
}

/* Room for a box to tick before the number, and for a sample of the bar before the kind. */
static double
indent_of(const GwCanvas *canvas, Column column)
{
  return column == COLUMN_NUMBER || column == COLUMN_KIND ? round(canvas->line_height * 1.1) : 0;
}

/* Each column is as wide as its longest text, and the names get the rest. */
static void
measure_columns(Writer *writer)
{
  const GwSchedule *schedule = writer->sheet->schedule;
  const GwCanvas *canvas = &writer->canvas;
  Cells headings = heading_cells();
  Cells longest = {0};
  double rest = canvas->width;

  for (guint i = 0; i < MIN(schedule->n_slots, GW_MOST_STEPS_ON_SHEET); i++) {
    Cells cells = step_cells(schedule, i);

    for (Column column = 0; column < N_COLUMNS; column++)
      if (strlen(cells.texts[column].text) > strlen(longest.texts[column].text))
        longest.texts[column] = cells.texts[column];
  }
  for (Column column = 0; column < N_COLUMNS; column++) {
    double text = fmax(
        1.12 * gw_canvas_text_width(canvas, longest.texts[column].text, GW_TEXT_SMALL) +
            indent_of(canvas, column),
        gw_canvas_text_width(canvas, headings.texts[column].text, GW_TEXT_SMALL | GW_TEXT_BOLD));

    writer->widths[column] = column == COLUMN_NAME ? 0 : ceil(text) + 2;
    rest -= writer->widths[column] + GAP;
  }
  writer->widths[COLUMN_NAME] = MAX(rest + GAP, 4 * canvas->line_height);
}

static GwRect
cell_of(const Writer *writer, Column column)
{
  GwRect cell = {0, writer->y, writer->widths[column], writer->canvas.line_height};

  for (Column before = 0; before < column; before++)
    cell.x += writer->widths[before] + GAP;
  return cell;
}

static void
paint_cells(const Writer *writer, const Cells *cells, gboolean is_heading)
{
  const GwCanvas *canvas = &writer->canvas;

  for (Column column = 0; column < N_COLUMNS; column++) {
    GwRect cell = cell_of(writer, column);
    double indent = is_heading ? 0 : indent_of(canvas, column);
    gboolean is_faint = !is_heading && indent > 0;

    gw_canvas_text(
        canvas, (GwRect){cell.x + indent, cell.y, cell.width - indent, cell.height},
        cells->texts[column].text,
        GW_TEXT_SMALL | (is_heading ? GW_TEXT_BOLD : 0) |
            (column == COLUMN_NAME || column == COLUMN_KIND ? GW_TEXT_LEFT : GW_TEXT_RIGHT),
        is_faint ? canvas->palette.muted : canvas->palette.text);
  }
}

static GwText
link_to(guint page)
{
  GwText link;

  g_snprintf(link.text, sizeof link.text, "page=%u", page);
  return link;
}

/* Before steps that go on for pages, what they come to. */
static void
write_digest(Writer *writer, guint machine)
{
  enum {
    MOST_STEPS_WITHOUT = 150,
    MOST_ROWS = 40
  };
  const GwSchedule *schedule = writer->sheet->schedule;
  const GwCanvas *canvas = &writer->canvas;
  g_autoptr(GwDigest) digest = schedule->tracks[machine].n_slots > MOST_STEPS_WITHOUT
                                   ? gw_digest_new(schedule, machine, MOST_ROWS)
                                   : NULL;

  if (digest == NULL || gw_digest_rows(digest)->len == 1)
    return;

  GwRect box = {-GAP, writer->y, canvas->width + 2 * GAP, gw_digest_height(digest, canvas)};
  if (!has_room(writer, box.height + 4 * canvas->line_height)) {
    end_page(writer);
    box.y = 0;
  }
  if (is_painting(writer)) {
    GwCanvas part = gw_canvas_enter(canvas, box);

    gw_digest_paint(digest, &part);
    gw_canvas_leave(&part);
  }
  writer->y += box.height + canvas->line_height / 2;
}

static void
write_heading(Writer *writer, guint machine, gboolean is_continued)
{
  const GwSchedule *schedule = writer->sheet->schedule;
  const GwCanvas *canvas = &writer->canvas;
  GwText name = gw_steps_machine_name(machine);
  const char *title = schedule->n_machines > 1 ? name.text : _("Steps");
  g_autofree char *about = is_continued ? NULL : gw_steps_describe_machine(schedule, machine);
  g_autofree char *continued = g_strdup_printf(_("%s, continued"), title);
  Cells headings = heading_cells();

  write_paragraph(writer, is_continued ? continued : title,
                  GW_TEXT_BOLD | (is_continued ? 0 : GW_TEXT_LARGE), canvas->palette.text);
  write_paragraph(writer, about, GW_TEXT_LEFT, canvas->palette.muted);
  writer->y += 4;
  if (!is_continued && is_painting(writer))
    cairo_pdf_surface_add_outline(cairo_get_target(canvas->cr), CAIRO_PDF_OUTLINE_ROOT, title,
                                  link_to(writer->page).text, 0);
  if (!is_continued)
    write_digest(writer, machine);
  if (is_painting(writer)) {
    paint_cells(writer, &headings, TRUE);
    gw_canvas_fill(canvas, (GwRect){0, writer->y + canvas->line_height, canvas->width, 1},
                   canvas->palette.text);
  }
  writer->y += canvas->line_height + 3;
}

static void
paint_marks(const Writer *writer, const GwSlot *slot)
{
  const GwCanvas *canvas = &writer->canvas;
  double side = round(canvas->line_height * 0.5);
  double top = writer->y + (canvas->line_height - side) / 2;

  cairo_rectangle(canvas->cr, 1, top, side, side);
  gw_canvas_stroke(canvas, canvas->palette.muted, 0.8, FALSE);
  gw_track_paint_slot(canvas, (GwRect){cell_of(writer, COLUMN_KIND).x, top, side * 1.6, side}, slot,
                      1);
}

/* A name is never shortened short of a dozen lines: somebody may have to type it. */
static void
write_step(Writer *writer, guint index)
{
  const GwSlot *slot = &writer->sheet->schedule->slots[index];
  const GwCanvas *canvas = &writer->canvas;
  GwRect name = cell_of(writer, COLUMN_NAME);

  name.height *= 12;
  if (!is_painting(writer))
    writer->heights[index] =
        MAX(canvas->line_height, 3 + gw_canvas_paragraph(canvas, name, slot->item->name,
                                                         GW_TEXT_SMALL, canvas->palette.text));

  double height = writer->heights[index];
  if (!has_room(writer, height)) {
    end_page(writer);
    write_heading(writer, slot->machine, TRUE);
  }
  if (is_painting(writer)) {
    Cells cells = step_cells(writer->sheet->schedule, index);

    if (index % 2 == 1)
      gw_canvas_fill(canvas, (GwRect){0, writer->y, canvas->width, height},
                     gw_color_mix(canvas->palette.background, canvas->palette.text, 0.04));
    name.y = writer->y + 1.5;
    paint_marks(writer, slot);
    paint_cells(writer, &cells, FALSE);
    gw_canvas_paragraph(canvas, name, slot->item->name, GW_TEXT_SMALL, canvas->palette.text);
  }
  writer->y += height;
}

/* Of several machines, each starts a page, so that it can be handed to whoever runs it. */
static void
write_pages(Writer *writer)
{
  const GwSchedule *schedule = writer->sheet->schedule;
  g_autofree char *cut =
      g_strdup_printf(_("This sheet lists the first %s steps. A CSV export has them all."),
                      gw_number_text(GW_MOST_STEPS_ON_SHEET, 0).text);

  writer->page = 1;
  write_overview(writer);
  write_paragraph(writer, schedule->n_slots > GW_MOST_STEPS_ON_SHEET ? cut : NULL, GW_TEXT_BOLD,
                  writer->canvas.palette.danger);
  if (schedule->n_machines > 1)
    write_contents(writer);
  for (guint i = 0; i < MIN(schedule->n_slots, GW_MOST_STEPS_ON_SHEET) &&
                    !g_cancellable_is_cancelled(writer->cancellable);
       i++) {
    guint machine = schedule->slots[i].machine;

    if (i == schedule->tracks[machine].first_slot) {
      if (schedule->n_machines > 1)
        end_page(writer);
      writer->page_of[machine] = writer->page;
      write_heading(writer, machine, FALSE);
    }
    write_step(writer, i);
  }
  writer->n_pages = writer->page;
  end_page(writer);
}

GBytes *
gw_run_sheet_render(const GwRunSheet *sheet, GCancellable *cancellable, GError **error)
{
  static const double sizes[][2] = {
      [GW_PAPER_A4] = {595.276, 841.89}, [GW_PAPER_LETTER] = {612, 792}};
  const double *size = sizes[sheet->paper];
  g_auto(GwCanvas) canvas = gw_picture_canvas();
  g_autofree guint *page_of = g_new0(guint, sheet->schedule->n_machines);
  g_autofree double *heights = g_new0(double, sheet->schedule->n_slots);
  g_autoptr(GByteArray) output = g_byte_array_new();

  canvas.width = floor((size[0] - 2 * MARGIN_POINTS) / POINTS_PER_UNIT);
  canvas.height = floor((size[1] - 2 * MARGIN_POINTS) / POINTS_PER_UNIT) - canvas.line_height / 2;

  Writer writer = {sheet, cancellable, canvas, .page_of = page_of, .heights = heights};
  measure_columns(&writer);
  write_pages(&writer);

  writer.canvas.cr = gw_picture_begin(GW_PICTURE_PDF, size[0], size[1], output);
  cairo_pdf_surface_set_metadata(cairo_get_target(writer.canvas.cr), CAIRO_PDF_METADATA_TITLE,
                                 sheet->title);
  cairo_translate(writer.canvas.cr, MARGIN_POINTS, MARGIN_POINTS);
  cairo_scale(writer.canvas.cr, POINTS_PER_UNIT, POINTS_PER_UNIT);
  write_pages(&writer);
  if (!gw_picture_finish(writer.canvas.cr, output, error) ||
      g_cancellable_set_error_if_cancelled(cancellable, error))
    return NULL;
  return g_byte_array_free_to_bytes(g_steal_pointer(&output));
}
