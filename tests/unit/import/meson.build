unit_tests += {
  'import-tables': [files('test-tables.c'), io_dep],
  'import-merge': [files('test-merge.c'), io_dep],
}
