#include "export/gw-export-capacity.h"

#include "draw/capacity-plot/gw-capacity-plot.h"
#include "io/results/gw-capacity-files.h"
#include "solve/gw-summary.h"

GBytes *
gw_export_capacity(const GwCapacity *capacity, GwAmount deadline, GwFormat format,
                   const GwExportOptions *options, GError **error)
{
  if (format == GW_FORMAT_CSV)
    return gw_capacity_to_csv(capacity, deadline, options->csv);
  if (format == GW_FORMAT_JSON)
    return gw_capacity_to_json(capacity, deadline);

  g_autofree char *size = gw_summary_size(capacity->campaign);
  GwCapacityPlot plot = {capacity, deadline};
  GwPicture picture = gw_capacity_picture(&plot);

  picture.captions[0] = size;
  return gw_export_picture(picture, format, options, error);
}
