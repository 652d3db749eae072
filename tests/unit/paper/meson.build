foreach name : ['ant', 'tree', 'program', 'assignment', 'race', 'lesson']
  unit_tests += {name: [files('test-@0@.c'.format(name), 'gw-paper-support.c'), []]}
endforeach
