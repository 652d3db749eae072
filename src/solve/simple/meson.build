solve_sources += files('gw-greedy.c', 'gw-splits.c')
