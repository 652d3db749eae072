solve_sources += files('gw-bonds.c', 'gw-cholesky.c', 'gw-cut-bound.c', 'gw-expansion.c')
