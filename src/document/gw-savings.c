#include "document/gw-savings.h"

typedef struct {
  const GwSchedule *schedule;
  guint *latest_first; /* the machines */
  guint *runs_on;      /* by machine; all zero between items */
  double *time_on;     /* likewise */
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
                   g_new0(guint, schedule->n_machines), g_new0(double, schedule->n_machines)};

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
  g_free(survey->time_on);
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

/* How much sooner the last machine ends if `time_on` is halved. */
static double
cut_from_end(const Survey *survey)
{
  const GwSchedule *schedule = survey->schedule;
  double saved = G_MAXDOUBLE;

  for (guint i = 0; i < schedule->n_machines; i++) {
    guint machine = survey->latest_first[i];

    saved = MIN(saved, gw_amount_to_double(schedule->length - schedule->tracks[machine].end) +
                           survey->time_on[machine] / 2);
    if (survey->runs_on[machine] == 0)
      break;
  }
  return saved;
}

static GwSaving
survey_items(const Survey *survey, const GwId *ids, guint n_ids)
{
  const GwSchedule *schedule = survey->schedule;
  GwSaving saving = {ids[0], n_ids};

  for (const GwId *id = ids; id < ids + n_ids; id++) {
    double duration = gw_amount_to_double(gw_campaign_item(schedule->campaign, *id)->duration);

    for (guint i = gw_schedule_find(schedule, *id); i != GW_NO_SLOT;
         i = schedule->slots[i].next_run) {
      const GwSlot *slot = &schedule->slots[i];
      double share = (double)weight_waiting(schedule, slot) / (double)MAX(schedule->weight, 1);

      saving.n_runs++;
      saving.n_machines += survey->runs_on[slot->machine]++ == 0;
      survey->time_on[slot->machine] += duration;
      saving.time += duration;
      saving.share += share;
      saving.saved += share * duration / 2;
    }
  }
  if (gw_campaign_get_goal(schedule->campaign) == GW_GOAL_FINISH)
    saving.saved = cut_from_end(survey);

  for (const GwId *id = ids; id < ids + n_ids; id++) {
    for (guint i = gw_schedule_find(schedule, *id); i != GW_NO_SLOT;
         i = schedule->slots[i].next_run) {
      survey->runs_on[schedule->slots[i].machine] = 0;
      survey->time_on[schedule->slots[i].machine] = 0;
    }
  }
  return saving;
}

GwSaving
gw_saving_of_all(const GwSchedule *schedule, const GwId *ids, guint n_ids)
{
  g_auto(Survey) survey = begin_survey(schedule);

  return survey_items(&survey, ids, n_ids);
}

GwSaving
gw_saving_of(const GwSchedule *schedule, GwId id)
{
  return gw_saving_of_all(schedule, &id, 1);
}

char *
gw_family_name(const GwItem *member)
{
  const char *opening = strchr(member->name, '[');
  const char *closing = opening != NULL ? strrchr(opening, ']') : NULL;

  if (closing == NULL || opening == member->name)
    return NULL;
  return g_strdup_printf("%.*s[…%s", (int)(opening - member->name), member->name, closing);
}

GArray *
gw_family_members(const GwCampaign *campaign, const GwItem *member)
{
  g_autofree char *wanted = gw_family_name(member);
  GArray *ids = g_array_new(FALSE, FALSE, sizeof(GwId));

  for (guint i = 0; i < gw_campaign_count(campaign, member->kind); i++) {
    const GwItem *item = gw_campaign_nth(campaign, member->kind, i);
    g_autofree char *name = gw_family_name(item);

    if (name != NULL ? g_strcmp0(name, wanted) == 0 : item->id == member->id)
      g_array_append_val(ids, item->id);
  }
  return ids;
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

static GArray *
rank_families(const Survey *survey, GwKind kind, const GArray *singles, guint most)
{
  const GwSchedule *schedule = survey->schedule;
  g_autoptr(GHashTable) by_name = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GPtrArray) families = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  GArray *ranking = g_array_new(FALSE, FALSE, sizeof(GwSaving));

  for (guint i = 0; i < gw_campaign_count(schedule->campaign, kind); i++) {
    const GwItem *item = gw_campaign_nth(schedule->campaign, kind, i);
    g_autofree char *name = gw_family_name(item);

    if (name == NULL)
      continue;

    GArray *members = g_hash_table_lookup(by_name, name);
    if (members == NULL) {
      g_ptr_array_add(families, members = g_array_new(FALSE, FALSE, sizeof(GwId)));
      g_hash_table_insert(by_name, g_steal_pointer(&name), members);
    }
    g_array_append_val(members, item->id);
  }
  for (guint i = 0; i < families->len && singles->len > 0; i++) {
    const GArray *members = families->pdata[i];
    GwSaving saving = survey_items(survey, (GwId *)members->data, members->len);

    if (promise_of(schedule, &saving) > promise_of(schedule, &g_array_index(singles, GwSaving, 0)))
      rank(ranking, most, &saving, schedule, promise_of);
  }
  return ranking;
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
      GwSaving saving = survey_items(&survey, gw_campaign_listed(schedule->campaign, kind) + i, 1);

      rank(savings->halved[kind], most, &saving, schedule, promise_of);
      if (kind == GW_KIND_SETUP)
        rank(savings->repeated, most, &saving, schedule, time_repeated);
    }
    savings->families[kind] = rank_families(&survey, kind, savings->halved[kind], most / 2);
  }
  return savings;
}

void
gw_savings_free(GwSavings *savings)
{
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    g_array_unref(savings->halved[kind]);
    g_array_unref(savings->families[kind]);
  }
  g_array_unref(savings->repeated);
  g_free(savings);
}
