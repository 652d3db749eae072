support_lib = static_library('gw-support', 'gw-test-support.c', dependencies: solve_dep)

support_dep = declare_dependency(
  link_with: support_lib,
  include_directories: include_directories('..'),
  dependencies: solve_dep,
)
