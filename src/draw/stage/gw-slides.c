#include "draw/stage/gw-slides.h"

#include "draw/stage/gw-stage.h"
#include "solve/lesson/gw-narration.h"

#include <cairo-pdf.h>

#define POINTS_PER_UNIT 0.75

enum {
  SLIDE_WIDTH = 1280,
  SLIDE_HEIGHT = 720,
  FOOTER_HEIGHT = 30,
  MARGIN = 12,
};

static double
measure(const GwCanvas *canvas, gconstpointer subject)
{
  return canvas->width * GW_STAGE_HEIGHT / GW_STAGE_WIDTH;
}

static void
paint(const GwCanvas *canvas, gconstpointer data)
{
  const GwLessonStep *subject = data;

  gw_stage_paint(canvas, subject->lesson, subject->step);
}

GwPicture
gw_lesson_picture(const GwLessonStep *subject)
{
  return (GwPicture){.title = gw_campaign_get_name(subject->lesson->campaign),
                     .measure = measure,
                     .paint = paint,
                     .data = subject};
}

static gboolean
is_milestone(const GwLesson *lesson, guint step)
{
  return step == lesson->colony.steps->len - 1 || step == lesson->tree.steps->len - 1 ||
         gw_lesson_colony_improves(lesson, step) || gw_lesson_tree_improves(lesson, step);
}

GArray *
gw_slides_choose_steps(const GwLesson *lesson)
{
  const guint third = GW_MOST_SLIDES / 3;
  GArray *steps = g_array_new(FALSE, FALSE, sizeof(guint));
  guint spacing = lesson->last_step < GW_MOST_SLIDES ? 1 : lesson->last_step / third + 1;
  guint n_milestones = 0;

  for (guint step = 0; step < lesson->last_step; step++)
    n_milestones += is_milestone(lesson, step);

  /* If even the milestones are too many, the later ones are kept. */
  for (guint step = 0; step < lesson->last_step; step++) {
    gboolean is_kept = is_milestone(lesson, step) && n_milestones-- < third;

    if (is_kept || step < third || step % spacing == 0)
      g_array_append_val(steps, step);
  }
  return g_array_append_val(steps, lesson->last_step);
}

static void
paint_slide(const GwCanvas *canvas, const GwLesson *lesson, const char *title, guint step)
{
  GwRect footer = {MARGIN + 16, SLIDE_HEIGHT - FOOTER_HEIGHT, SLIDE_WIDTH - 2 * MARGIN - 32,
                   FOOTER_HEIGHT - 8};
  GwCanvas stage =
      gw_canvas_enter(canvas, (GwRect){MARGIN, 6, SLIDE_WIDTH - 2 * MARGIN, footer.y - 6});

  gw_stage_paint(&stage, lesson, step);
  gw_canvas_leave(&stage);
  footer.width -= MARGIN + gw_canvas_text(canvas, footer, gw_narrate_position(lesson, step).text,
                                          GW_TEXT_RIGHT, canvas->palette.muted);
  gw_canvas_text(canvas, footer, title, GW_TEXT_LEFT, canvas->palette.muted);
}

GBytes *
gw_slides_render(const GwLesson *lesson, const char *title, double scale, GCancellable *cancellable,
                 GError **error)
{
  g_auto(GwCanvas) canvas = gw_picture_canvas();
  g_autoptr(GByteArray) output = g_byte_array_new();
  g_autoptr(GArray) steps = gw_slides_choose_steps(lesson);

  scale *= POINTS_PER_UNIT;
  canvas.cr = gw_picture_begin(GW_PICTURE_PDF, SLIDE_WIDTH * scale, SLIDE_HEIGHT * scale, output);
  cairo_pdf_surface_set_metadata(cairo_get_target(canvas.cr), CAIRO_PDF_METADATA_TITLE, title);
  cairo_scale(canvas.cr, scale, scale);
  for (guint i = 0; i < steps->len && !g_cancellable_is_cancelled(cancellable); i++) {
    gw_canvas_set_color(&canvas, canvas.palette.background);
    cairo_paint(canvas.cr);
    paint_slide(&canvas, lesson, title, g_array_index(steps, guint, i));
    cairo_show_page(canvas.cr);
  }
  if (!gw_picture_finish(canvas.cr, output, error) ||
      g_cancellable_set_error_if_cancelled(cancellable, error))
    return NULL;
  return g_byte_array_free_to_bytes(g_steal_pointer(&output));
}
