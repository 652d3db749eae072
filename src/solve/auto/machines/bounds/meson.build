solve_sources += files('gw-floor.c', 'gw-haul.c', 'gw-prices.c')
