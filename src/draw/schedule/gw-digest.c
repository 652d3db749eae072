#include "draw/schedule/gw-digest.h"

#include "draw/schedule/gw-track.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
  MARGIN = 12,
  MOST_FOLDINGS = 12,
};

struct GwDigest {
  const GwSchedule *schedule;
  guint machine;
  GStringChunk *names;
  GArray *rows;
  guint *row_of; /* by place on the machine */
};

void
gw_digest_free(GwDigest *digest)
{
  if (digest == NULL)
    return;
  g_string_chunk_free(digest->names);
  g_array_unref(digest->rows);
  g_free(digest->row_of);
  g_free(digest);
}

static gsize
drop_last_part(const char *name, gsize length)
{
  static const char *const separators[] = {"::", "/", "#", "."};

  for (guint i = 0; i < G_N_ELEMENTS(separators); i++) {
    const char *last = g_strrstr_len(name, (gssize)length, separators[i]);

    if (last != NULL && last > name)
      return last - name;
  }
  return length;
}

/* The foldings leave the function, the class, the file, and then ever higher folders. A name that
 * has no such level stays as it is, so that rows are of one kind. */
static char *
group_name(const char *name, guint n_foldings)
{
  gsize length = n_foldings > 0 && strcspn(name, "[(") > 0 ? strcspn(name, "[(") : strlen(name);

  for (guint folding = 2; folding <= n_foldings; folding++) {
    const char *file_end = g_strstr_len(name, (gssize)length, "::");

    if (folding != 3)
      length = drop_last_part(name, length);
    else if (file_end != NULL && file_end > name)
      length = file_end - name;
  }
  return g_strndup(name, length);
}

static guint
find_row(GwDigest *digest, GHashTable *rows_by_name, const char *name, guint n_foldings)
{
  g_autofree char *group = group_name(name, n_foldings);
  gpointer row = NULL;

  if (g_hash_table_lookup_extended(rows_by_name, group, NULL, &row))
    return GPOINTER_TO_UINT(row);

  GwDigestRow added = {g_string_chunk_insert(digest->names, group)};
  g_hash_table_insert(rows_by_name, (gpointer)added.name, GUINT_TO_POINTER(digest->rows->len));
  g_array_append_val(digest->rows, added);
  return digest->rows->len - 1;
}

static gboolean
fill_rows(GwDigest *digest, guint n_foldings, guint most_rows)
{
  const GwTrack *track = &digest->schedule->tracks[digest->machine];
  const GwSlot *slots = digest->schedule->slots + track->first_slot;
  g_autoptr(GHashTable) rows_by_name = g_hash_table_new(g_str_hash, g_str_equal);
  guint placed = 0;

  g_array_set_size(digest->rows, 0);
  g_string_chunk_clear(digest->names);
  for (guint i = 0; i < track->n_slots && digest->rows->len <= most_rows; i++) {
    if (slots[i].item->kind != GW_KIND_TEST)
      continue;

    guint index = find_row(digest, rows_by_name, slots[i].item->name, n_foldings);
    GwDigestRow *row = &g_array_index(digest->rows, GwDigestRow, index);
    row->n_tests++;
    row->time += slots[i].end - slots[placed].start;
    for (; placed <= i; placed++)
      digest->row_of[placed] = index;
  }
  return digest->rows->len > 0 && digest->rows->len <= most_rows;
}

GwDigest *
gw_digest_new(const GwSchedule *schedule, guint machine, guint most_rows)
{
  g_autoptr(GwDigest) digest = g_new(GwDigest, 1);

  *digest = (GwDigest){schedule, machine, g_string_chunk_new(4096),
                       g_array_new(FALSE, FALSE, sizeof(GwDigestRow)),
                       g_new0(guint, schedule->tracks[machine].n_slots)};
  for (guint n_foldings = 0; n_foldings <= MOST_FOLDINGS; n_foldings++)
    if (fill_rows(digest, n_foldings, most_rows))
      return g_steal_pointer(&digest);
  return NULL;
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
