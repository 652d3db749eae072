#include "io/reports/gw-report-campaign.h"

#include "io/reports/gw-measure.h"
#include "model/gw-builder.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define BLANKS " \t\r\n"

typedef struct {
  const GwTimings *timings;
  GwGrouping grouping;
  GHashTable *homes; /* by full name: where the test was first seen, or NULL if also elsewhere */
  guint8 *has_several_suites; /* by report */
} Namer;

/* The "t/a.py::Case" of "t/a.py::Case::test[x::y]", or its "t/a.py"; NULL for any other name. */
static char *
cut_node_id(const char *name, GwGrouping grouping)
{
  gssize length = (gssize)strcspn(name, "[");
  const char *end = grouping == GW_GROUP_BY_FILE ? g_strstr_len(name, length, "::")
                                                 : g_strrstr_len(name, length, "::");

  return end != NULL && end > name ? g_strndup(name, end - name) : NULL;
}

/* pytest calls the class Case in t/a.py "t.a.Case". */
static char *
file_of_pytest(const char *group)
{
  g_autofree char *module = g_strdup(group);

  for (char *dot = strrchr(module, '.'); dot != NULL && g_ascii_isupper(dot[1]);
       dot = strrchr(module, '.'))
    *dot = '\0';
  return g_strconcat(g_strdelimit(module, ".", '/'), ".py", NULL);
}

/* The file or class of a test, or the nearest thing to it that the report names. */
static char *
name_gathering(const GwTiming *timing, GwGrouping grouping)
{
  const char *group = timing->group;

  if (grouping == GW_GROUP_BY_FILE && *timing->file != '\0')
    return g_strdup(timing->file);
  if (grouping == GW_GROUP_BY_FILE && *group != '\0' && g_str_equal(timing->suite, "pytest"))
    return file_of_pytest(group);
  if (group[strspn(group, BLANKS)] != '\0') /* a class within a class is in the same file */
    return g_strndup(group, strcspn(group, grouping == GW_GROUP_BY_FILE ? "$+" : ""));

  char *cut = cut_node_id(timing->name, grouping);
  if (cut != NULL)
    return cut;
  return g_strdup(timing->suite[strspn(timing->suite, BLANKS)] != '\0' ? timing->suite
                                                                       : timing->name);
}

/* What tells a test from its namesakes. The only suite of a report is often named after the run,
 * such as "shard 2", so there numbers do not count. */
static char *
home_of(const Namer *namer, const GwTiming *timing)
{
  GString *home = g_string_new(timing->file);
  gboolean counts_digits = namer->has_several_suites[timing->report] || *timing->file != '\0';

  g_string_append_c(home, '\n');
  for (const char *at = timing->suite; *at != '\0'; at++)
    if (counts_digits || !g_ascii_isdigit(*at))
      g_string_append_c(home, *at);
  return g_string_free(home, FALSE);
}

static gboolean
is_test(const GwTiming *timing)
{
  return timing->verdict != GW_VERDICT_SKIPPED && !timing->is_part;
}

static void
find_namesakes(Namer *namer)
{
  const GwTimings *timings = namer->timings;

  for (guint i = 1; i < timings->all->len; i++) {
    const GwTiming *timing = gw_timings_nth(timings, i);

    namer->has_several_suites[timing->report] |=
        timing[-1].report == timing->report && timing[-1].suite != timing->suite;
  }
  for (guint i = 0; i < timings->all->len; i++) {
    const GwTiming *timing = gw_timings_nth(timings, i);
    gpointer known = NULL;

    if (!is_test(timing))
      continue;

    g_autofree char *name = gw_timing_full_name(timing);
    g_autofree char *home = home_of(namer, timing);
    if (!g_hash_table_lookup_extended(namer->homes, name, NULL, &known))
      g_hash_table_insert(namer->homes, g_steal_pointer(&name), g_steal_pointer(&home));
    else if (known != NULL && !g_str_equal(known, home))
      g_hash_table_insert(namer->homes, g_steal_pointer(&name), NULL);
  }
}

/* `is_qualified` says that it has namesakes, and so got its suite in front. */
static char *
name_item(const Namer *namer, const GwTiming *timing, gboolean *is_qualified)
{
  if (namer->grouping != GW_GROUP_BY_TEST)
    return name_gathering(timing, namer->grouping);

  g_autofree char *name = gw_timing_full_name(timing);
  *is_qualified = g_hash_table_lookup(namer->homes, name) == NULL;
  return *is_qualified ? gw_timing_qualified_name(timing) : g_steal_pointer(&name);
}

static char *
describe_case(GwPlace place, gpointer unused)
{
  return g_strdup_printf(_("test case %u"), (guint)place + 1);
}

/* Fills `items`, which is by timing. */
static GwCampaign *
list_items(const Namer *namer, GwId *items, GPtrArray *notes, GError **error)
{
  g_autoptr(GwBuilder) builder = gw_builder_new(describe_case, NULL);
  const GwTimings *timings = namer->timings;
  const char *example = NULL;
  guint n_qualified = 0;

  for (guint i = 0; i < timings->all->len; i++) {
    gboolean is_qualified = FALSE;

    items[i] = GW_NO_ID;
    if (!is_test(gw_timings_nth(timings, i)))
      continue;

    g_autofree char *name = name_item(namer, gw_timings_nth(timings, i), &is_qualified);
    const GwItem *earlier = gw_builder_find_exactly(builder, name);
    items[i] = earlier != NULL
                   ? earlier->id
                   : gw_builder_add(builder, GW_KIND_TEST, name, GW_AMOUNT_ONE, i, error);
    if (items[i] == GW_NO_ID)
      return NULL;
    if (earlier == NULL && is_qualified && n_qualified++ == 0)
      example = gw_campaign_item(gw_builder_campaign(builder), items[i])->name;
  }
  if (n_qualified > 0)
    gw_note(
        notes,
        ngettext("%s test shares its name with another, so its suite was put in front: “%s”.",
                 "%s tests share their names with others, so their suites were put in front, as "
                 "in “%s”.",
                 n_qualified),
        GW_COUNT(n_qualified), example);
  return gw_builder_finish(builder, error);
}

/* A test that was skipped in one run and ran in another is not left out. */
static void
note_left_out(const GwTimings *timings, GPtrArray *notes)
{
  g_autoptr(GHashTable) skipped = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  gboolean has_parts = FALSE;

  for (guint i = 0; i < timings->all->len; i++) {
    const GwTiming *timing = gw_timings_nth(timings, i);

    has_parts |= timing->is_part;
    if (timing->verdict == GW_VERDICT_SKIPPED && !timing->is_part)
      g_hash_table_add(skipped, gw_timing_qualified_name(timing));
  }
  for (guint i = 0; i < timings->all->len && g_hash_table_size(skipped) > 0; i++) {
    g_autofree char *name = gw_timing_qualified_name(gw_timings_nth(timings, i));

    if (is_test(gw_timings_nth(timings, i)))
      g_hash_table_remove(skipped, name);
  }

  guint count = g_hash_table_size(skipped);
  if (count > 0)
    gw_note(notes,
            ngettext("%s test did not run and was left out.",
                     "%s tests did not run and were left out.", count),
            GW_COUNT(count));
  if (has_parts)
    gw_note(notes, _("Subtests count within the time of their parents, and are not listed."));
}

gboolean
gw_timings_to_campaign(const GwTimings *timings, const GwChoices *choices, GwLoaded *loaded,
                       GError **error)
{
  g_autoptr(GHashTable) homes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autofree guint8 *has_several_suites = g_new0(guint8, timings->n_reports + 1);
  g_autofree GwId *items = g_new(GwId, timings->all->len + 1);
  Namer namer = {timings, choices->grouping, homes, has_several_suites};

  gw_timings_copy_notes(timings, NULL, loaded->notes);
  gw_note(loaded->notes,
          _("A report does not say what its tests require, so the campaign has no setups."));
  if (choices->grouping == GW_GROUP_BY_TEST)
    find_namesakes(&namer);
  loaded->source = timings->n_reports > 1 ? GW_SOURCE_REPORTS : timings->source;
  loaded->encoding = timings->n_reports > 1 ? NULL : timings->encoding;
  loaded->n_reports = timings->n_reports;
  loaded->has_failures = gw_timings_have(timings, GW_VERDICT_FAILED);
  loaded->campaign = list_items(&namer, items, loaded->notes, error);
  if (loaded->campaign == NULL)
    return FALSE;
  note_left_out(timings, loaded->notes);

  g_autofree GwMeasure *measures = gw_measure(timings, items, loaded->campaign, loaded->notes);
  for (GwId id = 0; id < gw_campaign_id_limit(loaded->campaign); id++) {
    gw_campaign_set_weight(loaded->campaign, id, (GwAmount)measures[id].n_tests * GW_AMOUNT_ONE);
    if (isnan(measures[id].time))
      gw_loaded_lack_duration(loaded, loaded->campaign, id);
  }
  if (choices->grouping != GW_GROUP_BY_TEST && !choices->weighs_failures)
    gw_note(loaded->notes, _("Each file or class weighs as many as it has tests."));
  return gw_measure_set_durations(measures, loaded->campaign, error) &&
         (!choices->weighs_failures || loaded->request->timings->len > 0 ||
          gw_measure_set_weights(measures, loaded->campaign, loaded->notes, error));
}
