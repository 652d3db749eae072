solve_sources += files(
  'gw-branch.c',
  'gw-frontier.c',
  'gw-layout.c',
  'gw-memo.c',
  'gw-pair-bound.c',
  'gw-proof.c',
)
