#include "solve/comparison/gw-verdict.h"

#include "solve/gw-summary.h"

#include <glib/gi18n-lib.h>

GwText
gw_race_time_text(double seconds)
{
  GwText out;

  if (seconds >= 1e-3)
    return gw_rough_time_text(seconds, GW_UNIT_S);
  g_snprintf(out.text, sizeof out.text, _("%s µs"), gw_number_text(seconds * 1e6, 0).text);
  return out;
}

static GwText
cost_text(const GwResult *result, GwTotal cost)
{
  return gw_summary_cost(result->schedule->campaign, cost);
}

typedef const char *(*NameLane)(GwRace *race, guint lane);

static char *
describe_finder(GwRace *race, const GwStandings *standings, NameLane name_lane)
{
  /* By the goal, and by whether the race is decided. */
  static const char *const sentences[GW_N_GOALS][2] = {
      {N_("%s leads with a total of %s, found after %s."),
       N_("%s found the best total first: %s, after %s.")},
      {N_("%s leads with an end at %s, found after %s."),
       N_("%s found the earliest end first: %s, after %s.")},
  };
  const GwCampaign *campaign = gw_race_get_campaign(race);

  if (standings->finder == GW_NO_LANE && gw_campaign_get_machines(campaign) > 1)
    return g_strdup(standings->finished ? _("No lane found a plan.")
                                        : _("No lane has found a plan yet."));
  if (standings->finder == GW_NO_LANE)
    return g_strdup(standings->finished ? _("No lane found an order.")
                                        : _("No lane has found an order yet."));

  const GwResult *result = standings->lanes[standings->finder].result;
  gboolean is_decided = standings->finished || standings->prover != GW_NO_LANE;
  return g_strdup_printf(_(sentences[gw_campaign_get_goal(campaign)][is_decided]),
                         name_lane(race, standings->finder),
                         cost_text(result, result->schedule->objective).text,
                         gw_race_time_text(result->found_seconds).text);
}

static char *
describe_prover(GwRace *race, const GwStandings *standings, NameLane name_lane)
{
  if (standings->finder == GW_NO_LANE)
    return NULL;
  if (standings->prover == GW_NO_LANE)
    return g_strdup(standings->finished ? _("No lane proved it optimal.")
                                        : _("No lane has proved it optimal yet."));

  GwText time = gw_race_time_text(standings->lanes[standings->prover].proved_seconds);
  if (standings->prover == standings->finder)
    return g_strdup_printf(_("It also proved it optimal, after %s."), time.text);
  return g_strdup_printf(_("%s proved it optimal after %s."), name_lane(race, standings->prover),
                         time.text);
}

static char *
describe_race(GwRace *race, const GwStandings *standings, NameLane name_lane)
{
  g_autofree char *finder = describe_finder(race, standings, name_lane);
  g_autofree char *prover = describe_prover(race, standings, name_lane);

  return g_strjoin(" ", finder, prover, NULL);
}

char *
gw_race_verdict(GwRace *race, const GwStandings *standings)
{
  return describe_race(race, standings, gw_race_get_label);
}

char *
gw_race_headline(GwRace *race, const GwStandings *standings)
{
  return describe_race(race, standings, gw_race_get_title);
}

static char *
describe_state(const GwLaneStanding *standing)
{
  static const char *const ends[] = {
      [GW_STOP_NONE] = N_("Finished after %s"),
      [GW_STOP_TIME] = N_("Out of time after %s"),
      [GW_STOP_MEMORY] = N_("Out of memory after %s"),
      [GW_STOP_USER] = N_("Stopped after %s"),
  };
  const GwResult *result = standing->result;

  if (result == NULL)
    return g_strdup(standing->refusal != NULL ? _("Refused") : _("Starting…"));
  if (result->status == GW_STATUS_OPTIMAL)
    return g_strdup_printf(_("Proved after %s"), gw_race_time_text(standing->proved_seconds).text);
  if (!result->finished)
    return g_strdup(_("Searching…"));
  return g_strdup_printf(_(ends[result->stopped_by]), gw_race_time_text(result->seconds).text);
}

static char *
describe_finding(const GwResult *result, const GwResult *leader)
{
  GwText time = gw_race_time_text(result->found_seconds);
  GwTotal best = leader->schedule->objective;
  GwTotal excess = result->schedule->objective - best;

  if (result == leader)
    return g_strdup_printf(_("Found first, after %s"), time.text);
  if (excess == 0 || best == 0)
    return g_strdup_printf(_("Found after %s"), time.text);
  /* Translators: "Found after 3 ms · 1.2% above the best". */
  return g_strdup_printf(_("Found after %s · %s above the best"), time.text,
                         gw_percent_text((double)excess / (double)best).text);
}

static char *
describe_effort(const GwResult *result)
{
  GString *text = g_string_new(NULL);

  if (result->bound != GW_NO_BOUND)
    g_string_append_printf(text, _("Bound %s"), cost_text(result, result->bound).text);
  if (result->nodes != GW_NO_NODES) {
    g_autofree char *nodes = gw_summary_nodes(result->nodes);

    g_string_append_printf(text, "%s%s", text->len > 0 ? " · " : "", nodes);
  }
  return g_string_free(text, FALSE);
}

GwLaneWords
gw_race_describe_lane(const GwStandings *standings, guint lane)
{
  const GwResult *result = standings->lanes[lane].result;
  gboolean has_order = result != NULL && result->status != GW_STATUS_FALLBACK;

  return (GwLaneWords){
      g_strdup(has_order ? cost_text(result, result->schedule->objective).text : ""),
      describe_state(&standings->lanes[lane]),
      has_order ? describe_finding(result, standings->lanes[standings->finder].result)
                : g_strdup(""),
      result != NULL ? describe_effort(result) : g_strdup(""),
  };
}

void
gw_lane_words_clear(GwLaneWords *words)
{
  g_clear_pointer(&words->total, g_free);
  g_clear_pointer(&words->state, g_free);
  g_clear_pointer(&words->finding, g_free);
  g_clear_pointer(&words->effort, g_free);
}

char *
gw_race_describe_crowding(guint n_lanes)
{
  guint n_cores = g_get_num_processors();

  if (n_lanes <= n_cores)
    return NULL;
  return g_strdup_printf(ngettext("The %u lanes share %u core, so each runs slower than alone.",
                                  "The %u lanes share %u cores, so each runs slower than alone.",
                                  n_cores),
                         n_lanes, n_cores);
}
