cli = executable(
  'groundwork-cli',
  files(
    'gw-arguments.c',
    'gw-command-compare.c',
    'gw-command-generate.c',
    'gw-command-import.c',
    'gw-command-methods.c',
    'gw-command-solve.c',
    'gw-command-study.c',
    'gw-input.c',
    'gw-output.c',
    'gw-terminal.c',
    'gw-watch.c',
    'main.c',
  ),
  dependencies: [export_dep, dependency('gio-unix-2.0')],
  install: true,
)
