unit_tests += {'auto-exact': [files('test-exact.c'), []]}
