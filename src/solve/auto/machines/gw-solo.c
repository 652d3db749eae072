#include "solve/auto/machines/gw-solo.h"

#include "model/gw-limits.h"
#include "solve/auto/gw-team.h"
#include "solve/simple/gw-simple.h"

typedef struct {
  GArray *setup_time;
  guint *number_of; /* by setup of the whole, then by test: its setup in the part, or GW_NONE */
  guint *seen_by;
  GArray *row;
} Extractor;

static gboolean
need(Extractor *extractor, guint user, guint item, gint64 time)
{
  if (extractor->seen_by[item] == user)
    return FALSE;
  extractor->seen_by[item] = user;
  if (extractor->number_of[item] == GW_NONE) {
    extractor->number_of[item] = extractor->setup_time->len;
    g_array_append_val(extractor->setup_time, time);
  }
  g_array_append_val(extractor->row, extractor->number_of[item]);
  return TRUE;
}

/* The paper's model of those tests: one that others wait for turns into a setup. Waiting is ignored
 * once it takes too many links, which only lowers the bound. */
static GwProblem *
extract(const GwProblem *whole, const guint *tests, guint n_tests)
{
  guint n_items = whole->n_setups + whole->n_tests;
  GwProblem *part = g_new0(GwProblem, 1);
  GwLinksDraft needs = gw_links_begin();
  g_autofree guint *number_of = gw_new_nones(n_items);
  g_autofree guint *seen_by = gw_new_nones(n_items);
  g_autofree guint8 *is_awaited = g_new0(guint8, whole->n_tests + 1);
  g_autoptr(GArray) reached = g_array_new(FALSE, FALSE, sizeof(guint));
  Extractor extractor = {g_array_sized_new(FALSE, FALSE, sizeof(gint64), 1), number_of, seen_by,
                         needs.to};
  guint64 steps = 0;

  part->n_tests = n_tests;
  part->test_time = g_new0(gint64, n_tests + 1);
  part->test_weight = g_new0(gint64, n_tests + 1);
  for (guint i = 0; i < n_tests; i++)
    GW_EACH_LINK (earlier, whole->wider->after, tests[i])
      is_awaited[earlier] = TRUE;

  for (guint i = 0; i < n_tests; i++) {
    part->test_weight[i] = whole->test_weight[tests[i]];
    part->test_time[i] = is_awaited[tests[i]] ? 0 : whole->test_time[tests[i]];
    part->total_weight += part->test_weight[i];
    part->total_time += part->test_time[i];
    if (is_awaited[tests[i]])
      need(&extractor, i, whole->n_setups + tests[i], whole->test_time[tests[i]]);

    g_array_append_val(g_array_set_size(reached, 0), tests[i]);
    for (guint k = 0; k < reached->len; k++) {
      guint test = g_array_index(reached, guint, k);

      GW_EACH_LINK (setup, whole->needs, test)
        need(&extractor, i, setup, whole->setup_time[setup]);
      GW_EACH_LINK (earlier, whole->wider->after, test) {
        steps += 1 + gw_links_count(&whole->needs, earlier);
        if (steps < GW_MAX_LINKS / 4 &&
            need(&extractor, i, whole->n_setups + earlier, whole->test_time[earlier]))
          g_array_append_val(reached, earlier);
      }
    }
    gw_links_end_row(&needs);
  }

  part->n_setups = extractor.setup_time->len;
  part->setup_time = (gint64 *)g_array_free(extractor.setup_time, FALSE);
  for (guint setup = 0; setup < part->n_setups; setup++)
    part->total_time += part->setup_time[setup];
  part->needs = gw_links_finish_sorted(&needs, part->n_setups);
  gw_links_reverse(&part->needs, n_tests, part->n_setups, &part->users);
  return part;
}

gint64
gw_solo_order(GwFleet *fleet, guint *tests, guint n_tests, double seconds, guint n_threads)
{
  const GwContext *whole = fleet->context;
  g_autoptr(GwProblem) part = extract(fleet->problem, tests, n_tests);
  g_autofree guint *given = g_memdup2(tests, n_tests * sizeof *tests);
  gint64 bound = 0;

  if (seconds > 0 && n_tests > 0) {
    g_autoptr(GwProgress) progress = gw_progress_new_part(whole->progress, part, seconds);
    GwContext context = {progress,
                         whole->rules,
                         n_threads,
                         whole->seconds_alone,
                         whole->patience,
                         whole->seed,
                         whole->memory_cap / whole->n_threads * n_threads};

    gw_auto_solve(&context, part);
    g_auto(GwMoment) moment = gw_progress_latest(progress);
    memcpy(tests, g_bytes_get_data(moment.order, NULL), n_tests * sizeof *tests);
    bound = moment.bound;
  } else {
    gw_greedy_order(part, whole->progress, tests);
  }
  for (guint i = 0; i < n_tests; i++)
    tests[i] = given[tests[i]];
  gw_problem_settle_order(fleet->problem, tests, n_tests);
  return bound;
}

void
gw_solo_polish(GwFleet *fleet, const GwPlan *plan, double seconds, guint n_threads)
{
  GwProgress *progress = fleet->context->progress;
  double end = gw_progress_seconds(progress) + seconds;
  g_auto(GwLinks) machines = gw_plan_split(plan, fleet);
  g_auto(GwRig) rig = gw_rig_begin(fleet->problem);

  for (guint machine = 0; machine < fleet->n_machines && !gw_progress_should_stop(progress);
       machine++) {
    guint *tests = machines.to + machines.first[machine];
    guint n_tests = gw_links_count(&machines, machine);

    if (n_tests < 2)
      continue;

    g_autofree guint *trial = g_memdup2(tests, n_tests * sizeof *tests);
    double share = (end - gw_progress_seconds(progress)) / (fleet->n_machines - machine);
    gw_rig_run_all(&rig, tests, n_tests);
    gint64 total = rig.total;
    gw_solo_order(fleet, trial, n_tests, share, n_threads);
    gw_rig_run_all(&rig, trial, n_tests);
    if (rig.total < total && (!fleet->aims_to_finish || rig.now <= fleet->cost))
      memcpy(tests, trial, n_tests * sizeof *tests);
  }
  gw_fleet_offer(fleet, &(GwPlan){machines.to, plan->machine_of});
}
