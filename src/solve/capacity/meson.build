solve_sources += files('gw-advice.c', 'gw-capacity.c', 'gw-survey.c')
