app_sources += files('gw-inspector.c', 'gw-requirement-list.c')
