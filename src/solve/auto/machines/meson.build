solve_sources += files('gw-condensed.c', 'gw-fleet.c', 'gw-machines.c', 'gw-solo.c')

subdir('bounds')
subdir('plans')
subdir('proofs')
