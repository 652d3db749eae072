app_sources += files('gw-chart.c', 'gw-gantt-view.c', 'gw-plot.c', 'gw-zoom-buttons.c')
