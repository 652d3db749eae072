solve_sources += files(
  'gw-deal.c',
  'gw-lineup.c',
  'gw-loads.c',
  'gw-packing.c',
  'gw-rounds.c',
  'gw-sequencing.c',
)
