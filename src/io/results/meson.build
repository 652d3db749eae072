io_sources += files(
  'gw-capacity-files.c',
  'gw-plan-file.c',
  'gw-race-files.c',
  'gw-result-json.c',
  'gw-roster.c',
  'gw-schedule-csv.c',
  'gw-study-csv.c',
)
