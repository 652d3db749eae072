unit_tests += {
  'ant': [files('test-ant.c'), []],
  'tree': [files('test-tree.c'), []],
  'program': [files('test-program.c'), []],
  'race': [files('test-race.c'), []],
}
