solve_sources += files('gw-option-words.c', 'gw-race.c', 'gw-study.c', 'gw-verdict.c')
