io_sources += files(
  'gw-ctest-build.c',
  'gw-ctest-fixtures.c',
  'gw-ctest-folder.c',
  'gw-ctest-listing.c',
  'gw-host-path.c',
  'gw-runner-commands.c',
)

io_sources += gnome.compile_resources(
  'gw-ctest-scripts',
  'ctest-scripts/scripts.gresource.xml',
  c_name: 'gw_ctest_scripts',
  source_dir: 'ctest-scripts',
)
