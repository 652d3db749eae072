solve_sources += files('gw-race.c', 'gw-study.c', 'gw-verdict.c')
