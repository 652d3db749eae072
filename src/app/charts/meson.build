app_sources += files(
  'gw-chart.c',
  'gw-gantt-editor.c',
  'gw-gantt-pane.c',
  'gw-gantt-tip.c',
  'gw-gantt-view.c',
  'gw-plot.c',
  'gw-schedule-table.c',
  'gw-zoom-buttons.c',
)
