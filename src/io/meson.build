io_deps = [
  solve_dep,
  dependency('json-glib-1.0', version: '>= 1.6'),
  dependency('libarchive', version: '>= 3.6'),
  dependency('libxml-2.0', version: '>= 2.9', include_type: 'system'),
]
io_sources = files(
  'gw-content.c',
  'gw-file.c',
  'gw-gather.c',
  'gw-headway.c',
  'gw-load.c',
  'gw-loaded.c',
  'gw-request.c',
)

subdir('campaigns')
subdir('grids')
subdir('reports')
subdir('results')
subdir('runners')
subdir('syntax')
subdir('tables')

io_lib = static_library('gw-io', io_sources, dependencies: io_deps)
io_dep = declare_dependency(link_with: io_lib, dependencies: io_deps)
