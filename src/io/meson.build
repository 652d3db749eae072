io_sources = files(
  'gw-campaign-json.c',
  'gw-csv-writer.c',
  'gw-file.c',
  'gw-json-reader.c',
  'gw-json-scan.c',
  'gw-json-writer.c',
  'gw-load.c',
  'gw-result-json.c',
  'gw-schedule-csv.c',
  'gw-text.c',
)
io_deps = [
  solve_dep,
  dependency('json-glib-1.0', version: '>= 1.6'),
  cc.find_library('csv', has_headers: 'csv.h'),
]

subdir('import')
subdir('race')

io_lib = static_library('gw-io', io_sources, dependencies: io_deps)
io_dep = declare_dependency(link_with: io_lib, dependencies: io_deps)
