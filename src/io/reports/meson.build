io_sources += files(
  'gw-json-reports.c',
  'gw-junit.c',
  'gw-matching.c',
  'gw-measure.c',
  'gw-report-campaign.c',
  'gw-report-xml.c',
  'gw-timings.c',
  'gw-trx.c',
)
