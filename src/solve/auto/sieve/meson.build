solve_sources += files(
  'gw-estimate.c',
  'gw-lattice.c',
  'gw-shares.c',
  'gw-sieve.c',
  'gw-step-cost.c',
)
