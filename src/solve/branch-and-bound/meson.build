solve_sources += files(
  'gw-depth-first.c',
  'gw-queue-search.c',
  'gw-relaxation.c',
  'gw-tree-search.c',
  'gw-tree.c',
)
