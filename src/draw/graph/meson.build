draw_sources += files(
  'gw-arrangement.c',
  'gw-graph-layout.c',
  'gw-graph-links.c',
  'gw-graph-picture.c',
  'gw-graph.c',
  'gw-matrix.c',
  'gw-outline.c',
  'gw-row-look.c',
  'gw-strands.c',
  'gw-tidy.c',
)

subdir('folds')
