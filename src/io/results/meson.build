io_sources += files('gw-race-files.c', 'gw-result-json.c', 'gw-schedule-csv.c', 'gw-study-csv.c')
