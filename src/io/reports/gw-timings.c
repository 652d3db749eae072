#include "io/reports/gw-timings.h"

#include "model/gw-error.h"
#include "model/gw-limits.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
  MOST_NAMED_FLAWS = 5
};

GwTimings *
gw_timings_new(const char *name)
{
  GwTimings *timings = g_new0(GwTimings, 1);

  timings->name = g_strdup(name);
  timings->all = g_array_new(FALSE, FALSE, sizeof(GwTiming));
  timings->texts = g_string_chunk_new(4096);
  timings->notes = g_ptr_array_new_with_free_func(g_free);
  timings->flaws = g_ptr_array_new_with_free_func(g_free);
  return timings;
}

void
gw_timings_free(GwTimings *timings)
{
  g_free(timings->name);
  g_array_unref(timings->all);
  g_string_chunk_free(timings->texts);
  g_ptr_array_unref(timings->notes);
  g_ptr_array_unref(timings->flaws);
  g_free(timings);
}

const char *
gw_timings_keep(GwTimings *timings, const char *text)
{
  return g_string_chunk_insert_const(timings->texts, text != NULL ? text : "");
}

gboolean
gw_timings_add(GwTimings *timings, GwTiming timing, GError **error)
{
  const char **texts[] = {&timing.suite, &timing.file, &timing.group, &timing.name};

  if (timings->all->len - timings->report_start >= GW_MAX_ITEMS)
    return gw_fail(error, GW_ERROR_TOO_LARGE, _("a report may have at most %s test cases"),
                   GW_COUNT(GW_MAX_ITEMS));
  if (timings->all->len >= GW_MAX_TIMINGS)
    return gw_fail(error, GW_ERROR_TOO_LARGE, _("reports may have at most %s test cases in all"),
                   GW_COUNT(GW_MAX_TIMINGS));
  for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
    if (*texts[i] != NULL && strlen(*texts[i]) > GW_MAX_NAME_BYTES)
      return gw_fail(error, GW_ERROR_TOO_LARGE, _("a name may be at most %s bytes long"),
                     GW_COUNT(GW_MAX_NAME_BYTES));
    *texts[i] = gw_timings_keep(timings, *texts[i]);
  }
  timing.report = timings->n_reports;
  g_array_append_val(timings->all, timing);
  return TRUE;
}

gboolean
gw_timings_add_campaign(GwTimings *timings, const GwCampaign *campaign, GError **error)
{
  double seconds = gw_unit_seconds(gw_campaign_get_unit(campaign));

  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    for (guint i = 0; i < gw_campaign_count(campaign, kind); i++) {
      const GwItem *item = gw_campaign_nth(campaign, kind, i);
      GwQuantity duration = {item->is_assumed ? NAN : gw_amount_to_double(item->duration), seconds};

      if (!gw_timings_add(timings, (GwTiming){.name = item->name, .duration = duration}, error))
        return FALSE;
    }
  }
  return TRUE;
}

void
gw_timings_add_flaw(GwTimings *timings, char *flaw)
{
  if (++timings->n_flaws <= MOST_NAMED_FLAWS)
    g_ptr_array_add(timings->flaws, flaw);
  else
    g_free(flaw);
}

/* What Go calls a test function, up to the slash before its subtest; or 0. */
static gsize
parent_length(const char *name)
{
  gsize length = strcspn(name, "/ .:[(");

  return name[length] == '/' && (g_str_has_prefix(name, "Test") || g_str_has_prefix(name, "Fuzz") ||
                                 g_str_has_prefix(name, "Benchmark"))
             ? length
             : 0;
}

static guint
hash_run(gconstpointer data)
{
  const GwTiming *timing = data;

  return (g_direct_hash(timing->group) * 31 + g_str_hash(timing->name)) * 31 + timing->round;
}

static gboolean
is_same_run(gconstpointer a, gconstpointer b)
{
  const GwTiming *one = a;
  const GwTiming *other = b;

  return one->group == other->group && one->round == other->round &&
         g_str_equal(one->name, other->name);
}

/* Go counts a subtest's time in its parent's too, unless it runs in parallel. */
static void
find_subtests(GwTimings *timings)
{
  g_autoptr(GHashTable) runs = NULL;

  for (guint i = timings->report_start; i < timings->all->len; i++) {
    GwTiming *timing = gw_timings_nth(timings, i);
    gsize length = parent_length(timing->name);

    if (length == 0)
      continue;
    if (runs == NULL) {
      runs = g_hash_table_new(hash_run, is_same_run);
      for (guint k = timings->report_start; k < timings->all->len; k++)
        g_hash_table_add(runs, gw_timings_nth(timings, k));
    }

    g_autofree char *name = g_strndup(timing->name, length);
    GwTiming *parent = g_hash_table_lookup(
        runs, &(GwTiming){.group = timing->group, .name = name, .round = timing->round});
    timing->is_part = parent != NULL;
    if (parent != NULL && timing->duration.value > parent->duration.value)
      parent->duration = timing->duration;
  }
}

void
gw_timings_end_report(GwTimings *timings, gboolean keeps)
{
  if (!keeps) {
    g_array_set_size(timings->all, timings->report_start);
    return;
  }
  if (timings->source == GW_SOURCE_JUNIT || timings->source == GW_SOURCE_GO)
    find_subtests(timings);
  timings->n_reports++;
  timings->report_start = timings->all->len;
}

void
gw_timings_copy_notes(const GwTimings *timings, const char *prefix, GPtrArray *notes)
{
  guint first = notes->len;
  g_autoptr(GHashTable) said = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint i = 0; i < timings->notes->len; i++)
    if (g_hash_table_add(said, timings->notes->pdata[i]))
      g_ptr_array_add(notes, g_strdup(timings->notes->pdata[i]));
  if (timings->n_flaws > 0) {
    g_autoptr(GString) list = g_string_new(NULL);

    for (guint i = 0; i < timings->flaws->len; i++)
      g_string_append_printf(list, "%s%s", i > 0 ? "; " : "", (char *)timings->flaws->pdata[i]);
    gw_note(notes,
            ngettext("%s test case lacks a name or a sound time (%s).",
                     "%s test cases lack a name or a sound time (%s).", timings->n_flaws),
            GW_COUNT(timings->n_flaws),
            g_string_append(list, timings->n_flaws > MOST_NAMED_FLAWS ? "; …" : "")->str);
  }
  for (guint i = first; i < notes->len && prefix != NULL; i++) {
    g_autofree char *note = notes->pdata[i];

    notes->pdata[i] = g_strdup_printf("%s: %s", prefix, note);
  }
}

gboolean
gw_timings_have(const GwTimings *timings, GwVerdict verdict)
{
  for (guint i = 0; i < timings->all->len; i++)
    if (gw_timings_nth(timings, i)->verdict == verdict)
      return TRUE;
  return FALSE;
}

char *
gw_timing_full_name(const GwTiming *timing)
{
  return g_strconcat(timing->group, *timing->group != '\0' ? "." : "", timing->name, NULL);
}

char *
gw_timing_qualified_name(const GwTiming *timing)
{
  g_autofree char *name = gw_timing_full_name(timing);
  const char *suite = timing->suite;
  const char *file = g_str_has_prefix(suite, timing->file) ? "" : timing->file;

  return g_strconcat(file, *file != '\0' ? "::" : "", suite, *suite != '\0' ? "::" : "",
                     g_strchug(name), NULL);
}

gboolean
gw_is_source_file(const char *name)
{
  static const char *const extensions[] = {"js",  "jsx",  "mjs",  "cjs", "ts",
                                           "tsx", "py",   "rb",   "php", "feature",
                                           "exs", "dart", "bats", "sh",  NULL};
  const char *dot = strrchr(name, '.');

  return dot != NULL && g_strv_contains(extensions, dot + 1);
}
