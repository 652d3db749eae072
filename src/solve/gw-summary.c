#include "solve/gw-summary.h"

#include "model/gw-cleanups.h"
#include "model/gw-requirements.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static char *
describe_benefit(const GwSchedule *schedule, const GwSchedule *listed)
{
  GwText mean =
      gw_spoken_time_text(gw_schedule_mean(schedule), gw_campaign_get_unit(schedule->campaign));

  if (schedule->n_tests == 0)
    return g_strdup(_("There are no tests to schedule."));
  if (schedule->weight == 0)
    return g_strdup(_("Every test has weight 0, so all orders are equally good."));
  if (schedule->total == listed->total)
    return g_strdup_printf(_("Results arrive after %s on average, as in the listed order."),
                           mean.text);
  if (listed->total == 0)
    return g_strdup_printf(_("Results arrive after %s on average."), mean.text);

  double saved = (double)(listed->total - schedule->total) / (double)listed->total;
  return g_strdup_printf(
      saved > 0 ? _("Results arrive after %s on average, %s sooner than in the listed order.")
                : _("Results arrive after %s on average, %s later than in the listed order."),
      mean.text, gw_percent_text(ABS(saved)).text);
}

static gboolean
aims_to_finish(const GwSchedule *schedule)
{
  return gw_campaign_get_goal(schedule->campaign) == GW_GOAL_FINISH;
}

static char *
describe_outcome(const GwSchedule *schedule)
{
  GwUnit unit = gw_campaign_get_unit(schedule->campaign);
  GwText end = gw_spoken_time_text(gw_amount_to_double(schedule->length), unit);
  GwText count = gw_number_text(schedule->n_machines, 0);

  if (schedule->n_machines == 1)
    return g_strdup_printf(_("The run ends after %s"), end.text);
  if (aims_to_finish(schedule))
    return g_strdup_printf(ngettext("On %s machine the run ends after %s",
                                    "On %s machines the run ends after %s", schedule->n_machines),
                           count.text, end.text);
  return g_strdup_printf(ngettext("On %s machine results arrive after %s on average",
                                  "On %s machines results arrive after %s on average",
                                  schedule->n_machines),
                         count.text, gw_spoken_time_text(gw_schedule_mean(schedule), unit).text);
}

/* For several machines, or the goal finish. */
static char *
describe_wider_benefit(const GwSchedule *schedule, const GwSchedule *usual)
{
  /* Translators: the first %s is a clause such as "On 4 machines the run ends after 3 min 27 s". */
  static const char *const sentences[][3] = {
      {N_("%s, as in the listed order."), N_("%s, %s sooner than in the listed order."),
       N_("%s, %s later than in the listed order.")},
      {N_("%s, as with the best usual split."), N_("%s, %s sooner than the best usual split."),
       N_("%s, %s later than the best usual split.")},
  };
  g_autofree char *outcome = describe_outcome(schedule);
  GwTotal saved = usual->objective - schedule->objective;
  double share = usual->objective > 0 ? (double)ABS(saved) / (double)usual->objective : 1;

  return g_strdup_printf(_(sentences[schedule->n_machines > 1][saved == 0  ? 0
                                                               : saved > 0 ? 1
                                                                           : 2]),
                         outcome, gw_percent_text(share).text);
}

static const char *
describe_stop(GwStop stop)
{
  switch (stop) {
  case GW_STOP_TIME:
    return _("The time limit was reached.");
  case GW_STOP_MEMORY:
    return _("The memory limit was reached.");
  case GW_STOP_USER:
    return _("Stopped early.");
  default:
    return NULL;
  }
}

/* Rounded up to the two digits that are shown, so that a claim made with it stays true. */
static GwText
gap_text(const GwResult *result)
{
  double gap = gw_result_gap(result);
  double last_digit = gap > 0 ? pow(10, floor(log10(gap)) - 1) : 1;

  return gw_percent_text(ceil(gap / last_digit * (1 - 1e-12)) * last_digit);
}

static char *
describe_quality(const GwResult *result)
{
  if (result->status == GW_STATUS_OPTIMAL)
    return g_strdup(_("Proved optimal."));
  if (result->status == GW_STATUS_FALLBACK)
    return g_strdup(result->finished ? _("The method found no order of its own.")
                                     : _("The method has found no order yet."));
  if (result->bound == GW_NO_BOUND)
    return g_strdup(_("Not proved optimal."));
  return g_strdup_printf(result->schedule->n_machines > 1 ? _("No plan is more than %s better.")
                                                          : _("No order is more than %s better."),
                         gap_text(result).text);
}

static char *
describe_certainty(const GwResult *result)
{
  g_autofree char *quality = describe_quality(result);

  return g_strjoin(" ", quality, describe_stop(result->stopped_by), NULL);
}

char *
gw_summary_headline(const GwResult *result)
{
  const GwSchedule *schedule = result->schedule;
  gboolean has_stakes = aims_to_finish(schedule) ? schedule->n_tests > 0 : schedule->weight > 0;
  g_autofree char *benefit = has_stakes && (schedule->n_machines > 1 || aims_to_finish(schedule))
                                 ? describe_wider_benefit(schedule, result->usual)
                                 : describe_benefit(schedule, result->listed);
  g_autofree char *certainty = has_stakes ? describe_certainty(result) : NULL;

  return g_strjoin(" ", benefit, certainty, NULL);
}

char *
gw_summary_nodes(gint64 nodes)
{
  /* The plural form depends on the last digits alone, and the count may not fit a long. */
  gulong plural = nodes < 1000 ? nodes : 1000 + nodes % 1000;

  return g_strdup_printf(ngettext("%s node", "%s nodes", plural),
                         gw_number_text((double)nodes, 0).text);
}

GwText
gw_summary_cost(const GwCampaign *campaign, GwTotal cost)
{
  if (gw_campaign_get_goal(campaign) == GW_GOAL_FINISH)
    return gw_clock_text((GwAmount)(cost / GW_AMOUNT_ONE), gw_campaign_get_unit(campaign));
  return gw_number_text(gw_total_to_double(cost), 3);
}

char *
gw_summary_figures(const GwResult *result)
{
  const GwCampaign *campaign = result->schedule->campaign;
  GString *text = g_string_new(NULL);

  g_string_append_printf(text, aims_to_finish(result->schedule) ? _("End %s") : _("Total %s"),
                         gw_summary_cost(campaign, result->schedule->objective).text);
  if (result->bound != GW_NO_BOUND) {
    g_string_append(text, " · ");
    g_string_append_printf(text, _("bound %s · gap %s"),
                           gw_summary_cost(campaign, result->bound).text, gap_text(result).text);
  }
  if (result->nodes != GW_NO_NODES) {
    g_autofree char *nodes = gw_summary_nodes(result->nodes);

    g_string_append_printf(text, " · %s", nodes);
  }
  g_string_append_printf(text, " · %s", gw_rough_time_text(result->seconds, GW_UNIT_S).text);
  return g_string_free(text, FALSE);
}

char *
gw_summary_counts(guint n_tests, guint n_setups)
{
  g_autofree char *tests =
      g_strdup_printf(ngettext("%s test", "%s tests", n_tests), gw_number_text(n_tests, 0).text);
  g_autofree char *setups = g_strdup_printf(ngettext("%s setup", "%s setups", n_setups),
                                            gw_number_text(n_setups, 0).text);

  /* Translators: "12 tests, 5 setups". */
  return g_strdup_printf(C_("campaign size", "%s, %s"), tests, setups);
}

char *
gw_summary_size(const GwCampaign *campaign)
{
  return gw_summary_counts(gw_campaign_count(campaign, GW_KIND_TEST),
                           gw_campaign_count(campaign, GW_KIND_SETUP));
}

/* The id that leads the tie whose tests take longest, among those of several tests. */
static GwId
find_longest_tie(const GwCampaign *campaign, const GwId *leader, guint *n_tied)
{
  g_autofree GwAmount *time = g_new0(GwAmount, gw_campaign_id_limit(campaign) + 1);
  g_autofree guint *size = g_new0(guint, gw_campaign_id_limit(campaign) + 1);
  GwId longest = GW_NO_ID;

  for (guint i = 0; i < gw_campaign_count(campaign, GW_KIND_TEST); i++) {
    const GwItem *test = gw_campaign_nth(campaign, GW_KIND_TEST, i);
    GwId tie = leader[test->id];

    time[tie] += test->duration;
    if (++size[tie] > 1 && (longest == GW_NO_ID || time[tie] > time[longest]))
      longest = tie;
  }
  *n_tied = longest != GW_NO_ID ? size[longest] : 0;
  return longest;
}

char *
gw_summary_ties(const GwSchedule *schedule)
{
  g_autoptr(GwCampaign) campaign =
      schedule->n_machines > 1 ? gw_cleanups_resolve(schedule->campaign, NULL) : NULL;

  if (campaign == NULL)
    return NULL;

  g_autofree GwId *leader = gw_requirements_ties(campaign);
  g_autofree guint *marks = g_new0(guint, gw_campaign_id_limit(campaign) + 1);
  g_autoptr(GArray) held = g_array_new(FALSE, FALSE, sizeof(GwId));
  GwAmount work = schedule->busy - schedule->repeated;
  GwAmount time = 0;
  guint n_tied;
  GwId tie = find_longest_tie(campaign, leader, &n_tied);

  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++)
    if (leader[id] == tie)
      gw_requirements_collect(campaign, id, marks, TRUE, held);
  for (guint i = 0; i < held->len; i++)
    time += gw_campaign_item(campaign, g_array_index(held, GwId, i))->duration;
  if (2 * time <= work)
    return NULL;
  return g_strdup_printf(ngettext("“%s” and %s other test are tied by their requirements, so they "
                                  "hold %s of the work on one machine.",
                                  "“%s” and %s other tests are tied by their requirements, so they "
                                  "hold %s of the work on one machine.",
                                  n_tied - 1),
                         gw_campaign_item(campaign, tie)->name, gw_number_text(n_tied - 1, 0).text,
                         gw_percent_text((double)time / (double)work).text);
}
