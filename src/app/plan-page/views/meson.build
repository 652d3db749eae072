app_sources += files(
  'gw-context-menu.c',
  'gw-graph-keys.c',
  'gw-graph-view.c',
  'gw-item-chart.c',
  'gw-item-editor.c',
  'gw-item-list.c',
  'gw-link-drag.c',
  'gw-matrix-view.c',
  'gw-table-cells.c',
  'gw-table-view.c',
)
