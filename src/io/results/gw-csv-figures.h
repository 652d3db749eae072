/* Cells for the figures of a run, which are empty where the run has none. */
#pragma once

#include "io/syntax/gw-csv-writer.h"
#include "io/syntax/gw-json-writer.h"
#include "solve/gw-settings.h"

#include <math.h>

static inline void
gw_csv_figure(GwCsvWriter *writer, double figure)
{
  g_autoptr(GString) plain = g_string_new(NULL);

  if (!isnan(figure))
    gw_json_append_number(plain, figure);
  gw_csv_number(writer, plain->str);
}

static inline void
gw_csv_nodes(GwCsvWriter *writer, gint64 nodes)
{
  gw_csv_figure(writer, nodes == GW_NO_NODES ? NAN : (double)nodes);
}

/* Two cells: the method, and its changed options. */
static inline void
gw_csv_settings(GwCsvWriter *writer, const GwSettings *settings)
{
  g_autofree char *changes = gw_settings_describe_changes(settings);

  gw_csv_text(writer, settings->method->id);
  gw_csv_text(writer, changes);
}
