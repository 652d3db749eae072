app_sources += files('gw-background-job.c')
