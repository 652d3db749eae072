solve_sources += files('gw-best.c', 'gw-block.c', 'gw-chain.c', 'gw-pace.c')
