app_sources += files('gw-preferences.c')
