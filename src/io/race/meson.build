io_sources += files('gw-race-files.c', 'gw-study-csv.c')
