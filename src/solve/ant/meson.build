solve_sources += files('gw-ant.c', 'gw-pheromone.c', 'gw-two-opt.c')
