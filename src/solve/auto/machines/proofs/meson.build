solve_sources += files('gw-assign-tree.c', 'gw-partition.c', 'gw-subsets.c')
