solve_sources += files('gw-anneal.c', 'gw-improve.c', 'gw-slide.c', 'gw-splice.c')
