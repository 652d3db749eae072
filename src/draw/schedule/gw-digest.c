#include "draw/schedule/gw-digest.h"

#include "draw/graph/folds/gw-fold-by-name.h"
#include "draw/schedule/gw-track.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
  MARGIN = 12
};

struct GwDigest {
  const GwSchedule *schedule;
  guint machine;
  GPtrArray *roots; /* of GwFold */
  GArray *rows;
  guint *row_of; /* by place on the machine */
};

void
gw_digest_free(GwDigest *digest)
{
  if (digest == NULL)
    return;
  g_ptr_array_unref(digest->roots);
  g_array_unref(digest->rows);
  g_free(digest->row_of);
  g_free(digest);
}

/* A fold for each test of the machine, whose rank is its place there. */
static GPtrArray *
list_tests(const GwSlot *slots, guint n_slots)
{
  GPtrArray *tests = g_ptr_array_new();

  for (guint i = 0; i < n_slots; i++)
    if (slots[i].item->kind == GW_KIND_TEST)
      g_ptr_array_add(tests, g_memdup2(&(GwFold){slots[i].item, i, 1}, sizeof(GwFold)));
  return tests;
}

/* Gives the fold's tests, and the setups before each, to a row. Returns their time. */
static GwAmount
claim(GwDigest *digest, const GwFold *fold, guint row)
{
  const GwSlot *slots =
      digest->schedule->slots + digest->schedule->tracks[digest->machine].first_slot;
  GwAmount time = 0;
  guint first = fold->rank;

  if (fold->parts != NULL) {
    for (guint i = 0; i < fold->parts->len; i++)
      time += claim(digest, fold->parts->pdata[i], row);
    return time;
  }
  digest->row_of[first] = row;
  while (first > 0 && slots[first - 1].item->kind == GW_KIND_SETUP)
    digest->row_of[--first] = row;
  return slots[fold->rank].end - slots[first].start;
}

/* The cases of one function differ in too little to tell them apart in a row's name. */
static gboolean
is_worth_opening(const GwFold *fold)
{
  return fold->parts != NULL && strpbrk(fold->name, "[(") == NULL;
}

/* Opens groups in place, the longest first, until the rest are too large or too brief for it. */
static void
open_groups(GwDigest *digest, GPtrArray *shown, guint most_rows)
{
  for (;;) {
    GwAmount longest = digest->schedule->tracks[digest->machine].end / MAX(most_rows, 1);
    guint chosen = G_MAXUINT;

    for (guint i = 0; i < shown->len; i++) {
      const GwFold *fold = shown->pdata[i];
      GwAmount time = is_worth_opening(fold) && shown->len - 1 + fold->parts->len <= most_rows
                          ? claim(digest, fold, i)
                          : 0;

      if (time > longest) {
        longest = time;
        chosen = i;
      }
    }
    if (chosen == G_MAXUINT)
      return;

    const GwFold *group = g_ptr_array_steal_index(shown, chosen);
    for (guint i = 0; i < group->parts->len; i++)
      g_ptr_array_insert(shown, (int)(chosen + i), group->parts->pdata[i]);
  }
}

GwDigest *
gw_digest_new(const GwSchedule *schedule, guint machine, guint most_rows)
{
  const GwTrack *track = &schedule->tracks[machine];
  g_autoptr(GwDigest) digest = g_new(GwDigest, 1);

  *digest = (GwDigest){
      schedule, machine,
      gw_fold_by_name(list_tests(schedule->slots + track->first_slot, track->n_slots), FALSE),
      g_array_new(FALSE, FALSE, sizeof(GwDigestRow)), g_new0(guint, track->n_slots)};

  g_autoptr(GPtrArray) shown = g_ptr_array_copy(digest->roots, NULL, NULL);
  g_ptr_array_set_free_func(digest->roots, (GDestroyNotify)gw_fold_free);
  if (shown->len == 0 || shown->len > most_rows)
    return NULL;

  open_groups(digest, shown, most_rows);
  for (guint i = 0; i < shown->len; i++) {
    const GwFold *fold = shown->pdata[i];
    GwDigestRow row = {gw_fold_label(fold, 0), fold->count, claim(digest, fold, i)};

    g_array_append_val(digest->rows, row);
  }
  return g_steal_pointer(&digest);
}

const GArray *
gw_digest_rows(const GwDigest *digest)
{
  return digest->rows;
}

double
gw_digest_height(const GwDigest *digest, const GwCanvas *canvas)
{
  return digest->rows->len * canvas->line_height + 2 * gw_axis_height(canvas);
}

/* Returns where the columns end. They are as wide for every machine, so that the axes line up. */
static double
paint_columns(const GwCanvas *canvas, double y, const char *const *texts, GwTextStyle style)
{
  double line = canvas->line_height;
  const double widths[] = {round(canvas->width * 0.42), 3 * line, 4.5 * line};
  double x = MARGIN;

  for (guint i = 0; i < G_N_ELEMENTS(widths); x += widths[i++])
    gw_canvas_text(canvas, (GwRect){x, y, widths[i], line}, texts[i],
                   GW_TEXT_SMALL | style | (i > 0 ? GW_TEXT_RIGHT : GW_TEXT_LEFT),
                   canvas->palette.text);
  return x;
}

void
gw_digest_paint(const GwDigest *digest, const GwCanvas *canvas)
{
  static const GwMarks none;
  GwUnit unit = gw_campaign_get_unit(digest->schedule->campaign);
  double line = canvas->line_height;
  double top = gw_axis_height(canvas);
  double left = round(line * 1.2 + paint_columns(canvas, top - line - 3,
                                                 (const char *[]){_("Name"), _("Tests"), _("Time")},
                                                 GW_TEXT_BOLD));
  GwRect plot = {left, top, canvas->width - left - MARGIN, digest->rows->len * line};
  GwTimeAxis axis = {left, plot.width / (double)MAX(digest->schedule->length, 1), unit, TRUE};

  gw_axis_paint(canvas, &axis, plot);
  for (guint i = 0; i < digest->rows->len; i++) {
    const GwDigestRow *row = &g_array_index(digest->rows, GwDigestRow, i);
    GwRect band = {plot.x, top + i * line, plot.width, line};

    if (i % 2 == 1)
      gw_canvas_fill(canvas, (GwRect){MARGIN, band.y, canvas->width - 2 * MARGIN, line},
                     canvas->palette.stripe);
    paint_columns(canvas, band.y,
                  (const char *[]){row->name, gw_number_text(row->n_tests, 0).text,
                                   gw_spoken_time_text(gw_amount_to_double(row->time), unit).text},
                  GW_TEXT_LEFT);
    gw_track_paint_bars(&(GwTrackScene){digest->schedule, digest->machine, axis,
                                        gw_rect_inset(band, 0, 2), &none, digest->row_of, i},
                        canvas);
  }
}
