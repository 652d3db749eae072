draw_sources += files('gw-capacity-plot.c')
