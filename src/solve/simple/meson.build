solve_sources += files('gw-greedy.c', 'gw-listed.c')
