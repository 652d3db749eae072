solve_sources += files('gw-auto.c')
