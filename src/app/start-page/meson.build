app_sources += files('gw-start-page.c')
