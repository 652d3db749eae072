#include "draw/schedule/gw-schedule-picture.h"

#include "draw/schedule/gw-digest.h"
#include "draw/schedule/gw-track.h"
#include "draw/schedule/gw-wrapped.h"
#include "model/gw-limits.h"

#include <math.h>

enum {
  OVERVIEW_HEIGHT = 1400, /* with too many rows to name, the picture shows their shape so high */
  TALL = 600,             /* a higher chart has its axis at the top too */
  HEADING_HEIGHT = 200,   /* more than a picture's title, captions and margins take */
  DIGEST_ROWS = 600,      /* of all machines together */
};

typedef struct {
  GwGantt gantt;
  double gantt_height;
  GwWrapped wrapped;
  GPtrArray *digests; /* in its place: by machine, with NULL for an idle one */
} Parts;

static void
clear_parts(Parts *parts)
{
  g_clear_pointer(&parts->digests, g_ptr_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Parts, clear_parts)

static double
legend_height(const GwCanvas *canvas)
{
  return round(canvas->line_height * 1.8);
}

static double
room_of(const GwCanvas *canvas, double scale)
{
  scale = MAX(scale, 1);
  return MIN(GW_MAX_PICTURE_SIDE / scale,
             GW_MAX_PICTURE_PIXELS / (GW_PICTURE_WIDTH * scale * scale)) -
         HEADING_HEIGHT - legend_height(canvas) - 2 * gw_axis_height(canvas);
}

static double
fit_steps(GwGantt *gantt, const GwCanvas *canvas)
{
  guint n_rows = MAX(1, gantt->schedule->n_slots);

  gantt->row_height = MIN(gantt->row_height, floor(room_of(canvas, 1) / n_rows));
  if (gantt->row_height < canvas->line_height)
    gantt->row_height = (double)OVERVIEW_HEIGHT / n_rows;
  return MAX(canvas->line_height * 1.5, n_rows * gantt->row_height);
}

static double
fit_machines(GwGantt *gantt, const GwCanvas *canvas, double room, gboolean is_overview)
{
  guint n_rows = gantt->schedule->n_machines;
  double pitch = round(canvas->line_height * (is_overview ? MAX(1.2, 0.7 + 4.0 / n_rows)
                                                          : MAX(1.3, MIN(12, 28.0 / n_rows))));

  gantt->row_height = MIN(pitch, room / n_rows);
  return ceil(n_rows * gantt->row_height);
}

/* Whether each bar is wide enough for its name, which in a high row may stand upright. */
static gboolean
names_every_bar(const GwGantt *gantt, const GwCanvas *canvas)
{
  const GwSchedule *schedule = gantt->schedule;
  double scale = gw_gantt_axis(gantt, canvas).scale;
  double letter = canvas->line_height * 0.38;

  for (const GwSlot *slot = schedule->slots; slot < schedule->slots + schedule->n_slots; slot++) {
    double width = (double)slot->item->duration * scale;

    if (width < canvas->line_height ||
        (double)strlen(slot->item->name) * letter >
            MAX(width, gantt->row_height > 4 * canvas->line_height ? gantt->row_height - 30 : 0))
      return FALSE;
  }
  return TRUE;
}

/* Returns the height. On a canvas with no Cairo context it only measures. */
static double
paint_digests(const GwSchedule *schedule, const GPtrArray *digests, const GwCanvas *canvas)
{
  double y = 0;

  for (guint machine = 0; digests != NULL && machine < digests->len; machine++) {
    const GwDigest *digest = digests->pdata[machine];

    if (digest == NULL)
      continue;
    y += gw_track_paint_heading(schedule, canvas, machine, y);
    if (canvas->cr != NULL) {
      GwCanvas part =
          gw_canvas_enter(canvas, (GwRect){0, y, canvas->width, gw_digest_height(digest, canvas)});

      gw_digest_paint(digest, &part);
      gw_canvas_leave(&part);
    }
    y += gw_digest_height(digest, canvas);
  }
  return y;
}

/* NULL unless every machine that works has one, and they fit. */
static GPtrArray *
make_digests(const GwSchedule *schedule, const GwCanvas *canvas, double room)
{
  g_autoptr(GPtrArray) digests = g_ptr_array_new_with_free_func((GDestroyNotify)gw_digest_free);
  double spare = room / schedule->n_machines / canvas->line_height - 6;
  guint most_rows =
      (guint)MAX(0, MIN(spare, MAX(40.0, (double)DIGEST_ROWS / schedule->n_machines)));

  for (guint machine = 0; machine < schedule->n_machines; machine++) {
    g_ptr_array_add(digests, gw_digest_new(schedule, machine, most_rows));
    if (digests->pdata[machine] == NULL && schedule->tracks[machine].n_slots > 0)
      return NULL;
  }
  return g_steal_pointer(&digests);
}

static Parts
arrange(const GwCanvas *canvas, const GwSchedulePicture *subject)
{
  Parts parts = {gw_gantt_make(canvas, subject->schedule, subject->layout)};
  double room = room_of(canvas, subject->scale);
  double rows = subject->layout == GW_GANTT_ROWS ? fit_steps(&parts.gantt, canvas)
                                                 : fit_machines(&parts.gantt, canvas, room, FALSE);

  if (subject->layout == GW_GANTT_MACHINE && subject->names_all &&
      !names_every_bar(&parts.gantt, canvas)) {
    GwGantt overview = parts.gantt;
    double overview_rows = fit_machines(&overview, canvas, MIN(room / 2, OVERVIEW_HEIGHT), TRUE);

    parts.wrapped = gw_wrapped_make(canvas, subject->schedule, room - overview_rows);
    if (parts.wrapped.n_unnamed > subject->schedule->n_slots / 4)
      parts.digests = make_digests(subject->schedule, canvas, room - overview_rows);
    if (parts.digests != NULL)
      parts.wrapped.per_line = 0;
    if (parts.wrapped.per_line > 0 || parts.digests != NULL) {
      parts.gantt = overview;
      rows = overview_rows;
    }
  }
  parts.gantt.has_axis_above = rows > TALL;
  parts.gantt_height = rows + gw_axis_height(canvas) * (1 + parts.gantt.has_axis_above);
  return parts;
}

static double
measure(const GwCanvas *canvas, gconstpointer data)
{
  g_auto(Parts) parts = arrange(canvas, data);

  return legend_height(canvas) + parts.gantt_height + gw_wrapped_paint(&parts.wrapped, canvas) +
         paint_digests(parts.gantt.schedule, parts.digests, canvas);
}

static void
paint(const GwCanvas *canvas, gconstpointer data)
{
  g_auto(Parts) parts = arrange(canvas, data);
  double top = legend_height(canvas);

  gw_gantt_paint_legend(canvas, (GwRect){12, 0, canvas->width, canvas->line_height},
                        parts.gantt.schedule);
  GwCanvas part = gw_canvas_enter(canvas, (GwRect){0, top, canvas->width, parts.gantt_height});
  gw_gantt_paint(&parts.gantt, &part);
  gw_canvas_leave(&part);

  top += ceil(parts.gantt_height);
  part = gw_canvas_enter(canvas, (GwRect){0, top, canvas->width, canvas->height - top});
  gw_wrapped_paint(&parts.wrapped, &part);
  paint_digests(parts.gantt.schedule, parts.digests, &part);
  gw_canvas_leave(&part);
}

GwPicture
gw_schedule_picture(const GwSchedulePicture *subject)
{
  return (GwPicture){
      .title = gw_campaign_get_name(subject->schedule->campaign),
      .measure = measure,
      .paint = paint,
      .data = subject,
  };
}
