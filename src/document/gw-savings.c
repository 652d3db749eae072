#include "document/gw-savings.h"

typedef struct {
  const GwSchedule *schedule;
  guint *latest_first; /* the machines */
  guint *runs_on;      /* by machine; all zero between items */
} Survey;

static int
compare_ends(gconstpointer a, gconstpointer b, gpointer data)
{
  const GwTrack *tracks = data;
  GwAmount first = tracks[*(const guint *)a].end;
  GwAmount second = tracks[*(const guint *)b].end;

  return (first < second) - (first > second);
}

static Survey
begin_survey(const GwSchedule *schedule)
{
  Survey survey = {schedule, g_new(guint, schedule->n_machines),
                   g_new0(guint, schedule->n_machines)};

  for (guint machine = 0; machine < schedule->n_machines; machine++)
    survey.latest_first[machine] = machine;
  g_qsort_with_data(survey.latest_first, (int)schedule->n_machines, sizeof(guint), compare_ends,
                    schedule->tracks);
  return survey;
}

static void
clear_survey(Survey *survey)
{
  g_free(survey->latest_first);
  g_free(survey->runs_on);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Survey, clear_survey)

/* The weight of the tests that a slot delays: its own, and those after it on its machine. */
static GwAmount
weight_waiting(const GwSchedule *schedule, const GwSlot *slot)
{
  const GwTrack *track = &schedule->tracks[slot->machine];

  return schedule->slots[track->first_slot + track->n_slots - 1].weight_done - slot->weight_done +
         slot->item->weight;
}

/* How much sooner the last machine ends if each of the runs in `runs_on` is `cut` shorter. */
static double
cut_from_end(const Survey *survey, double cut)
{
  const GwSchedule *schedule = survey->schedule;
  double saved = G_MAXDOUBLE;

  for (guint i = 0; i < schedule->n_machines; i++) {
    guint machine = survey->latest_first[i];

    saved = MIN(saved, gw_amount_to_double(schedule->length - schedule->tracks[machine].end) +
                           cut * survey->runs_on[machine]);
    if (survey->runs_on[machine] == 0)
      break;
  }
  return saved;
}

static GwSaving
survey_item(const Survey *survey, GwId id)
{
  const GwSchedule *schedule = survey->schedule;
  double duration = gw_amount_to_double(gw_campaign_item(schedule->campaign, id)->duration);
  GwSaving saving = {id};

  for (guint i = gw_schedule_find(schedule, id); i != GW_NO_SLOT; i = schedule->slots[i].next_run) {
    saving.n_runs++;
    saving.n_machines += survey->runs_on[schedule->slots[i].machine]++ == 0;
    saving.share +=
        (double)weight_waiting(schedule, &schedule->slots[i]) / (double)MAX(schedule->weight, 1);
  }
  saving.time = duration * saving.n_runs;
  saving.saved = gw_campaign_get_goal(schedule->campaign) == GW_GOAL_FINISH
                     ? cut_from_end(survey, duration / 2)
                     : saving.share * duration / 2;

  for (guint i = gw_schedule_find(schedule, id); i != GW_NO_SLOT; i = schedule->slots[i].next_run)
    survey->runs_on[schedule->slots[i].machine] = 0;
  return saving;
}

GwSaving
gw_saving_of(const GwSchedule *schedule, GwId id)
{
  g_auto(Survey) survey = begin_survey(schedule);

  return survey_item(&survey, id);
}

/* Where machines end together, little that runs on just some of them moves the end of this plan.
 * The time that it frees is then the better guide, as a new plan shares that out. */
static double
promise_of(const GwSchedule *schedule, const GwSaving *saving)
{
  if (gw_campaign_get_goal(schedule->campaign) == GW_GOAL_RESULTS)
    return saving->saved;
  return MAX(saving->saved, saving->time / 2 / schedule->n_machines);
}

static double
time_repeated(const GwSchedule *schedule, const GwSaving *saving)
{
  return saving->n_runs > 1 ? saving->time - saving->time / saving->n_runs : 0;
}

static void
rank(GArray *ranking, guint most, const GwSaving *saving, const GwSchedule *schedule,
     double (*score_of)(const GwSchedule *, const GwSaving *))
{
  double score = score_of(schedule, saving);
  guint place = ranking->len;

  while (place > 0 && score > score_of(schedule, &g_array_index(ranking, GwSaving, place - 1)))
    place--;
  if (score > 0 && place < most) {
    g_array_insert_vals(ranking, place, saving, 1);
    g_array_set_size(ranking, MIN(ranking->len, most));
  }
}

GwSavings *
gw_savings_new(const GwSchedule *schedule, guint most)
{
  g_auto(Survey) survey = begin_survey(schedule);
  GwSavings *savings = g_new(GwSavings, 1);

  savings->repeated = g_array_new(FALSE, FALSE, sizeof(GwSaving));
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    savings->halved[kind] = g_array_new(FALSE, FALSE, sizeof(GwSaving));
    for (guint i = 0; i < gw_campaign_count(schedule->campaign, kind); i++) {
      GwSaving saving = survey_item(&survey, gw_campaign_listed(schedule->campaign, kind)[i]);

      rank(savings->halved[kind], most, &saving, schedule, promise_of);
      if (kind == GW_KIND_SETUP)
        rank(savings->repeated, most, &saving, schedule, time_repeated);
    }
  }
  return savings;
}

void
gw_savings_free(GwSavings *savings)
{
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++)
    g_array_unref(savings->halved[kind]);
  g_array_unref(savings->repeated);
  g_free(savings);
}
