/* Measures `auto`, and prints the tables of docs/benchmarks.md. It fails if two methods contradict
 * each other; a missed target is only reported, as it depends on the machine. */
#include "bench/gw-trial.h"

#include <math.h>

#define RIVAL_SECONDS 2
#define OPEN_SECONDS 5

typedef struct {
  const char *name;
  GwRecipe recipe;
  double target; /* seconds for a proof, or 0 */
} Case;

// clang-format off
#define DENSE(tests, setups) {tests, setups, 0.5, {1, 10}, {1, 5}, {1, 1}, 1}
#define FEW(tests, setups) {tests, setups, 0.15, {1, 10}, {1, 3000}, {1, 1}, 1}
#define LARGE(tests) {tests, (tests) / 5, 15.0 / (tests), {1, 10}, {1, 50}, {1, 5}, 1}
#define FIXTURES {2000, 80, 0.04, {1, 10}, {1, 3000}, {1, 1}, 1}
#define HEAVY_SPARSE {100, 90, 0.05, {1, 10}, {1, 100}, {1, 1}, 1}
#define SPARSE(seed) {101, 90, 0.15, {1, 10}, {1, 5}, {1, 1}, seed}
#define SUITE(seed) {200, 30, 0.105, {1, 10}, {20, 300}, {1, 5}, seed}
// clang-format on

static const Case compared[] = {
    {"Dense 20 × 18", DENSE(20, 18)},         {"Dense 50 × 45", DENSE(50, 45)},
    {"Dense 100 × 90", DENSE(100, 90)},       {"Heavy sparse 100 × 90", HEAVY_SPARSE},
    {"Few setups 2,000 × 12", FEW(2000, 12)}, {"Large 10,000 × 2,000", LARGE(10000)},
};

static const Case proofs[] = {
    {"Dense 50 × 45", DENSE(50, 45), 0.1},       {"Dense 150 × 135", DENSE(150, 135), 5},
    {"Dense 200 × 180", DENSE(200, 180), 60},    {"Suite 200 × 30, seed 2", SUITE(2), 10},
    {"Suite 200 × 30, seed 4", SUITE(4), 10},    {"Few setups 2,000 × 12", FEW(2000, 12), 0.2},
    {"Few setups 2,000 × 16", FEW(2000, 16), 2}, {"Few setups 2,000 × 24", FEW(2000, 24), 10},
};

static const Case scaled[] = {
    {"Fixtures 2,000 × 80", FIXTURES},
    {"Large 10,000 × 2,000", LARGE(10000)},
    {"Large 100,000 × 20,000", LARGE(100000)},
};

static const Case stopped[] = {
    {"Dense 300 × 270", DENSE(300, 270)},
    {"Few setups 2,000 × 40", FEW(2000, 40)},
    {"Large 30,000 × 6,000", LARGE(30000)},
    {"Large 100,000 × 20,000", LARGE(100000)},
};

static void
compare_methods(void)
{
  static const char *const methods[] = {"auto", "bb-dfs", "ip-ordering", "aco", "greedy"};

  g_print("### Methods side by side, %d s each\n\n| Campaign |", RIVAL_SECONDS);
  for (guint i = 0; i < G_N_ELEMENTS(methods); i++)
    g_print(" `%s` |", methods[i]);
  g_print("\n|---|---|---|---|---|---|\n");

  for (const Case *each = compared; each < compared + G_N_ELEMENTS(compared); each++) {
    GwOutcome ours = {0};

    g_print("| %s |", each->name);
    for (guint i = 0; i < G_N_ELEMENTS(methods); i++) {
      GwOutcome outcome = gw_trial_run(&each->recipe, &(GwTrial){methods[i], RIVAL_SECONDS});

      ours = i == 0 ? outcome : ours;
      if (outcome.refused) {
        g_print(" too large |");
        continue;
      }
      gw_trial_check_agreement(&ours, &outcome);
      g_print(" %.3f s, ", outcome.seconds);
      g_print("%s", gw_trial_quality(&outcome, fmax(ours.bound, outcome.bound)).text);
      g_print(", %.0f MiB |", outcome.peak_mib);
    }
    g_print("\n");
  }
}

static void
time_proofs(void)
{
  g_print(
      "\n### Proofs by `auto`\n\n"
      "| Campaign | Target | One thread | All %u cores | Peak memory |\n|---|---|---|---|---|\n",
      g_get_num_processors());

  for (const Case *each = proofs; each < proofs + G_N_ELEMENTS(proofs); each++) {
    double limit = CLAMP(each->target, 10, 20);
    GwOutcome outcomes[] = {gw_trial_run(&each->recipe, &(GwTrial){"auto", limit, 1}),
                            gw_trial_run(&each->recipe, &(GwTrial){"auto", limit})};

    gw_trial_check_agreement(&outcomes[0], &outcomes[1]);
    g_print("| %s | %g s, %s |", each->name, each->target,
            outcomes[1].proved && outcomes[1].seconds <= each->target ? "met" : "missed");
    for (guint i = 0; i < G_N_ELEMENTS(outcomes); i++) {
      g_print(" %.3f s, ", outcomes[i].seconds);
      g_print("%s", gw_trial_quality(&outcomes[i], outcomes[i].bound).text);
      g_print(" |");
    }
    g_print(" %.0f MiB |\n", outcomes[1].peak_mib);
  }
}

static void
scale_up(void)
{
  g_print("\n### Scale, from the JSON file, with a limit of %d s\n\n"
          "| Campaign | First order | Solving ended after | Result | Peak memory |\n"
          "|---|---|---|---|---|\n",
          OPEN_SECONDS);

  for (const Case *each = scaled; each < scaled + G_N_ELEMENTS(scaled); each++) {
    GwOutcome outcome =
        gw_trial_run(&each->recipe, &(GwTrial){"auto", OPEN_SECONDS, .from_json = TRUE});

    g_print("| %s | %.2f s | %.2f s | ", each->name, outcome.first_seconds, outcome.seconds);
    g_print("%s", gw_trial_quality(&outcome, outcome.bound).text);
    g_print(" | %.0f MiB |\n", outcome.peak_mib);
  }
}

static void
time_stops(void)
{
  static const double moments[] = {0.01, 0.1, 0.3, 1, 4};

  g_print("\n### From Stop to the result\n\n| Campaign |");
  for (guint i = 0; i < G_N_ELEMENTS(moments); i++)
    g_print(" After %g s |", moments[i]);
  g_print("\n|---|---|---|---|---|---|\n");

  for (const Case *each = stopped; each < stopped + G_N_ELEMENTS(stopped); each++) {
    g_print("| %s |", each->name);
    for (guint i = 0; i < G_N_ELEMENTS(moments); i++) {
      GwTrial trial = {"auto", 60, .cancel_after = moments[i]};

      g_print(" %.0f ms |", 1000 * gw_trial_run(&each->recipe, &trial).stop_seconds);
    }
    g_print("\n");
  }
}

/* Campaigns that resist a proof, against the best orders that any run has found, by seed. */
static void
compare_with_best_known(void)
{
  static const double known[] = {43007, 43503, 41914, 43760, 46624, 43678, 42414,
                                 46300, 44273, 44312, 48079, 43358, 45830, 45702,
                                 44576, 45574, 45340, 42401, 43506, 40726};
  guint n_reached = 0;

  g_print("\n### Sparse 101 × 90, 10 s each\n\n");
  for (guint32 seed = 1; seed <= G_N_ELEMENTS(known); seed++) {
    GwOutcome outcome = gw_trial_run(&(GwRecipe)SPARSE(seed), &(GwTrial){"auto", 10});

    gw_trial_check_agreement(&outcome, &(GwOutcome){.objective = known[seed - 1]});
    n_reached += outcome.objective <= known[seed - 1];
    if (outcome.objective != known[seed - 1])
      g_print("Seed %u: %.0f, against %.0f. ", seed, outcome.objective, known[seed - 1]);
  }
  g_print("%u of %zu reach the best known order.\n", n_reached, G_N_ELEMENTS(known));
}

int
main(int argc, char **argv)
{
  static const GwTable tables[] = {{"methods", compare_methods},
                                   {"proofs", time_proofs},
                                   {"scale", scale_up},
                                   {"stops", time_stops},
                                   {"sparse", compare_with_best_known},
                                   {NULL}};

  return gw_trial_main(tables, argv);
}
