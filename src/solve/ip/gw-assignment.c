/* The assignment program for the goal finish: each tie of tests chooses a machine, which then pays
 * once for all that its ties bring.
 *
 * The machines are alike, so the k-th longest tie may choose only among the first k. */
#include "solve/ip/gw-formulation.h"
#include "solve/ip/gw-loads.h"
#include "solve/simple/gw-simple.h"

#define COLUMN_END (GW_COLUMN_ONE + 1)
#define UNPLACED G_MAXUINT

typedef struct {
  GwLoads loads;
  guint n_machines; /* that can be used */
  guint *first_x;   /* by tie, the column for the first machine */
  guint first_y;
  guint *order; /* that every machine follows, or NULL until it is needed */
} Layout;

static void
free_layout(gpointer data)
{
  Layout *layout = data;

  gw_loads_clear(&layout->loads);
  g_free(layout->first_x);
  g_free(layout->order);
  g_free(layout);
}

static guint
count_choices(const Layout *layout, guint tie)
{
  return MIN(tie + 1, layout->n_machines);
}

/* From `first_y`, and likewise in any table by share and machine. */
static guint
place_of(const Layout *layout, guint share, guint machine)
{
  return share * layout->n_machines + machine;
}

static double
measure(const GwProblem *problem, gboolean whole)
{
  const GwWider *wider = problem->wider;
  double links = problem->needs.first[problem->n_tests];

  for (guint cleanup = 0; cleanup < wider->n_cleanups; cleanup++)
    GW_EACH_LINK (setup, wider->undoes, cleanup)
      links += gw_links_count(&problem->users, setup) *
               (1.0 + gw_links_count(&problem->needs, problem->n_tests + cleanup));
  return (2 * links + 2.0 * wider->n_ties + problem->n_setups) *
         MIN(wider->n_machines, wider->n_ties);
}

static guint
first_test(const GwProblem *problem, const Layout *layout, guint tie)
{
  return *gw_links_row(&problem->wider->ties, layout->loads.tie[tie]);
}

static void
add_columns(GwProgram *program, const GwProblem *problem, Layout *layout)
{
  gw_program_add_column(program, (GwColumn){'c', FALSE, GW_NO_INDEX, GW_NO_INDEX, 1, TRUE});
  for (guint tie = 0; tie < layout->loads.n_ties; tie++) {
    guint activity = problem->n_setups + first_test(problem, layout, tie);

    layout->first_x[tie] = program->columns->len;
    for (guint machine = 0; machine < count_choices(layout, tie); machine++)
      gw_program_add_column(program, (GwColumn){'x', TRUE, activity, machine});
  }
  layout->first_y = program->columns->len;
  for (guint share = 0; share < layout->loads.n_shares; share++)
    for (guint machine = 0; machine < layout->n_machines; machine++)
      gw_program_add_column(program, (GwColumn){'y', TRUE, layout->loads.activity[share], machine});
}

static void
place_tie(GwProgram *program, const Layout *layout, guint tie)
{
  for (guint machine = 0; machine < count_choices(layout, tie); machine++)
    gw_program_add_term(program, 1, layout->first_x[tie] + machine);
  gw_program_end_row(program, GW_EXACTLY, 1);

  for (guint machine = 0; machine < count_choices(layout, tie); machine++) {
    GW_EACH_LINK (share, layout->loads.brings, tie) {
      gw_program_add_term(program, 1, layout->first_y + place_of(layout, share, machine));
      gw_program_add_term(program, -1, layout->first_x[tie] + machine);
      gw_program_end_row(program, GW_AT_LEAST, 0);
    }
  }
}

static void
end_machine(GwProgram *program, const GwProblem *problem, const Layout *layout, guint machine)
{
  const GwLoads *loads = &layout->loads;

  gw_program_add_term(program, 1, COLUMN_END);
  for (guint tie = machine; tie < loads->n_ties; tie++)
    gw_program_add_term(program, -loads->own_time[tie], layout->first_x[tie] + machine);
  for (guint share = 0; share < loads->n_shares; share++)
    gw_program_add_term(program, -gw_activity_time(problem, loads->activity[share]),
                        layout->first_y + place_of(layout, share, machine));
  gw_program_end_row(program, GW_AT_LEAST, 0);
}

static void
build(GwProgram *program, const GwProblem *problem, gboolean whole)
{
  Layout *layout = g_new0(Layout, 1);

  layout->loads = gw_loads_new(problem);
  layout->n_machines = MIN(problem->wider->n_machines, layout->loads.n_ties);
  layout->first_x = g_new(guint, layout->loads.n_ties + 1);
  program->layout = layout;
  program->free_layout = free_layout;

  add_columns(program, problem, layout);
  for (guint tie = 0; tie < layout->loads.n_ties; tie++)
    place_tie(program, layout, tie);
  for (guint machine = 0; machine < layout->n_machines; machine++)
    end_machine(program, problem, layout, machine);
}

/* Machines as they fill up. */
typedef struct {
  const GwProblem *problem;
  const Layout *layout;
  gint64 *ends;
  guint8 *has; /* by place_of() */
} Filling;

static Filling
begin_filling(const GwProblem *problem, const Layout *layout)
{
  return (Filling){problem, layout, g_new0(gint64, layout->n_machines + 1),
                   g_new0(guint8, place_of(layout, layout->loads.n_shares, 1))};
}

static void
clear_filling(Filling *filling)
{
  g_free(filling->ends);
  g_free(filling->has);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Filling, clear_filling)

static gint64
end_with(const Filling *filling, guint tie, guint machine)
{
  const GwLoads *loads = &filling->layout->loads;
  gint64 end = filling->ends[machine] + loads->own_time[tie];

  GW_EACH_LINK (share, loads->brings, tie)
    if (!filling->has[place_of(filling->layout, share, machine)])
      end += gw_activity_time(filling->problem, loads->activity[share]);
  return end;
}

static void
put(Filling *filling, guint tie, guint machine)
{
  filling->ends[machine] = end_with(filling, tie, machine);
  GW_EACH_LINK (share, filling->layout->loads.brings, tie)
    filling->has[place_of(filling->layout, share, machine)] = TRUE;
}

/* The machines are renumbered in the order of their longest ties, as the program demands. */
static void
encode_plan(const GwProgram *program, const GwProblem *problem, const guint *plan, double *values)
{
  const Layout *layout = program->layout;
  g_auto(Filling) filling = begin_filling(problem, layout);
  g_autofree guint *number = g_new0(guint, problem->wider->n_machines); /* from 1 */
  guint n_numbered = 0;

  memset(values + COLUMN_END, 0, (program->columns->len - COLUMN_END) * sizeof *values);
  for (guint tie = 0; tie < layout->loads.n_ties; tie++) {
    guint planned = plan[problem->n_tests + first_test(problem, layout, tie)];

    if (number[planned] == 0)
      number[planned] = ++n_numbered;

    guint machine = number[planned] - 1;
    put(&filling, tie, machine);
    values[layout->first_x[tie] + machine] = 1;
    values[COLUMN_END] = MAX(values[COLUMN_END], (double)filling.ends[machine]);
  }
  for (guint place = 0; place < place_of(layout, layout->loads.n_shares, 0); place++)
    values[layout->first_y + place] = filling.has[place];
}

static guint
find_favourite(const Layout *layout, guint tie, const double *values)
{
  for (guint machine = 0; machine < count_choices(layout, tie); machine++)
    if (values[layout->first_x[tie] + machine] > 0.9)
      return machine;
  return UNPLACED;
}

static guint
find_soonest(const Filling *filling, guint tie)
{
  guint best = 0;
  gint64 soonest = G_MAXINT64;

  for (guint machine = 0; machine < filling->layout->n_machines; machine++) {
    gint64 end = end_with(filling, tie, machine);

    if (end < soonest) {
      soonest = end;
      best = machine;
    }
  }
  return best;
}

/* The ties that are still undecided go, longest first, where they end soonest. */
static void
decode_plan(GwProgram *program, const GwProblem *problem, const double *values,
            GwProgress *progress, guint *plan)
{
  Layout *layout = program->layout;
  g_auto(Filling) filling = begin_filling(problem, layout);

  if (layout->order == NULL) {
    layout->order = g_new(guint, problem->n_tests + 1);
    gw_greedy_order(problem, progress, layout->order);
    gw_problem_settle_order(problem, layout->order, problem->n_tests);
  }
  memcpy(plan, layout->order, problem->n_tests * sizeof *plan);

  for (guint pass = 0; pass < 2; pass++) {
    for (guint tie = 0; tie < layout->loads.n_ties; tie++) {
      guint machine = find_favourite(layout, tie, values);

      if ((machine == UNPLACED) != (pass == 1))
        continue;
      if (machine == UNPLACED)
        machine = find_soonest(&filling, tie);
      put(&filling, tie, machine);
      GW_EACH_LINK (test, problem->wider->ties, layout->loads.tie[tie])
        plan[problem->n_tests + test] = machine;
    }
  }
}

const GwFormulation gw_formulation_assignment = {
    .legend = "\\ x_A_M is 1 if machine M runs the test A, and the tests that are tied to it.\n"
              "\\ y_A_M is 1 if it runs the setup or cleanup A; one that a single x brings\n"
              "\\ counts in the time of that x. The last machine ends at c.\n",
    .measure = measure,
    .build = build,
    .encode_plan = encode_plan,
    .decode_plan = decode_plan,
};
