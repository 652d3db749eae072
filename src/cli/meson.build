cli_sources = files(
  'groundwork-cli.c',
  'gw-arguments.c',
  'gw-ctest-flags.c',
  'gw-input.c',
  'gw-output.c',
  'gw-terminal.c',
  'gw-text-table.c',
  'gw-watch.c',
)

subdir('commands')

cli = executable(
  'groundwork-cli',
  cli_sources,
  dependencies: [export_dep, dependency('gio-unix-2.0')],
  install: true,
)
