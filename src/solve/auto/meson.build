solve_sources += files('gw-auto.c', 'gw-job.c', 'gw-team.c')

subdir('core')
subdir('cut-bound')
subdir('divide')
subdir('local-search')
subdir('machines')
subdir('sieve')
subdir('tree')
