app_sources += files('gw-race-page.c')
