#include "io/reports/gw-matching.h"

#include "io/reports/gw-measure.h"
#include "model/gw-builder.h"
#include "model/gw-error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
  MOST_GROUP_LEVELS = 32
};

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
  GHashTable *dotted;      /* NULL where several items share a key */
  gboolean has_qualified;  /* names that may have a suite in front */
  gboolean takes_node_ids; /* names such as t/a.py::test, which may lie within an item */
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
find_by_path(const Index *index, const char *name)
{
  const GwItem *item = g_hash_table_lookup(index->exact, name);
  g_autofree char *key = item == NULL && *name != '\0' ? dotted(name) : NULL;

  return key != NULL ? g_hash_table_lookup(index->dotted, key) : item;
}

/* The item that stands for the test alone. */
static const GwItem *
find_own(const Index *index, const GwTiming *timing, const char *full)
{
  g_autofree char *qualified = index->has_qualified ? gw_timing_qualified_name(timing) : NULL;
  const GwItem *item = qualified != NULL ? g_hash_table_lookup(index->exact, qualified) : NULL;

  if (item == NULL)
    item = find_by_path(index, full);
  return item != NULL ? item : g_hash_table_lookup(index->exact, timing->name);
}

static const GwItem *
find_item(const Index *index, const GwTiming *timing)
{
  g_autofree char *full = gw_timing_full_name(timing);
  const GwItem *item = find_own(index, timing, full);

  if (item != NULL || timing->is_part)
    return item;
  if (*timing->group != '\0' || (index->takes_node_ids && strstr(full, "::") != NULL)) {
    g_autofree char *path = dotted(full);

    item = find_enclosing(index, path);
  }
  if (item == NULL && *timing->group != '\0') {
    g_autofree char *outer = g_strndup(timing->group, strcspn(timing->group, "$+"));

    item = g_hash_table_lookup(index->exact, outer);
  }
  if (item == NULL)
    item = find_by_path(index, timing->file);
  return item != NULL ? item : g_hash_table_lookup(index->exact, timing->suite);
}

/* The id for each timing. The names of those that match nothing go to `strangers`. */
static GwId *
match(const GwTimings *timings, const GwCampaign *campaign, GPtrArray *strangers)
{
  g_autoptr(GHashTable) exact = gw_campaign_index_names(campaign);
  g_autoptr(GHashTable) by_path = index_dotted(campaign);
  Index index = {exact, by_path, .takes_node_ids = timings->source == GW_SOURCE_DURATIONS};
  GwId *items = g_new(GwId, timings->all->len + 1);

  for (guint i = 0; i < gw_campaign_count(campaign, GW_KIND_TEST) && !index.has_qualified; i++)
    index.has_qualified = strstr(gw_campaign_nth(campaign, GW_KIND_TEST, i)->name, "::") != NULL;
  for (guint i = 0; i < timings->all->len; i++) {
    const GwTiming *timing = gw_timings_nth(timings, i);
    gboolean has_run = timing->verdict != GW_VERDICT_SKIPPED;
    const GwItem *item = has_run ? find_item(&index, timing) : NULL;

    items[i] = item != NULL ? item->id : GW_NO_ID;
    if (item == NULL && has_run && !timing->is_part && !isnan(timing->duration.value))
      g_ptr_array_add(strangers, (gpointer)timing->name);
  }
  return items;
}

/* What became of the campaign's items. */
typedef struct {
  guint n_timed;
  guint n_vanished;
  guint n_kept; /* not counting those whose duration is assumed */
  const char *kept;
} Tally;

static Tally
tally_items(const GwMeasure *measures, const GwCampaign *campaign)
{
  Tally tally = {0};

  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++) {
    const GwItem *item = gw_campaign_item(campaign, id);

    if (!isnan(measures[id].time)) {
      tally.n_timed++;
      tally.n_vanished += item->duration == 0 && measures[id].time > 0;
    } else if (item != NULL && !item->is_assumed && tally.n_kept++ == 0) {
      tally.kept = item->name;
    }
  }
  return tally;
}

static void
add_notes(const GwTimings *timings, const GwCampaign *campaign, Tally tally,
          const GPtrArray *strangers, GPtrArray *notes)
{
  gw_note(
      notes,
      ngettext("%s duration was taken from %s.", "%s durations were taken from %s.", tally.n_timed),
      GW_COUNT(tally.n_timed), timings->name);
  gw_timings_copy_notes(timings, timings->name, notes);
  if (strangers->len > 0)
    gw_note(notes,
            ngettext("%s timing matches nothing in the campaign: “%s”.",
                     "%s timings match nothing in the campaign, such as “%s”.", strangers->len),
            GW_COUNT(strangers->len), (const char *)strangers->pdata[0]);
  if (tally.n_vanished > 0)
    gw_note(notes,
            ngettext("%s duration is too short for the campaign’s unit and became 0.",
                     "%s durations are too short for the campaign’s unit and became 0.",
                     tally.n_vanished),
            GW_COUNT(tally.n_vanished));
  if (timings->includes_setups && gw_campaign_count(campaign, GW_KIND_SETUP) > 0)
    gw_note(notes, _("pytest’s JUnit XML charges each fixture to its first test, so that time now "
                     "counts twice. A run recorded with the Groundwork plugin keeps them apart."));
  if (tally.n_kept > 0)
    gw_note(notes,
            ngettext("%s item has no timing and keeps its duration: “%s”.",
                     "%s items have no timing and keep their durations, such as “%s”.",
                     tally.n_kept),
            GW_COUNT(tally.n_kept), tally.kept);
}

static gboolean
refuse(const GwTimings *timings, const GPtrArray *strangers, GError **error)
{
  if (strangers->len > 0)
    return gw_fail(error, GW_ERROR_INVALID,
                   _("none of its names, such as “%s”, is in the campaign"),
                   (const char *)strangers->pdata[0]);
  return gw_fail(error, GW_ERROR_INVALID, "%s",
                 timings->n_flaws > 0 ? (const char *)timings->flaws->pdata[0]
                                      : _("it holds no durations"));
}

gboolean
gw_timings_apply(const GwTimings *timings, gboolean weighs_failures, GwCampaign *campaign,
                 GPtrArray *notes, GError **error)
{
  g_autoptr(GPtrArray) strangers = g_ptr_array_new();
  g_autoptr(GPtrArray) later_notes = g_ptr_array_new_with_free_func(g_free);
  g_autofree GwId *items = match(timings, campaign, strangers);
  g_autofree GwMeasure *measures = gw_measure(timings, items, campaign, later_notes);

  if (!gw_measure_set_durations(measures, campaign, error))
    return FALSE;

  Tally tally = tally_items(measures, campaign);
  if (tally.n_timed == 0)
    return refuse(timings, strangers, error);
  add_notes(timings, campaign, tally, strangers, notes);
  g_ptr_array_extend_and_steal(notes, g_steal_pointer(&later_notes));
  return !weighs_failures || gw_measure_set_weights(measures, campaign, notes, error);
}
