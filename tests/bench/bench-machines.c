/* Measures `auto` on the wider model, and prints the tables of docs/benchmarks.md. It fails if two
 * runs contradict each other; a missed target is only reported, as it depends on the machine. */
#include "bench/gw-shapes.h"
#include "bench/gw-trial.h"

#include <math.h>

#define SEARCH_SECONDS 10
#define SCALE_SECONDS 5

typedef struct {
  const char *name;
  GwRecipe recipe;
  GwShape shape;
} Case;

// clang-format off
#define ON(n, aim) .machines = (n), .has_goal = TRUE, .goal = GW_GOAL_##aim
#define DENSE(tests, setups, ...) {tests, setups, 0.5, {1, 10}, {1, 5}, {1, 1}, 1, __VA_ARGS__}
#define HEAVY(...) {100, 90, 0.05, {1, 10}, {1, 100}, {1, 1}, 1, __VA_ARGS__}
#define SUITE(...) {200, 30, 0.105, {1, 10}, {20, 300}, {1, 5}, 1, __VA_ARGS__}
#define FEW(...) {2000, 12, 0.15, {1, 10}, {1, 3000}, {1, 1}, 1, __VA_ARGS__}
#define LARGE(tests, ...) {tests, (tests) / 5, 15.0 / (tests), {1, 10}, {1, 50}, {1, 5}, 1, __VA_ARGS__}
#define LAB(tests, setups, n_transient, ...) {tests, setups, 0.15, {1, 20}, {5, 30}, {1, 4}, 1, .transient = (n_transient), .kinds = 3, __VA_ARGS__}
#define SHAPED(tests, setups, ...) {tests, setups, .seed = 1, __VA_ARGS__}
// clang-format on

static const Case searched[] = {
    {"Dense 50 × 45", DENSE(50, 45, ON(4, FINISH))},
    {"Heavy sparse 100 × 90", HEAVY(ON(4, FINISH))},
    {"Suite 200 × 30", SUITE(ON(4, FINISH))},
    {"Few setups 2,000 × 12", FEW(ON(8, FINISH))},
    {"Packages 1,000 × 1,500", SHAPED(1000, 1500, ON(8, FINISH)), gw_shape_packages},
    {"Scopes 9,000 × 600", SHAPED(9000, 600, ON(16, FINISH)), gw_shape_scopes},
    {"Lab 120 × 20", LAB(120, 10, 10, ON(4, FINISH))},
    {"Dense 50 × 45", DENSE(50, 45, ON(4, RESULTS))},
    {"Heavy sparse 100 × 90", HEAVY(ON(4, RESULTS))},
    {"Suite 200 × 30", SUITE(ON(4, RESULTS))},
    {"Packages 1,000 × 1,500", SHAPED(1000, 1500, ON(8, RESULTS)), gw_shape_packages},
    {"Scopes 9,000 × 600", SHAPED(9000, 600, ON(4, RESULTS)), gw_shape_scopes},
    {"Lab 120 × 20", LAB(120, 10, 10, ON(4, RESULTS))},
};

static const struct {
  const char *name;
  GwRecipe recipe; /* with the first count of machines */
  guint most_machines;
  guint n_seeds;
  double target;
} proofs[] = {
    {"Dense 20 × 18", DENSE(20, 18, ON(2, FINISH)), 4, 5, 1},
    {"Dense 20 × 18", DENSE(20, 18, ON(2, RESULTS)), 4, 5, 1},
    {"Dense 30 × 25", DENSE(30, 25, ON(3, FINISH)), 3, 5, 10},
    {"Lab 10 × 14", LAB(10, 5, 9, ON(1, FINISH)), 5, 20, 1},
    {"Lab 10 × 14", LAB(10, 5, 9, ON(1, RESULTS)), 5, 20, 1},
};

static const Case scaled[] = {
    {"Large 10,000 × 2,000", LARGE(10000, ON(16, FINISH))},
    {"Large 10,000 × 2,000", LARGE(10000, ON(16, RESULTS))},
    {"Large 100,000 × 20,000", LARGE(100000, ON(64, FINISH))},
    {"Large 100,000 × 20,000", LARGE(100000, ON(64, RESULTS))},
    {"Scopes 100,000 × 6,000", SHAPED(100000, 6000, ON(64, FINISH)), gw_shape_scopes},
};

static GwOutcome
run(const Case *each, GwTrial trial)
{
  trial.shape = each->shape;
  return gw_trial_run(&each->recipe, &trial);
}

static void
start_row(const Case *each)
{
  g_print("| %s | %u | %s |", each->name, each->recipe.machines, gw_goal_id(each->recipe.goal));
}

static void
print_excess(const GwOutcome *outcome, const GwOutcome *ours)
{
  if (outcome->refused) {
    g_print(" cannot |");
    return;
  }
  gw_trial_check_agreement(ours, outcome);
  g_print(" %+.1f%% |", 100 * (outcome->objective / ours->objective - 1));
}

static void
compare_methods(void)
{
  static const GwTrial rivals[] = {
      {"auto", 1}, {"listed", 1}, {"chunks", 1}, {"longest", 1}, {"ip-assign", SEARCH_SECONDS},
  };

  g_print("| Campaign | Machines | Goal | `auto`, %d s |", SEARCH_SECONDS);
  g_print(" `auto`, 1 s | `listed` | `chunks` | `longest` | `ip-assign`, %d s |\n", SEARCH_SECONDS);
  g_print("|---|--:|---|---|--:|--:|--:|--:|--:|\n");
  for (const Case *each = searched; each < searched + G_N_ELEMENTS(searched); each++) {
    GwOutcome ours = run(each, (GwTrial){"auto", SEARCH_SECONDS});

    start_row(each);
    g_print(" %s |", gw_trial_quality(&ours, ours.bound).text);
    for (guint i = 0; i < G_N_ELEMENTS(rivals); i++) {
      GwOutcome outcome = run(each, rivals[i]);

      print_excess(&outcome, &ours);
    }
    g_print("\n");
  }
}

static void
time_proofs(void)
{
  g_print(
      "\n| Campaign | Machines | Goal | Proved | Slowest | Target |\n|---|--:|---|--:|--:|---|\n");
  for (guint i = 0; i < G_N_ELEMENTS(proofs); i++) {
    GwRecipe recipe = proofs[i].recipe;
    guint n_runs = 0;
    guint n_proved = 0;
    double slowest = 0;

    for (; recipe.machines <= proofs[i].most_machines; recipe.machines++) {
      for (recipe.seed = 1; recipe.seed <= proofs[i].n_seeds; recipe.seed++, n_runs++) {
        GwOutcome outcome = gw_trial_run(&recipe, &(GwTrial){"auto", 2 * proofs[i].target});

        n_proved += outcome.proved;
        slowest = MAX(slowest, outcome.seconds);
      }
    }
    g_print("| %s | %u", proofs[i].name, proofs[i].recipe.machines);
    if (proofs[i].most_machines > proofs[i].recipe.machines)
      g_print(" to %u", proofs[i].most_machines);
    g_print(" | %s | %u of %u | %.3f s | %g s, %s |\n", gw_goal_id(recipe.goal), n_proved, n_runs,
            slowest, proofs[i].target, slowest <= proofs[i].target ? "met" : "missed");
  }
}

static void
scale_up(void)
{
  static const double moments[] = {0.01, 0.1, 0.3, 0.6, 1, 2, 4};

  g_print("\n| Campaign | Machines | Goal | First plan | Ended after | Result | Best usual split |"
          " Peak memory | Slowest Stop |\n|---|--:|---|--:|--:|---|--:|--:|--:|\n");
  for (const Case *each = scaled; each < scaled + G_N_ELEMENTS(scaled); each++) {
    GwOutcome outcome = run(each, (GwTrial){"auto", SCALE_SECONDS, .from_json = TRUE});
    double slowest = 0;

    for (guint i = 0; i < G_N_ELEMENTS(moments); i++)
      slowest =
          fmax(slowest, run(each, (GwTrial){"auto", 60, .cancel_after = moments[i]}).stop_seconds);
    start_row(each);
    g_print(" %.2f s | %.2f s | %s | %+.1f%% | %.0f MiB | %.0f ms |\n", outcome.first_seconds,
            outcome.seconds, gw_trial_quality(&outcome, outcome.bound).text,
            100 * (outcome.usual / outcome.objective - 1), outcome.peak_mib, 1000 * slowest);
  }
}

int
main(int argc, char **argv)
{
  static const GwTable tables[] = {
      {"methods", compare_methods}, {"proofs", time_proofs}, {"scale", scale_up}, {NULL}};

  return gw_trial_main(tables, argv);
}
