#include "document/gw-remarks.h"

#include <glib/gi18n-lib.h>

static GwText
spoken(const GwCampaign *campaign, double time)
{
  return gw_spoken_time_text(time, gw_campaign_get_unit(campaign));
}

static gboolean
seeks_results(const GwSchedule *schedule)
{
  return gw_campaign_get_goal(schedule->campaign) == GW_GOAL_RESULTS;
}

char *
gw_remark_runs(const GwSchedule *schedule, const GwSaving *saving)
{
  GwText runs = gw_number_text(saving->n_runs, 0);
  GwText time = spoken(schedule->campaign, saving->time);

  if (schedule->n_machines == 1)
    return g_strdup_printf(
        ngettext("Runs %s time, %s in all", "Runs %s times, %s in all", saving->n_runs), runs.text,
        time.text);
  /* Translators: the number of times is 2 or more. */
  return g_strdup_printf(ngettext("Runs %s times on %s machine, %s in all",
                                  "Runs %s times on %s machines, %s in all", saving->n_machines),
                         runs.text, gw_number_text(saving->n_machines, 0).text, time.text);
}

static char *
describe_when(const GwSchedule *schedule, const GwSaving *saving)
{
  const GwSlot *slot = &schedule->slots[gw_schedule_find(schedule, saving->id)];
  GwText start = spoken(schedule->campaign, gw_amount_to_double(slot->start));

  if (saving->n_runs > 1) {
    g_autofree char *runs = gw_remark_runs(schedule, saving);

    /* Translators: the first %s is such as "Runs 3 times, 9 min in all". */
    return g_strdup_printf(_("%s. The first run starts after %s."), runs, start.text);
  }
  if (schedule->n_machines > 1)
    return g_strdup_printf(_("In the best plan it starts after %s, on machine %u."), start.text,
                           slot->machine + 1);
  return g_strdup_printf(_("In the best order it starts after %s."), start.text);
}

static char *
describe_worth(const GwSchedule *schedule, const GwSaving *saving)
{
  const char *const each_cut[GW_N_UNITS] = {
      _("Each millisecond cut here brings results %s ms sooner on average."),
      _("Each second cut here brings results %s s sooner on average."),
      _("Each minute cut here brings results %s min sooner on average."),
      _("Each hour cut here brings results %s h sooner on average."),
  };

  if (saving->time == 0)
    return NULL;
  if (seeks_results(schedule))
    return g_strdup_printf(each_cut[gw_campaign_get_unit(schedule->campaign)],
                           gw_number_text(saving->share, saving->share < 0.01 ? 5 : 2).text);
  if (saving->saved > 0)
    return g_strdup_printf(_("Halving it ends this plan %s sooner."),
                           spoken(schedule->campaign, saving->saved).text);
  return g_strdup_printf(_("Halving it frees %s of machine time, but this plan ends no sooner."),
                         spoken(schedule->campaign, saving->time / 2).text);
}

char *
gw_remark_in_plan(const GwSchedule *schedule, GwId id)
{
  GwSaving saving = gw_saving_of(schedule, id);

  if (saving.n_runs == 0)
    return g_strdup(_("No test needs this setup, so it is left out of the schedule."));

  g_autofree char *when = describe_when(schedule, &saving);
  g_autofree char *worth = describe_worth(schedule, &saving);
  return g_strjoin(" ", when, worth, NULL);
}

char *
gw_remark_together(const GwSchedule *schedule, const GwId *ids, guint n_ids)
{
  GwSaving saving = gw_saving_of_all(schedule, ids, n_ids);
  GwText saved = spoken(schedule->campaign, saving.saved);

  if (saving.time == 0)
    return NULL;
  if (seeks_results(schedule))
    return g_strdup_printf(_("Halving them all brings results %s sooner on average."), saved.text);
  if (saving.saved > 0)
    return g_strdup_printf(_("Halving them all ends this plan %s sooner."), saved.text);
  return g_strdup_printf(
      _("Halving them all frees %s of machine time, but this plan ends no sooner."),
      spoken(schedule->campaign, saving.time / 2).text);
}

char *
gw_remark_saving(const GwSchedule *schedule, const GwSaving *saving)
{
  GwText saved = spoken(schedule->campaign, saving->saved);
  GwText freed = spoken(schedule->campaign, saving->time / 2);

  if (seeks_results(schedule))
    return g_strdup_printf(_("Results %s sooner"), saved.text);
  if (schedule->n_machines == 1)
    return g_strdup_printf(_("Ends %s sooner"), saved.text);
  if (saving->saved > 0)
    return g_strdup_printf(_("Ends %s sooner, frees %s"), saved.text, freed.text);
  return g_strdup_printf(_("Ends no sooner, frees %s"), freed.text);
}

char *
gw_remark_sum(const GwCampaign *campaign, const GwId *ids, guint n_ids)
{
  guint n_tests = 0;
  double time = 0;

  for (guint i = 0; i < n_ids; i++) {
    const GwItem *item = gw_campaign_item(campaign, ids[i]);

    n_tests += item->kind == GW_KIND_TEST;
    time += gw_amount_to_double(item->duration);
  }

  guint n_setups = n_ids - n_tests;
  g_autofree char *tests =
      g_strdup_printf(ngettext("%s test", "%s tests", n_tests), gw_number_text(n_tests, 0).text);
  g_autofree char *setups = g_strdup_printf(ngettext("%s setup", "%s setups", n_setups),
                                            gw_number_text(n_setups, 0).text);
  if (n_tests > 0 && n_setups > 0)
    /* Translators: such as "2 tests and 3 setups, 8 min in all." */
    return g_strdup_printf(_("%s and %s, %s in all."), tests, setups, spoken(campaign, time).text);
  /* Translators: such as "3 setups, 8 min in all." */
  return g_strdup_printf(_("%s, %s in all."), n_tests > 0 ? tests : setups,
                         spoken(campaign, time).text);
}
