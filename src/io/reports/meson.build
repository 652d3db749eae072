io_sources += files('gw-junit.c', 'gw-timings.c')
