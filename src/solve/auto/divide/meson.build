solve_sources += files('gw-closure.c', 'gw-divide.c', 'gw-shrink.c', 'gw-split.c')
