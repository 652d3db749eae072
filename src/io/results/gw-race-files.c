#include "io/results/gw-race-files.h"

#include "io/results/gw-csv-figures.h"
#include "io/results/gw-result-json.h"
#include "solve/comparison/gw-verdict.h"

GBytes *
gw_race_to_csv(GwRace *race, GwCsvStyle style)
{
  g_auto(GwStandings) standings = gw_race_peek(race);
  GwCsvWriter writer = gw_csv_begin(style);

  gw_csv_header(&writer, "lane,method,options,seconds,objective,lower_bound,nodes");
  for (guint lane = 0; lane < standings.n_lanes; lane++) {
    GwRun *run = gw_race_get_run(race, lane);
    g_autoptr(GArray) samples = gw_run_samples(run);

    for (guint i = 0; standings.lanes[lane].result != NULL && i < samples->len; i++) {
      const GwSample *sample = &g_array_index(samples, GwSample, i);

      gw_csv_count(&writer, lane + 1);
      gw_csv_settings(&writer, gw_run_get_settings(run));
      gw_csv_figure(&writer, sample->seconds);
      gw_csv_figure(&writer, sample->objective);
      gw_csv_figure(&writer, sample->bound);
      gw_csv_nodes(&writer, sample->nodes);
      gw_csv_end_row(&writer);
    }
  }
  return gw_csv_finish(&writer);
}

static void
append_text(GString *out, const char *key, const char *text)
{
  g_string_append_printf(out, ", \"%s\": ", key);
  gw_json_append_string(out, text);
}

static void
append_figure(GString *out, const char *key, double figure)
{
  g_string_append_printf(out, ", \"%s\": ", key);
  gw_json_append_number(out, figure);
}

static void
append_cuts(GString *out, const GwInsight *insight)
{
  gboolean has_tree = insight != NULL && insight->kind == GW_INSIGHT_TREE;

  append_figure(out, "cut_by_bound",
                has_tree ? (double)gw_insight_count_nodes(insight, GW_NODE_CUT_BY_BOUND) : NAN);
  append_figure(out, "cut_by_dominance",
                has_tree ? (double)gw_insight_count_nodes(insight, GW_NODE_CUT_BY_DOMINANCE) : NAN);
}

static void
append_lane(GString *out, const GwSettings *settings, guint lane, const GwLaneStanding *standing)
{
  const GwResult *result = standing->result;
  g_autofree char *changes = gw_settings_describe_changes(settings);
  gboolean found = result != NULL && result->status != GW_STATUS_FALLBACK;

  g_string_append_printf(out, "%s\n {\"lane\": %u", lane > 0 ? "," : "", lane + 1);
  append_text(out, "method", settings->method->id);
  append_text(out, "options", changes);
  append_text(out, "error", standing->refusal);
  append_figure(out, "found_seconds", found ? result->found_seconds : NAN);
  append_figure(out, "proved_seconds", standing->proved_seconds);
  append_cuts(out, result != NULL ? result->insight : NULL);
  g_string_append(out, ", \"result\":\n ");
  if (result != NULL)
    gw_result_append_json(out, result);
  else
    g_string_append(out, "null");
  g_string_append_c(out, '}');
}

GBytes *
gw_race_to_json(GwRace *race)
{
  g_auto(GwStandings) standings = gw_race_peek(race);
  g_autofree char *verdict = gw_race_verdict(race, &standings);
  GString *out = g_string_new("{\"verdict\": ");

  gw_json_append_string(out, verdict);
  append_figure(out, "found_by", standings.finder == GW_NO_LANE ? NAN : standings.finder + 1.0);
  append_figure(out, "proved_by", standings.prover == GW_NO_LANE ? NAN : standings.prover + 1.0);
  g_string_append(out, ", \"lanes\": [");
  for (guint lane = 0; lane < standings.n_lanes; lane++)
    append_lane(out, gw_run_get_settings(gw_race_get_run(race, lane)), lane,
                &standings.lanes[lane]);
  return g_string_free_to_bytes(g_string_append(out, "]}\n"));
}
