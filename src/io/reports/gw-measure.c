#include "io/reports/gw-measure.h"

#include "model/gw-error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
  const GwTimings *timings;
  const GwId *items;
  GwUnit unit;
  GArray *samples;
  guint n_repeated;
  guint n_namesakes;
  const char *namesake;
} Measuring;

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

/* Only equality means anything here, so the addresses of the texts will do. */
static int
compare_tests(gconstpointer a, gconstpointer b, gpointer data)
{
  const Measuring *measuring = data;
  const GwTiming *one = gw_timings_nth(measuring->timings, *(const guint *)a);
  const GwTiming *other = gw_timings_nth(measuring->timings, *(const guint *)b);
  int order = COMPARE(measuring->items[*(const guint *)a], measuring->items[*(const guint *)b]);

  if (order == 0)
    order = COMPARE((guintptr)one->group, (guintptr)other->group);
  return order != 0 ? order : COMPARE((guintptr)one->name, (guintptr)other->name);
}

static int
compare_times(gconstpointer a, gconstpointer b)
{
  return COMPARE(*(const double *)a, *(const double *)b);
}

static double
median_of(GArray *samples)
{
  g_array_sort(samples, compare_times);
  return (g_array_index(samples, double, samples->len / 2) +
          g_array_index(samples, double, (samples->len - 1) / 2)) /
         2;
}

/* Within one run, a name that comes again is another test, unless it is retried after failing. */
static gboolean
is_new_run(const GwTiming *previous, const GwTiming *timing)
{
  return previous == NULL || timing->is_unique || previous->report != timing->report ||
         previous->round != timing->round ||
         (previous->verdict == GW_VERDICT_FAILED && previous->suite == timing->suite);
}

/* `runs` has the indexes of all timings of one name. */
static void
measure_test(Measuring *measuring, const guint *runs, guint n_runs, GwMeasure *measure)
{
  GArray *samples = g_array_set_size(measuring->samples, 0);
  const GwTiming *previous = NULL;
  gboolean is_timed = FALSE; /* the run so far */
  gboolean has_namesake = FALSE;
  guint n_judged = 0;

  for (guint i = 0; i < n_runs; i++) {
    const GwTiming *timing = gw_timings_nth(measuring->timings, runs[i]);
    double time = gw_quantity_in(timing->duration, measuring->unit);

    if (is_new_run(previous, timing)) {
      is_timed = FALSE;
      n_judged += timing->verdict != GW_VERDICT_UNKNOWN;
    } else {
      has_namesake = TRUE;
      measuring->namesake = timing->name;
    }
    if (!isnan(time) && is_timed)
      g_array_index(samples, double, samples->len - 1) += time;
    else if (!isnan(time))
      g_array_append_val(samples, time);
    is_timed |= !isnan(time);
    measure->n_failures += timing->verdict == GW_VERDICT_FAILED;
    previous = timing;
  }

  measuring->n_namesakes += has_namesake;
  measuring->n_repeated += samples->len > 1;
  measure->n_tests++;
  measure->n_runs = MAX(measure->n_runs, n_judged);
  if (samples->len > 0)
    measure->time = median_of(samples) + (isnan(measure->time) ? 0 : measure->time);
}

static void
add_notes(const Measuring *measuring, GPtrArray *notes)
{
  if (measuring->n_repeated > 0)
    gw_note(notes,
            ngettext("%s test ran more than once, and got the median of its times.",
                     "%s tests ran more than once, and got the median of their times.",
                     measuring->n_repeated),
            GW_COUNT(measuring->n_repeated));
  if (measuring->n_namesakes > 0)
    gw_note(
        notes,
        ngettext("%s name stands for several tests of one run, whose times were added up: “%s”.",
                 "%s names stand for several tests of one run, whose times were added up, such "
                 "as “%s”.",
                 measuring->n_namesakes),
        GW_COUNT(measuring->n_namesakes), measuring->namesake);
}

GwMeasure *
gw_measure(const GwTimings *timings, const GwId *items, const GwCampaign *campaign,
           GPtrArray *notes)
{
  g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(double));
  g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(guint));
  Measuring measuring = {timings, items, gw_campaign_get_unit(campaign), samples};
  GwMeasure *measures = g_new0(GwMeasure, gw_campaign_id_limit(campaign) + 1);

  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++)
    measures[id].time = NAN;
  for (guint i = 0; i < timings->all->len; i++)
    if (items[i] != GW_NO_ID && gw_timings_nth(timings, i)->verdict != GW_VERDICT_SKIPPED)
      g_array_append_val(order, i);
  g_array_sort_with_data(order, compare_tests, &measuring); /* stable, so runs stay in order */

  const guint *sorted = (const guint *)order->data;
  for (guint first = 0, end = 1; first < order->len; first = end++) {
    while (end < order->len && compare_tests(&sorted[first], &sorted[end], &measuring) == 0)
      end++;
    measure_test(&measuring, sorted + first, end - first, &measures[items[sorted[first]]]);
  }
  add_notes(&measuring, notes);
  return measures;
}

gboolean
gw_measure_set_durations(const GwMeasure *measures, GwCampaign *campaign, GError **error)
{
  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++) {
    GwAmount duration = 0;

    if (isnan(measures[id].time))
      continue;
    if (!gw_quantity_round(measures[id].time, &duration, NULL, error)) {
      g_prefix_error(error, _("the duration of “%s” is wrong: "),
                     gw_campaign_item(campaign, id)->name);
      return FALSE;
    }
    gw_campaign_set_duration(campaign, id, duration);
  }
  return TRUE;
}

/* Half a failure is added, as a test that never failed still may: the Krichevsky-Trofimov estimate.
 */
gboolean
gw_measure_set_weights(const GwMeasure *measures, GwCampaign *campaign, GPtrArray *notes,
                       GError **error)
{
  guint n_judged = 0;
  guint n_failing = 0;

  for (guint i = 0; i < gw_campaign_count(campaign, GW_KIND_TEST); i++) {
    const GwItem *test = gw_campaign_nth(campaign, GW_KIND_TEST, i);
    const GwMeasure *measure = &measures[test->id];
    double chance = (MIN(measure->n_failures, measure->n_runs) + 0.5) / (measure->n_runs + 1);

    n_judged += measure->n_runs > 0;
    n_failing += measure->n_failures > 0;
    if (test->weight > 0)
      gw_campaign_set_weight(campaign, test->id, MAX(1, llround(chance * GW_AMOUNT_ONE)));
  }
  if (n_judged == 0)
    return gw_fail(error, GW_ERROR_INVALID,
                   _("it does not say which tests failed, so it cannot give weights"));
  gw_note(notes,
          ngettext("Each weight is now the test’s chance of failing. %s test has failed.",
                   "Each weight is now the test’s chance of failing. %s tests have failed.",
                   n_failing),
          GW_COUNT(n_failing));
  return TRUE;
}
