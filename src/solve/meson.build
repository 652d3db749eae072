solve_deps = [model_dep, gio_dep]
solve_sources = files(
  'gw-insight.c',
  'gw-method-table.c',
  'gw-prefix.c',
  'gw-progress.c',
  'gw-run.c',
  'gw-settings.c',
  'gw-summary.c',
)

subdir('ant')
subdir('auto')
subdir('branch-and-bound')
subdir('capacity')
subdir('comparison')
subdir('ip')
subdir('lesson')
subdir('simple')

solve_lib = static_library('gw-solve', solve_sources, dependencies: solve_deps)
solve_dep = declare_dependency(link_with: solve_lib, dependencies: solve_deps)
