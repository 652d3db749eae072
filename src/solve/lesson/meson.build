solve_sources += files('gw-colony-log.c', 'gw-lesson.c', 'gw-narration.c', 'gw-tree-log.c')
