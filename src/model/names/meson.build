model_sources += files('gw-search.c', 'gw-spelling.c')
