unit_tests += {'capacity': [files('test-capacity.c'), io_dep]}
