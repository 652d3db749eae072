#include "solve/gw-verdict.h"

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

static char *
describe_finder(GwRace *race, const GwStandings *standings)
{
  if (standings->finder == GW_NO_LANE)
    return g_strdup(standings->finished ? _("No lane found an order.")
                                        : _("No lane has found an order yet."));

  const GwResult *result = standings->lanes[standings->finder].result;
  return g_strdup_printf(standings->finished || standings->prover != GW_NO_LANE
                             ? _("%s found the best total, %s, first, after %s.")
                             : _("%s leads with a total of %s, found after %s."),
                         gw_race_get_label(race, standings->finder),
                         gw_number_text(gw_total_to_double(result->schedule->total), 3).text,
                         gw_race_time_text(result->found_seconds).text);
}

static char *
describe_prover(GwRace *race, const GwStandings *standings)
{
  if (standings->finder == GW_NO_LANE)
    return NULL;
  if (standings->prover == GW_NO_LANE)
    return g_strdup(standings->finished ? _("No lane proved it optimal.")
                                        : _("No lane has proved it optimal yet."));

  GwText time = gw_race_time_text(standings->lanes[standings->prover].proved_seconds);
  if (standings->prover == standings->finder)
    return g_strdup_printf(_("It also proved it optimal, after %s."), time.text);
  return g_strdup_printf(_("%s proved it optimal after %s."),
                         gw_race_get_label(race, standings->prover), time.text);
}

char *
gw_race_verdict(GwRace *race, const GwStandings *standings)
{
  g_autofree char *finder = describe_finder(race, standings);
  g_autofree char *prover = describe_prover(race, standings);

  return g_strjoin(" ", finder, prover, NULL);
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
