#include "io/reports/gw-timings.h"

#include "model/gw-builder.h"
#include "model/gw-error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
  MOST_GROUP_LEVELS = 32
};

GwTimings *
gw_timings_new(const char *name, GPtrArray *notes)
{
  GwTimings *timings = g_new0(GwTimings, 1);

  timings->name = g_strdup(name);
  timings->all = g_array_new(FALSE, FALSE, sizeof(GwTiming));
  timings->texts = g_string_chunk_new(4096);
  timings->notes = g_ptr_array_ref(notes);
  return timings;
}

void
gw_timings_free(GwTimings *timings)
{
  g_free(timings->name);
  g_array_unref(timings->all);
  g_string_chunk_free(timings->texts);
  g_ptr_array_unref(timings->notes);
  g_free(timings);
}

void
gw_timings_add(GwTimings *timings, const char *group, const char *name, GwQuantity duration)
{
  GwTiming timing = {g_string_chunk_insert_const(timings->texts, group),
                     g_string_chunk_insert(timings->texts, name), duration};

  g_array_append_val(timings->all, timing);
}

void
gw_timings_add_campaign(GwTimings *timings, const GwCampaign *campaign)
{
  double seconds = gw_unit_seconds(gw_campaign_get_unit(campaign));

  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    for (guint i = 0; i < gw_campaign_count(campaign, kind); i++) {
      const GwItem *item = gw_campaign_nth(campaign, kind, i);

      gw_timings_add(timings, "", item->name,
                     (GwQuantity){gw_amount_to_double(item->duration), seconds});
    }
  }
}

/* A name as JUnit XML has it: "tests/a.py::Login::test[x/y]" is "tests.a.Login.test[x/y]". */
static char *
dotted(const char *name)
{
  g_autofree char *key = gw_name_key(name);
  GString *out = g_string_new(NULL);
  const char *at = key;

  for (; *at != '\0' && *at != '['; at++) {
    if (g_str_has_prefix(at, ".py") && (at[3] == '\0' || at[3] == ':')) {
      at += 2;
    } else if (at[0] == ':' && at[1] == ':') {
      g_string_append_c(out, '.');
      at++;
    } else {
      g_string_append_c(out, *at == '/' ? '.' : *at);
    }
  }
  return g_string_free(g_string_append(out, at), FALSE);
}

typedef struct {
  GHashTable *exact;
  GHashTable *dotted; /* NULL where several items share a key */
} Index;

static GHashTable *
index_dotted(const GwCampaign *campaign)
{
  GHashTable *index = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++) {
    const GwItem *item = gw_campaign_item(campaign, id);

    if (item != NULL) {
      char *key = dotted(item->name);

      g_hash_table_insert(index, key, g_hash_table_contains(index, key) ? NULL : (gpointer)item);
    }
  }
  return index;
}

/* The item that stands for a whole function, class, module or folder. It changes `path`. */
static const GwItem *
find_enclosing(const Index *index, char *path)
{
  path[strcspn(path, "[")] = '\0';
  for (guint level = 0; level < MOST_GROUP_LEVELS; level++) {
    const GwItem *item = g_hash_table_lookup(index->dotted, path);
    char *dot = strrchr(path, '.');

    if (item != NULL)
      return item;
    if (dot == NULL)
      break;
    *dot = '\0';
  }
  return g_hash_table_lookup(index->exact, ".");
}

static const GwItem *
find_item(const Index *index, const GwTiming *timing)
{
  const GwItem *named = g_hash_table_lookup(index->exact, timing->name);

  if (*timing->group == '\0') {
    g_autofree char *key = named == NULL ? dotted(timing->name) : NULL;

    return named != NULL ? named : g_hash_table_lookup(index->dotted, key);
  }

  g_autofree char *full = g_strconcat(timing->group, ".", timing->name, NULL);
  g_autofree char *path = dotted(full);
  const GwItem *item = g_hash_table_lookup(index->dotted, path);
  if (item == NULL)
    item = named;
  return item != NULL ? item : find_enclosing(index, path);
}

/* The time of each item by id, NAN if it has none. Several timings for one item add up. */
static double *
add_up(const GwTimings *timings, const GwCampaign *campaign, GPtrArray *strangers)
{
  g_autoptr(GHashTable) exact = gw_campaign_index_names(campaign);
  g_autoptr(GHashTable) by_path = index_dotted(campaign);
  Index index = {exact, by_path};
  double *times = g_new0(double, gw_campaign_id_limit(campaign) + 1);

  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++)
    times[id] = NAN;
  for (guint i = 0; i < timings->all->len; i++) {
    const GwTiming *timing = &g_array_index(timings->all, GwTiming, i);
    double time = gw_quantity_in(timing->duration, gw_campaign_get_unit(campaign));

    if (isnan(time))
      continue;

    const GwItem *item = find_item(&index, timing);
    if (item == NULL)
      g_ptr_array_add(strangers, (gpointer)timing->name);
    else
      times[item->id] = isnan(times[item->id]) ? time : times[item->id] + time;
  }
  return times;
}

static void
add_notes(const GwTimings *timings, const GwCampaign *campaign, guint n_timed, guint n_vanished,
          const GPtrArray *strangers, GPtrArray *notes)
{
  gw_note(notes,
          ngettext("%s duration was taken from %s.", "%s durations were taken from %s.", n_timed),
          GW_COUNT(n_timed), timings->name);
  for (guint i = 0; i < timings->notes->len; i++)
    gw_note(notes, "%s: %s", timings->name, (const char *)timings->notes->pdata[i]);
  if (strangers->len > 0)
    gw_note(notes,
            ngettext("%s timing matches nothing in the campaign: “%s”.",
                     "%s timings match nothing in the campaign, such as “%s”.", strangers->len),
            GW_COUNT(strangers->len), (const char *)strangers->pdata[0]);
  if (n_vanished > 0)
    gw_note(notes,
            ngettext("%s duration is too short for the campaign’s unit and became 0.",
                     "%s durations are too short for the campaign’s unit and became 0.",
                     n_vanished),
            GW_COUNT(n_vanished));
  if (timings->includes_setups && gw_campaign_count(campaign, GW_KIND_SETUP) > 0)
    gw_note(notes, _("pytest’s JUnit XML charges each fixture to its first test, so that time now "
                     "counts twice. A run recorded with the Groundwork plugin keeps them apart."));
}

/* Appends the ids of the items that have no timing to `untimed`. */
static GwCampaign *
apply(const GwTimings *timings, const GwCampaign *campaign, GArray *untimed, GPtrArray *notes,
      GError **error)
{
  g_autoptr(GPtrArray) strangers = g_ptr_array_new();
  g_autofree double *times = add_up(timings, campaign, strangers);
  g_autoptr(GwCampaign) copy = gw_campaign_copy(campaign);
  guint n_timed = 0;
  guint n_vanished = 0;

  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++) {
    const GwItem *item = gw_campaign_item(campaign, id);
    GwAmount duration = 0;

    if (item != NULL && isnan(times[id]))
      g_array_append_val(untimed, id);
    if (isnan(times[id]))
      continue;
    if (!gw_quantity_round(times[id], &duration, NULL, error)) {
      g_prefix_error(error, _("%s: the duration of “%s” is wrong: "), timings->name,
                     gw_campaign_item(copy, id)->name);
      return NULL;
    }
    gw_campaign_set_duration(copy, id, duration);
    n_timed++;
    n_vanished += duration == 0 && times[id] > 0;
  }

  if (n_timed == 0) {
    if (strangers->len > 0)
      g_set_error(error, GW_ERROR, GW_ERROR_INVALID,
                  _("%s: none of its names, such as “%s”, is in the campaign"), timings->name,
                  (const char *)strangers->pdata[0]);
    else
      g_set_error(error, GW_ERROR, GW_ERROR_INVALID, _("%s: it holds no durations"), timings->name);
    return NULL;
  }
  add_notes(timings, campaign, n_timed, n_vanished, strangers, notes);
  return g_steal_pointer(&copy);
}

GwCampaign *
gw_timings_apply(const GwTimings *timings, const GwCampaign *campaign, GPtrArray *notes,
                 GError **error)
{
  g_autoptr(GArray) untimed = g_array_new(FALSE, FALSE, sizeof(GwId));
  GwCampaign *timed = apply(timings, campaign, untimed, notes, error);

  if (timed != NULL && untimed->len > 0)
    gw_note(
        notes,
        ngettext("%s item has no timing and keeps its duration: “%s”.",
                 "%s items have no timing and keep their durations, such as “%s”.", untimed->len),
        GW_COUNT(untimed->len), gw_campaign_item(campaign, g_array_index(untimed, GwId, 0))->name);
  return timed;
}

static int
compare_amounts(gconstpointer a, gconstpointer b)
{
  return (*(const GwAmount *)a > *(const GwAmount *)b) -
         (*(const GwAmount *)a < *(const GwAmount *)b);
}

/* `untimed` is in rising order, and leaves at least one item. */
static GwAmount
median_of_timed(const GwCampaign *campaign, const GArray *untimed)
{
  g_autoptr(GArray) durations = g_array_new(FALSE, FALSE, sizeof(GwAmount));
  guint next = 0;

  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++) {
    if (next < untimed->len && g_array_index(untimed, GwId, next) == id)
      next++;
    else
      g_array_append_val(durations, gw_campaign_item(campaign, id)->duration);
  }
  g_array_sort(durations, compare_amounts);
  return g_array_index(durations, GwAmount, durations->len / 2);
}

static void
assume_median(GwLoaded *loaded, GwCampaign *timed, const GArray *untimed)
{
  GwAmount median = median_of_timed(timed, untimed);
  guint count = untimed->len;

  for (guint i = 0; i < count; i++)
    gw_campaign_set_duration(timed, g_array_index(untimed, GwId, i), median);
  loaded->n_assumed = count;
  gw_loaded_assume(
      loaded, count == 0
                  ? NULL
                  : g_strdup_printf(
                        ngettext("%s duration had to be assumed: it is the median, %s.",
                                 "%s durations had to be assumed: each is the median, %s.", count),
                        GW_COUNT(count), gw_time_text(median, gw_campaign_get_unit(timed)).text));
}

gboolean
gw_loaded_apply_timings(GwLoaded *loaded, const GwTimings *timings, GError **error)
{
  g_autoptr(GArray) untimed = g_array_new(FALSE, FALSE, sizeof(GwId));
  gboolean all_assumed = loaded->n_assumed == gw_campaign_id_limit(loaded->campaign);
  GwCampaign *timed = all_assumed
                          ? apply(timings, loaded->campaign, untimed, loaded->notes, error)
                          : gw_timings_apply(timings, loaded->campaign, loaded->notes, error);

  if (timed == NULL)
    return FALSE;
  if (all_assumed)
    assume_median(loaded, timed, untimed);
  loaded->unit_assumed = FALSE; /* measured durations are in the campaign's unit for certain */
  gw_campaign_unref(loaded->campaign);
  loaded->campaign = timed;
  return TRUE;
}
