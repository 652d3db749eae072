#include "bench/gw-trial.h"

#include "io/campaigns/gw-campaign-json.h"
#include "io/gw-load.h"
#include "support/gw-test-support.h"

#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>

typedef struct {
  GCancellable *cancellable;
  gint64 when;
} Alarm;

static double
seconds_since(gint64 time)
{
  return (double)(g_get_monotonic_time() - time) / G_USEC_PER_SEC;
}

static gpointer
ring(gpointer data)
{
  Alarm *alarm = data;

  g_usleep(MAX(alarm->when - g_get_monotonic_time(), 0));
  alarm->when = g_get_monotonic_time();
  g_cancellable_cancel(alarm->cancellable);
  return NULL;
}

/* Takes the campaign, and returns the one that its JSON gives. */
static GwCampaign *
reload(GwCampaign *campaign, double *seconds)
{
  g_autoptr(GBytes) json = gw_campaign_to_json(campaign);

  gw_campaign_unref(campaign);
  gint64 started = g_get_monotonic_time();
  g_autoptr(GwLoaded) loaded = gw_load_bytes(json, "generated.json", NULL);
  *seconds = seconds_since(started);
  return gw_campaign_ref(loaded->campaign);
}

static double
first_order_seconds(GwRun *run)
{
  g_autoptr(GArray) samples = gw_run_samples(run);

  for (guint i = 0; i < samples->len; i++)
    if (!isnan(g_array_index(samples, GwSample, i).objective))
      return g_array_index(samples, GwSample, i).seconds;
  return NAN;
}

static void
measure(const GwRecipe *recipe, const GwTrial *trial, GwOutcome *outcome)
{
  g_autoptr(GwCampaign) campaign =
      trial->shape != NULL ? trial->shape(recipe) : gw_generate(recipe, NULL);
  GwSettings settings = gw_test_settings(trial->method, NULL);

  settings.time_limit = trial->time_limit;
  settings.threads = trial->threads;
  settings.seed = trial->seed != 0 ? trial->seed : settings.seed;
  if (trial->from_json)
    campaign = reload(campaign, &outcome->first_seconds);

  g_autoptr(GwRun) run = gw_run_new(campaign, &settings);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  gint64 started = g_get_monotonic_time();
  Alarm alarm = {cancellable, started + (gint64)(trial->cancel_after * G_USEC_PER_SEC)};
  GThread *thread = trial->cancel_after > 0 ? g_thread_new("alarm", ring, &alarm) : NULL;
  g_autoptr(GwResult) result = gw_run_execute(run, cancellable, NULL);

  outcome->seconds = seconds_since(started);
  if (thread != NULL) {
    g_thread_join(thread);
    outcome->stop_seconds =
        MAX(outcome->seconds - (double)(alarm.when - started) / G_USEC_PER_SEC, 0);
  }
  outcome->refused = result == NULL;
  if (result != NULL) {
    outcome->proved = result->status == GW_STATUS_OPTIMAL;
    outcome->objective = gw_total_to_double(result->schedule->objective);
    outcome->usual = gw_total_to_double(result->usual->objective);
    outcome->bound = result->bound == GW_NO_BOUND ? NAN : gw_total_to_double(result->bound);
    outcome->first_seconds += first_order_seconds(run);
  }
}

GwOutcome
gw_trial_run(const GwRecipe *recipe, const GwTrial *trial)
{
  GwOutcome *shared =
      mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  struct rusage usage;
  int status;

  g_assert_true(shared != MAP_FAILED);
  pid_t child = fork();
  if (child == 0) {
    measure(recipe, trial, shared);
    _exit(0);
  }
  if (child < 0 || wait4(child, &status, 0, &usage) != child || status != 0)
    g_error("the run of %s failed", trial->method);

  GwOutcome outcome = *shared;
  munmap(shared, sizeof *shared);
  outcome.peak_mib = (double)usage.ru_maxrss / 1024;
  return outcome;
}

void
gw_trial_check_agreement(const GwOutcome *a, const GwOutcome *b)
{
  if (a->bound > b->objective || b->bound > a->objective)
    g_error("one run's bound is above another run's order");
}

GwQuality
gw_trial_quality(const GwOutcome *outcome, double bound)
{
  GwQuality quality = {"proved"};

  if (!outcome->proved)
    g_snprintf(quality.text, sizeof quality.text, "gap %.2f%%",
               100 * (1 - bound / outcome->objective));
  return quality;
}

int
gw_trial_main(const GwTable *tables, char **argv)
{
  double load = 0;
  guint n_printed = 0;

  (void)setlocale(LC_CTYPE, "");
  if (getloadavg(&load, 1) == 1)
    g_print("Load average from other work at the start: %.1f.\n\n", load);
  for (const GwTable *table = tables; table->name != NULL; table++) {
    if (argv[1] == NULL || g_strv_contains((const char *const *)argv + 1, table->name)) {
      table->print();
      n_printed++;
    }
  }
  if (n_printed == 0)
    g_printerr("There is no table %s.\n", argv[1]);
  return n_printed == 0;
}
