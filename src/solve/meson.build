solve_sources = files(
  'gw-insight.c',
  'gw-method-table.c',
  'gw-prefix.c',
  'gw-progress.c',
  'gw-race.c',
  'gw-run.c',
  'gw-settings.c',
  'gw-study.c',
  'gw-summary.c',
  'gw-verdict.c',
)
solve_deps = [model_dep, gio_dep]

subdir('simple')
subdir('auto')
subdir('ant')
subdir('tree')
subdir('ip')

solve_lib = static_library('gw-solve', solve_sources, dependencies: solve_deps)
solve_dep = declare_dependency(link_with: solve_lib, dependencies: solve_deps)
