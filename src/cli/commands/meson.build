cli_sources += files(
  'gw-command-capacity.c',
  'gw-command-compare.c',
  'gw-command-generate.c',
  'gw-command-import.c',
  'gw-command-list.c',
  'gw-command-methods.c',
  'gw-command-solve.c',
  'gw-command-study.c',
)
