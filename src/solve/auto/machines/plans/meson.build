solve_sources += files(
  'gw-bins.c',
  'gw-deal.c',
  'gw-lineup.c',
  'gw-nest.c',
  'gw-packing.c',
  'gw-rounds.c',
  'gw-sequencing.c',
)
