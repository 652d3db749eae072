#include "export/gw-export-race.h"

#include "draw/race/gw-race-picture.h"
#include "io/results/gw-race-files.h"
#include "solve/comparison/gw-verdict.h"
#include "solve/gw-summary.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static char *
describe_conditions(GwRace *race, double seconds)
{
  const GwSettings *settings = gw_run_get_settings(gw_race_get_run(race, 0));
  g_autofree char *size = gw_summary_size(gw_race_get_campaign(race));
  g_autofree char *limits =
      g_strdup_printf(_("Time limit %s, seed %u"),
                      gw_rough_time_text(settings->time_limit, GW_UNIT_S).text, settings->seed);
  g_autofree char *moment =
      isinf(seconds) ? NULL
                     : g_strdup_printf(_("The race after %s"), gw_race_time_text(seconds).text);

  return g_strjoin(" · ", size, limits, moment, NULL);
}

GBytes *
gw_export_race(GwRace *race, double seconds, GwFormat format, const GwExportOptions *options,
               GError **error)
{
  if (format == GW_FORMAT_CSV)
    return gw_race_to_csv(race, options->csv);
  if (format == GW_FORMAT_JSON)
    return gw_race_to_json(race);

  g_autoptr(GwRaceScene) scene = gw_race_scene_new(race, seconds);
  g_autofree char *verdict = gw_race_headline(race, &scene->standings);
  g_autofree char *conditions = describe_conditions(race, seconds);
  GwPicture picture = gw_race_picture(scene);

  picture.captions[0] = verdict;
  picture.captions[1] = conditions;
  return gw_export_picture(picture, format, options, error);
}
