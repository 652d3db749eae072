export_lib = static_library(
  'gw-export',
  files('gw-export-capacity.c', 'gw-export-race.c', 'gw-export.c'),
  dependencies: [io_dep, draw_dep],
)
export_dep = declare_dependency(link_with: export_lib, dependencies: [io_dep, draw_dep])
