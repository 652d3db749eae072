/* 2-opt: reverse a segment of the order.
 *
 * The segment holds the same tests and opens the same setups either way round, so nothing outside
 * it moves. Inside it, an open setup runs before its first user going forward, and before its last
 * user going backward. Both are kept up to date as the segment grows. */
#include "solve/ant/gw-two-opt.h"

#define UNUSED G_MAXUINT

typedef struct {
  const GwPrefix *before; /* the tests ahead of the segment */
  const guint *order;
  guint *last_user;      /* by setup: a position in the segment, or UNUSED */
  gint64 *backward_time; /* by position: the test, with the setups that it opens going backward */
} Segment;

/* Returns the time that the test at `end` takes going forward. */
static gint64
extend(Segment *segment, guint end)
{
  const GwProblem *problem = segment->before->problem;
  guint test = segment->order[end];
  gint64 forward_time = problem->test_time[test] + segment->before->open_time[test];

  segment->backward_time[end] = forward_time;
  if (segment->before->open_time[test] == 0)
    return forward_time;

  for (guint i = problem->needs.first[test]; i < problem->needs.first[test + 1]; i++) {
    guint setup = problem->needs.to[i];

    if (segment->before->n_served[setup] > 0)
      continue;
    if (segment->last_user[setup] != UNUSED) {
      segment->backward_time[segment->last_user[setup]] -= problem->setup_time[setup];
      forward_time -= problem->setup_time[setup];
    }
    segment->last_user[setup] = end;
  }
  return forward_time;
}

static guint
find_best_end(Segment *segment, guint start)
{
  const GwProblem *problem = segment->before->problem;
  gint64 length = 0;
  gint64 forward_cost = 0;
  gint64 best_gain = 0;
  guint best_end = start;

  memset(segment->last_user, 0xff, problem->n_setups * sizeof(guint));
  for (guint end = start; end < problem->n_tests; end++) {
    gint64 now = 0;
    gint64 backward_cost = 0;

    length += extend(segment, end);
    forward_cost += problem->test_weight[segment->order[end]] * length;
    for (guint position = end + 1; position-- > start;) {
      now += segment->backward_time[position];
      backward_cost += problem->test_weight[segment->order[position]] * now;
    }
    if (forward_cost - backward_cost > best_gain) {
      best_gain = forward_cost - backward_cost;
      best_end = end;
    }
  }
  return best_end;
}

static void
reverse(guint *order, guint start, guint end)
{
  for (; start < end; start++, end--) {
    guint test = order[start];

    order[start] = order[end];
    order[end] = test;
  }
}

gboolean
gw_two_opt_sweep(GwPrefix *scratch, guint *order, GwProgress *progress,
                 const GwAntListener *listener)
{
  const GwProblem *problem = scratch->problem;
  g_autofree guint *last_user = g_new(guint, problem->n_setups + 1);
  g_autofree gint64 *backward_time = g_new(gint64, problem->n_tests + 1);
  Segment segment = {scratch, order, last_user, backward_time};
  gboolean improved = FALSE;

  gw_prefix_truncate(scratch, 0);
  for (guint start = 0; start + 1 < problem->n_tests && !gw_progress_should_stop(progress);
       start++) {
    guint end = find_best_end(&segment, start);

    reverse(order, start, end);
    gw_ant_tell(listener, GW_ANT_TRIED_REVERSALS, .order = order, .start = start, .end = end);
    improved |= end > start;
    gw_prefix_push(scratch, order[start]);
  }
  return improved;
}
