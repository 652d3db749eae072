draw_sources += files(
  'gw-graph-picture.c',
  'gw-graph.c',
  'gw-matrix.c',
  'gw-strands.c',
  'gw-tidy.c',
)

subdir('folds')
