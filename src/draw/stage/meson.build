draw_sources += files(
  'gw-cast.c',
  'gw-colony-panel.c',
  'gw-order-strip.c',
  'gw-props.c',
  'gw-slides.c',
  'gw-stage.c',
  'gw-trail-map.c',
  'gw-tree-chart.c',
  'gw-tree-layout.c',
)
