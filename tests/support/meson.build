support_includes = include_directories('..')

support_lib = static_library(
  'gw-support',
  'gw-test-support.c', 'gw-test-wider.c',
  include_directories: support_includes,
  dependencies: solve_dep,
)

support_dep = declare_dependency(
  link_with: support_lib,
  include_directories: support_includes,
  dependencies: solve_dep,
)
