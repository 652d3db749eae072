draw_sources += files('gw-curve.c', 'gw-gantt.c', 'gw-schedule-picture.c')
