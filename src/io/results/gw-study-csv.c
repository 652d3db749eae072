#include "io/results/gw-study-csv.h"

#include "io/results/gw-csv-figures.h"

static void
write_run(GwCsvWriter *writer, const GwStudyRow *row, GwVariant variant)
{
  const GwResult *result = row->results[variant];
  gboolean found = result->status != GW_STATUS_FALLBACK;
  gboolean bounded = result->bound != GW_NO_BOUND;

  gw_csv_count(writer, row->recipe.tests);
  gw_csv_count(writer, row->recipe.setups);
  gw_csv_count(writer, row->recipe.seed);
  gw_csv_text(writer, gw_variant_name(variant));
  gw_csv_settings(writer, &result->settings);
  gw_csv_text(writer, gw_status_id(result->status));
  gw_csv_text(writer, result->stopped_by != GW_STOP_NONE ? gw_stop_id(result->stopped_by) : "");
  gw_csv_number(writer, found ? gw_total_plain(result->schedule->total).text : "");
  gw_csv_number(writer, bounded ? gw_total_plain(result->bound).text : "");
  gw_csv_figure(writer, found && bounded ? gw_result_gap(result) : NAN);
  gw_csv_figure(writer, found ? gw_study_deviation(row, variant) : NAN);
  gw_csv_nodes(writer, result->nodes);
  gw_csv_figure(writer, result->seconds);
  gw_csv_end_row(writer);
}

GBytes *
gw_study_to_csv(const GwStudy *study, GwCsvStyle style)
{
  GwCsvWriter writer = gw_csv_begin(style);

  gw_csv_header(&writer, "tests,setups,seed,variant,method,options,status,stopped_by,objective,"
                         "lower_bound,gap,deviation,nodes,seconds");
  for (const GwStudyRow *row = study->rows; row < study->rows + study->n_rows; row++)
    for (GwVariant variant = 0; variant < GW_N_VARIANTS; variant++)
      if (row->results[variant] != NULL)
        write_run(&writer, row, variant);
  return gw_csv_finish(&writer);
}
