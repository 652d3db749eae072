/* Measures the paper's methods against their targets, and fails if one is missed. Each figure is
 * the worst of three campaigns, or of three moments to stop at. */
#include "model/gw-generator.h"
#include "support/gw-test-support.h"

#include <math.h>

#define N_TRIALS 3
#define SIZE_20X18 2
#define SIZE_50X45 5
#define MOST_SECONDS_TO_STOP 0.5

static gboolean all_met = TRUE;

static GwCampaign *
generate(guint size, guint trial)
{
  guint n_presets = 0;
  GwRecipe recipe = gw_presets(&n_presets)[size].recipe;

  recipe.seed = 1 + trial;
  return gw_generate(&recipe, NULL);
}

static void
report(const char *method, guint size, const char *figure, double measured, double target)
{
  guint n_presets = 0;
  const GwRecipe *recipe = &gw_presets(&n_presets)[size].recipe;

  g_print("| `%s` | %ux%u | %s | %.3f | %g | %s |\n", method, recipe->tests, recipe->setups, figure,
          measured, target, measured <= target ? "yes" : "NO");
  all_met &= measured <= target;
}

static GwResult *
solve(GwCampaign *campaign, const char *method, double time_limit)
{
  GwSettings settings = gw_test_settings(method, NULL);

  settings.time_limit = time_limit;
  return gw_test_solve(campaign, &settings);
}

static void
measure_proof(const char *method, double target)
{
  double worst = 0;

  for (guint trial = 0; trial < N_TRIALS; trial++) {
    g_autoptr(GwCampaign) campaign = generate(SIZE_20X18, trial);
    g_autoptr(GwResult) result = solve(campaign, method, 2 * target);

    worst = fmax(worst, result->status == GW_STATUS_OPTIMAL ? result->seconds : INFINITY);
  }
  report(method, SIZE_20X18, "seconds to prove", worst, target);
}

static void
measure_ants(guint size)
{
  double worst_excess = 0;
  double worst_seconds = 0;

  for (guint trial = 0; trial < N_TRIALS; trial++) {
    g_autoptr(GwCampaign) campaign = generate(size, trial);
    g_autoptr(GwResult) ants = solve(campaign, "aco", GW_DEFAULT_TIME_LIMIT);
    g_autoptr(GwResult) exact = solve(campaign, "auto", GW_DEFAULT_TIME_LIMIT);

    worst_excess = fmax(worst_excess, (double)ants->schedule->total / (double)exact->bound - 1);
    worst_seconds = fmax(worst_seconds, ants->seconds);
  }
  report("aco", size, "percent above the optimum", 100 * worst_excess, 3);
  report("aco", size, "seconds", worst_seconds, 1);
}

typedef struct {
  GCancellable *cancellable;
  double seconds;
} Alarm;

static gpointer
cancel_later(gpointer data)
{
  const Alarm *alarm = data;

  g_usleep((gulong)(alarm->seconds * G_USEC_PER_SEC));
  g_cancellable_cancel(alarm->cancellable);
  return NULL;
}

static void
measure_stop(const char *method, const char *options)
{
  static const double moments[N_TRIALS] = {0.05, 0.5, 2};
  double worst = 0;

  for (guint trial = 0; trial < N_TRIALS; trial++) {
    g_autoptr(GwCampaign) campaign = generate(SIZE_50X45, trial);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    GwSettings settings = gw_test_settings(method, options);
    Alarm alarm = {cancellable, moments[trial]};
    GThread *thread = g_thread_new("alarm", cancel_later, &alarm);
    g_autoptr(GwResult) stopped = gw_solve(campaign, &settings, cancellable, NULL);

    g_thread_join(thread);
    settings.time_limit = moments[trial];
    g_autoptr(GwResult) limited = gw_test_solve(campaign, &settings);
    worst = fmax(worst, fmax(stopped->seconds, limited->seconds) - moments[trial]);
  }
  report(method, SIZE_50X45, "seconds past a stop or limit", worst, MOST_SECONDS_TO_STOP);
}

int
main(void)
{
  static const char *const exact[] = {"bb-dfs",      "bb-bfs",      "bb-best",
                                      "ip-position", "ip-sequence", "ip-ordering"};

  g_print("| Method | Size | Figure | Worst | Target | Met |\n|---|---|---|--:|--:|---|\n");
  measure_proof("bb-dfs", 3);
  measure_proof("bb-best", 3);
  measure_proof("ip-ordering", 10);
  for (guint size = 0; size < GW_N_PAPER_PRESETS; size++)
    measure_ants(size);
  measure_stop("aco", "generations=1000000000");
  for (guint i = 0; i < G_N_ELEMENTS(exact); i++)
    measure_stop(exact[i], NULL);
  return all_met ? EXIT_SUCCESS : EXIT_FAILURE;
}
