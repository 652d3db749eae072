model_sources += files('gw-problem.c', 'gw-rig.c')
