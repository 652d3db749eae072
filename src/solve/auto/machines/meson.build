solve_sources += files('gw-machines.c')
