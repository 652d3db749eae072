io_deps = [
  solve_dep,
  dependency('json-glib-1.0', version: '>= 1.6'),
  cc.find_library('csv', has_headers: 'csv.h'),
]
io_sources = files('gw-file.c', 'gw-load.c', 'gw-loaded.c')

subdir('campaigns')
subdir('reports')
subdir('results')
subdir('runners')
subdir('syntax')
subdir('tables')

io_lib = static_library('gw-io', io_sources, dependencies: io_deps)
io_dep = declare_dependency(link_with: io_lib, dependencies: io_deps)
