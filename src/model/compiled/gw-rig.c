#include "model/compiled/gw-rig.h"

enum {
  STANDS = 1,
  RAN = 2,
  NEEDED = 4, /* by the test that is running */
};

GwRig
gw_rig_begin(const GwProblem *problem)
{
  return (GwRig){problem, .state = g_new0(guint8, problem->n_setups + 1),
                 .ran = g_array_new(FALSE, FALSE, sizeof(guint)),
                 .fleeting = g_array_new(FALSE, FALSE, sizeof(guint))};
}

void
gw_rig_clear(GwRig *rig)
{
  g_clear_pointer(&rig->state, g_free);
  g_clear_pointer(&rig->ran, g_array_unref);
  g_clear_pointer(&rig->fleeting, g_array_unref);
}

void
gw_rig_reset(GwRig *rig)
{
  for (guint i = 0; i < rig->ran->len; i++)
    rig->state[g_array_index(rig->ran, guint, i)] = 0;
  g_array_set_size(rig->ran, 0);
  g_array_set_size(rig->fleeting, 0);
  rig->now = rig->total = 0;
}

gint64
gw_rig_quote(const GwRig *rig, guint test)
{
  gint64 time = rig->problem->test_time[test];

  GW_EACH_LINK (setup, rig->problem->needs, test)
    time += (rig->state[setup] & STANDS) ? 0 : rig->problem->setup_time[setup];
  return time;
}

static void
undo_unneeded(GwRig *rig, guint test)
{
  const GwProblem *problem = rig->problem;
  guint *fleeting = (guint *)rig->fleeting->data;
  guint kept = 0;

  GW_EACH_LINK (setup, problem->needs, test)
    rig->state[setup] |= NEEDED;
  for (guint i = 0; i < rig->fleeting->len; i++) {
    guint8 stays = NEEDED;

    GW_EACH_LINK (transient, problem->wider->rests_on, fleeting[i])
      stays &= rig->state[transient];
    if (stays)
      fleeting[kept++] = fleeting[i];
    else
      rig->state[fleeting[i]] &= ~STANDS;
  }
  if (kept < rig->fleeting->len)
    g_array_set_size(rig->fleeting, kept);
  GW_EACH_LINK (setup, problem->needs, test)
    rig->state[setup] &= ~NEEDED;
}

void
gw_rig_run(GwRig *rig, guint test)
{
  const GwProblem *problem = rig->problem;

  GW_EACH_LINK (setup, problem->needs, test) {
    if (rig->state[setup] & STANDS)
      continue;
    if (rig->state[setup] == 0)
      g_array_append_val(rig->ran, setup);
    if (gw_problem_is_fleeting(problem, setup))
      g_array_append_val(rig->fleeting, setup);
    rig->state[setup] = STANDS | RAN;
    rig->now += problem->setup_time[setup];
  }
  rig->now += problem->test_time[test];
  rig->total += problem->test_weight[test] * rig->now;
  if (rig->fleeting->len > 0)
    undo_unneeded(rig, test);
}

void
gw_rig_finish(GwRig *rig)
{
  const GwProblem *problem = rig->problem;

  for (guint cleanup = 0; problem->wider != NULL && cleanup < problem->wider->n_cleanups;
       cleanup++) {
    guint8 state = 0;

    GW_EACH_LINK (setup, problem->wider->undoes, cleanup)
      state |= rig->state[setup];
    if (state & RAN)
      gw_rig_run(rig, problem->n_tests + cleanup);
  }
}

void
gw_rig_run_all(GwRig *rig, const guint *tests, guint n_tests)
{
  gw_rig_reset(rig);
  for (guint i = 0; i < n_tests; i++)
    gw_rig_run(rig, tests[i]);
  gw_rig_finish(rig);
}

GwPrice
gw_plan_price(const GwProblem *problem, const guint *order, const guint *machine_of)
{
  if (problem->wider == NULL) {
    gint64 cost = gw_problem_cost(problem, order);

    return (GwPrice){cost, cost};
  }

  g_auto(GwRig) rig = gw_rig_begin(problem);
  g_autofree guint *machine_at = g_new0(guint, problem->n_tests + 1);
  gint64 finish = 0;
  gint64 total = 0;

  for (guint i = 0; machine_of != NULL && i < problem->n_tests; i++)
    machine_at[i] = machine_of[order[i]];
  g_auto(GwLinks) places = gw_links_group(machine_at, problem->n_tests, problem->wider->n_machines);
  for (guint machine = 0; machine < problem->wider->n_machines; machine++) {
    gw_rig_reset(&rig);
    GW_EACH_LINK (place, places, machine)
      gw_rig_run(&rig, order[place]);
    gw_rig_finish(&rig);
    finish = MAX(finish, rig.now);
    total += rig.total;
  }
  return (GwPrice){problem->wider->goal == GW_GOAL_FINISH ? finish : total, total};
}
