io_sources += files('gw-campaign-json.c')
