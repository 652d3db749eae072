/* Ant colony optimisation (Chao and Lin, section 5).
 *
 * An ant picks each next test by roulette, with chances in proportion to pheromone^alpha x
 * visibility^beta. Every ant leaves Q / cost on its steps; the best of a generation does so after
 * 2-opt. The paper leaves Q open. Here it is `q` x the cost of the listed order, so that `q` means
 * the same in any unit of time. */
#include "solve/ant/gw-ant.h"

#include "model/gw-error.h"
#include "model/gw-random.h"
#include "solve/ant/gw-pheromone.h"
#include "solve/ant/gw-two-opt.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_TESTS 4000

/* Stands in for a time of 0, which has no inverse. Any other time is at least 1. */
#define NO_TIME 0.5

typedef struct {
  GwProgress *progress;
  const GwAntListener *listener; /* or NULL */
  guint n_ants;
  double beta;
  double q;
  gboolean two_opt;
  double deadline;

  GwRandom random;
  GwPheromone *pheromone;
  GwPrefix *path;
  guint *left;   /* the tests that the ant has not visited */
  double *wheel; /* their chances, summed up */
  guint *leader; /* the best order of this generation */
} Colony;

static gboolean
should_stop(Colony *colony)
{
  return gw_progress_should_stop(colony->progress) ||
         gw_progress_seconds(colony->progress) >= colony->deadline;
}

/* Returns an index into `left`. */
static guint
spin_wheel(Colony *colony, guint from, guint n_left)
{
  const GwProblem *problem = colony->path->problem;
  const double *appeal = gw_pheromone_appeal(colony->pheromone, from);
  double sum = 0;
  guint pick = 0;

  for (guint i = 0; i < n_left; i++) {
    guint test = colony->left[i];
    gint64 time = problem->test_time[test] + colony->path->open_time[test];
    double visibility = (double)problem->test_weight[test] / (time > 0 ? (double)time : NO_TIME);

    sum += appeal[test] * (colony->beta == 1 ? visibility : pow(visibility, colony->beta));
    colony->wheel[i] = sum;
  }

  /* The sum is 0 once only weightless tests are left, and then any of them will do. */
  double mark = sum * gw_random_fraction(&colony->random);
  if (mark >= sum)
    return n_left - 1;
  /* NOLINTNEXTLINE(clang-analyzer-core.*): the last entry is `sum`, which ends the loop. */
  while (colony->wheel[pick] <= mark)
    pick++;
  return pick;
}

static void
walk(Colony *colony)
{
  guint n_tests = colony->path->problem->n_tests;
  guint from = n_tests;

  gw_prefix_truncate(colony->path, 0);
  for (guint test = 0; test < n_tests; test++)
    colony->left[test] = test;
  for (guint n_left = n_tests; n_left > 0; n_left--) {
    guint pick = spin_wheel(colony, from, n_left);

    gw_ant_tell(colony->listener, GW_ANT_CHOSE, .order = colony->path->order,
                .candidates = colony->left, .wheel = colony->wheel, .n_candidates = n_left,
                .pick = pick);
    from = colony->left[pick];
    colony->left[pick] = colony->left[n_left - 1];
    gw_prefix_push(colony->path, from);
  }
}

static void
deposit(Colony *colony, const guint *order, gint64 cost)
{
  double amount = colony->q / (double)MAX(cost, 1);

  gw_pheromone_deposit(colony->pheromone, order, amount);
  gw_ant_tell(colony->listener, GW_ANT_DEPOSITED, colony->pheromone, order, .amount = amount);
}

static void
run_generation(Colony *colony)
{
  GwPrefix *path = colony->path;
  gint64 leader_cost = GW_NO_COST;

  for (guint ant = 0; ant < colony->n_ants && (ant == 0 || !should_stop(colony)); ant++) {
    walk(colony);
    if (path->cost >= leader_cost) {
      deposit(colony, path->order, path->cost);
      continue;
    }
    if (ant > 0)
      deposit(colony, colony->leader, leader_cost);
    memcpy(colony->leader, path->order, path->length * sizeof(guint));
    leader_cost = gw_progress_offer(colony->progress, colony->leader);
  }

  while (colony->two_opt && !should_stop(colony) &&
         gw_two_opt_sweep(path, colony->leader, colony->progress, colony->listener))
    leader_cost = gw_progress_offer(colony->progress, colony->leader);
  deposit(colony, colony->leader, leader_cost);
}

static void
run_colony(const GwProblem *problem, const GwSettings *settings, GwProgress *progress,
           const GwAntListener *listener, double deadline)
{
  g_autoptr(GwPheromone) pheromone = gw_pheromone_new(problem->n_tests);
  g_autoptr(GwPrefix) path = gw_prefix_new(problem);
  g_autofree guint *left = g_new(guint, problem->n_tests + 1);
  g_autofree double *wheel = g_new(double, problem->n_tests + 1);
  g_autofree guint *leader = g_new(guint, problem->n_tests + 1);
  guint n_generations = (guint)gw_settings_get(settings, "generations");
  guint generation = 0;

  for (guint test = 0; test < problem->n_tests; test++)
    gw_prefix_push(path, test);

  Colony colony = {
      .progress = progress,
      .listener = listener,
      .n_ants = (guint)gw_settings_get(settings, "ants"),
      .beta = gw_settings_get(settings, "beta"),
      .q = gw_settings_get(settings, "q") * (double)path->cost,
      .two_opt = gw_settings_get(settings, "two-opt") != 0,
      .deadline = deadline,
      .random = {settings->seed},
      .pheromone = pheromone,
      .path = path,
      .left = left,
      .wheel = wheel,
      .leader = leader,
  };

  for (; generation < n_generations && !should_stop(&colony); generation++) {
    gw_ant_tell(listener, GW_ANT_SETS_OUT, pheromone);
    gw_pheromone_update(pheromone, gw_settings_get(settings, "alpha"),
                        gw_settings_get(settings, "rho"), progress);
    gw_ant_tell(listener, GW_ANT_EVAPORATED, pheromone);
    if (gw_progress_wants_insight(progress))
      gw_progress_take_insight(progress, gw_pheromone_picture(pheromone, generation));
    run_generation(&colony);
  }
  gw_progress_take_insight(progress, gw_pheromone_picture(pheromone, generation));
}

/* `message` takes the number of tests, the size of the matrix and the limit. */
static gboolean
check_size(const GwProblem *problem, const char *message, GError **error)
{
  if (problem->n_tests <= MAX_TESTS)
    return TRUE;

  g_autofree char *size =
      g_format_size_full(gw_pheromone_bytes(problem->n_tests), G_FORMAT_SIZE_IEC_UNITS);
  return gw_fail(error, GW_ERROR_TOO_LARGE, message, gw_number_text(problem->n_tests, 0).text, size,
                 gw_number_text(MAX_TESTS, 0).text);
}

gboolean
gw_ant_solve(const GwProblem *problem, const GwSettings *settings, GwProgress *progress,
             const GwAntListener *listener, GError **error)
{
  if (!check_size(problem,
                  _("the pheromone matrix for %s tests would take %s, and the limit is %s tests; "
                    "use the method auto"),
                  error))
    return FALSE;
  run_colony(problem, settings, progress, listener, INFINITY);
  return TRUE;
}

static gboolean
solve(const GwProblem *problem, const GwSettings *settings, GwProgress *progress, GError **error)
{
  return gw_ant_solve(problem, settings, progress, NULL, error);
}

const char *const gw_start_choices[] = {"aco", "none", NULL};

gboolean
gw_ant_start(const GwProblem *problem, const GwSettings *settings, GwProgress *progress,
             GError **error)
{
  GwSettings standard = gw_settings_default(&gw_method_aco);

  if (gw_settings_get(settings, "start") == GW_START_NONE)
    return TRUE;
  if (!check_size(problem,
                  _("the pheromone matrix for %s tests would take %s, and the limit is %s tests; "
                    "set start=none, or use the method auto"),
                  error))
    return FALSE;

  standard.seed = settings->seed;
  run_colony(problem, &standard, progress, NULL,
             gw_progress_seconds(progress) + gw_progress_seconds_left(progress) / 2);
  return TRUE;
}

/* The ranges of alpha and beta keep every product of powers within a double. */
static const GwOption options[] = {
    {"generations", GW_OPTION_INTEGER, N_("Generations"), N_("How often the colony sets out."), 300,
     1, 1e9},
    {"ants", GW_OPTION_INTEGER, N_("Ants"), N_("The orders built in each generation."), 20, 1, 1e5},
    {"alpha", GW_OPTION_REAL, N_("Pheromone Influence (α)"),
     N_("How strongly ants follow the trails of earlier ants."), 3, 0, 10},
    {"beta", GW_OPTION_REAL, N_("Visibility Influence (β)"),
     N_("How strongly ants prefer a test that gives a result soon."), 1, 0, 10},
    {"rho", GW_OPTION_REAL, N_("Evaporation (ρ)"),
     N_("The share of the pheromone that fades in each generation."), 0.1, 0, 1},
    {"q", GW_OPTION_REAL, N_("Deposit (Q)"),
     N_("The pheromone left by an ant that equals the listed order. Trails start at 1."), 0.01, 0,
     1000},
    {"two-opt", GW_OPTION_SWITCH, N_("2-Opt"),
     N_("Improve each generation’s best order by reversing segments."), TRUE, 0, 1},
};

const GwMethod gw_method_aco = {
    .id = "aco",
    .title = N_("Ant Colony"),
    .summary = N_("Ants learn good orders from each other’s trails: quick and close to the best, "
                  "but it proves nothing."),
    .plans = GW_MODEL_RESULTS,
    .solve = solve,
    .options = options,
    .n_options = G_N_ELEMENTS(options),
};
