#include "solve/ip/gw-loads.h"

#include "solve/ip/gw-formulation.h"

typedef struct {
  const GwProblem *problem;
  GwLinks undone_by; /* setup to cleanups */
  guint *brought_by; /* by activity: 1 + the last tie that brought it */
  guint *called_by;  /* by setup: likewise, once it has called for all its cleanups */
  GwLinksDraft draft;
} Gatherer;

static void
bring(Gatherer *gatherer, guint tie, guint activity)
{
  if (gatherer->brought_by[activity] != tie + 1)
    g_array_append_val(gatherer->draft.to, activity);
  gatherer->brought_by[activity] = tie + 1;
}

/* A setup calls for those of its cleanups whose turn has not passed by the time that it runs. */
static void
bring_needs(Gatherer *gatherer, guint tie, guint test)
{
  const GwProblem *problem = gatherer->problem;

  GW_EACH_LINK (setup, problem->needs, test) {
    if (gatherer->called_by[setup] == tie + 1)
      continue;
    if (test < problem->n_tests)
      gatherer->called_by[setup] = tie + 1;
    bring(gatherer, tie, setup);
    GW_EACH_LINK (cleanup, gatherer->undone_by, setup)
      if (problem->n_tests + cleanup > test)
        bring(gatherer, tie, gw_activity_count(problem) + cleanup);
  }
}

/* By the problem's ties, their setups and cleanups as activities. */
static GwLinks
gather(const GwProblem *problem, guint n_activities)
{
  const GwWider *wider = problem->wider;
  g_autofree guint *brought_by = g_new0(guint, n_activities + 1);
  g_autofree guint *called_by = g_new0(guint, problem->n_setups + 1);
  Gatherer gatherer = {problem, {NULL}, brought_by, called_by, gw_links_begin()};
  GArray *brought = gatherer.draft.to;

  gw_links_reverse(&wider->undoes, wider->n_cleanups, problem->n_setups, &gatherer.undone_by);
  for (guint tie = 0; tie < wider->n_ties; tie++) {
    guint first = brought->len;

    GW_EACH_LINK (test, wider->ties, tie)
      bring_needs(&gatherer, tie, test);
    for (guint i = first; i < brought->len; i++)
      if (g_array_index(brought, guint, i) >= problem->n_setups)
        bring_needs(&gatherer, tie, g_array_index(brought, guint, i) - problem->n_setups);
    gw_links_end_row(&gatherer.draft);
  }
  gw_links_clear(&gatherer.undone_by);
  return gw_links_finish(&gatherer.draft);
}

static int
compare_falling(gconstpointer a, gconstpointer b, gpointer data)
{
  const gint64 *time = data;

  return (time[*(const guint *)a] < time[*(const guint *)b]) -
         (time[*(const guint *)a] > time[*(const guint *)b]);
}

GwLoads
gw_loads_new(const GwProblem *problem)
{
  guint n_ties = problem->wider->n_ties;
  guint n_activities = gw_activity_count(problem) + problem->wider->n_cleanups;
  g_auto(GwLinks) brought = gather(problem, n_activities);
  g_autofree gint64 *alone = g_new0(gint64, n_ties + 1);
  g_autofree guint *n_bringers = g_new0(guint, n_activities + 1);
  g_autofree guint *share_of = g_new0(guint, n_activities + 1);
  GwLinksDraft brings = gw_links_begin();
  GwLoads loads = {n_ties, g_new0(guint, n_ties + 1), g_new0(gint64, n_ties + 1),
                   .activity = g_new0(guint, n_activities + 1)};

  for (guint tie = 0; tie < n_ties; tie++) {
    GW_EACH_LINK (test, problem->wider->ties, tie)
      alone[tie] += problem->test_time[test];
    GW_EACH_LINK (activity, brought, tie) {
      alone[tie] += gw_activity_time(problem, activity);
      n_bringers[activity] += gw_activity_time(problem, activity) > 0;
    }
    loads.tie[tie] = tie;
    loads.longest = MAX(loads.longest, alone[tie]);
  }
  g_qsort_with_data(loads.tie, (int)n_ties, sizeof *loads.tie, compare_falling, alone);

  for (guint activity = 0; activity < n_activities; activity++) {
    share_of[activity] = loads.n_shares;
    if (n_bringers[activity] > 1)
      loads.activity[loads.n_shares++] = activity;
  }
  for (guint rank = 0; rank < n_ties; rank++) {
    loads.own_time[rank] = alone[loads.tie[rank]];
    GW_EACH_LINK (activity, brought, loads.tie[rank]) {
      if (n_bringers[activity] > 1) {
        loads.own_time[rank] -= gw_activity_time(problem, activity);
        g_array_append_val(brings.to, share_of[activity]);
      }
    }
    gw_links_end_row(&brings);
  }
  loads.brings = gw_links_finish(&brings);
  return loads;
}

void
gw_loads_clear(GwLoads *loads)
{
  g_free(loads->tie);
  g_free(loads->own_time);
  g_free(loads->activity);
  gw_links_clear(&loads->brings);
}
