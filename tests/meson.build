test_env = environment({
  'G_DEBUG': 'fatal-warnings',
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  'GIO_USE_VFS': 'local',
})

if get_option('b_sanitize') != 'none'
  # GLib before 2.76 keeps small blocks in slabs of its own, where ASan cannot follow them.
  test_env.set('G_SLICE', 'always-malloc')
  test_env.set('ASAN_OPTIONS', 'detect_leaks=1')
  test_env.set('UBSAN_OPTIONS', 'print_stacktrace=1')
  test_env.set(
    'LSAN_OPTIONS',
    'print_suppressions=0:suppressions="@0@"'.format(meson.current_source_dir() / 'support/leaks.txt'),
  )
endif

subdir('support')

# Each folder adds {'name': [sources, dependencies]} entries.
unit_tests = {}
subdir('unit/model')
subdir('unit/io')
subdir('unit/draw')
subdir('unit/document')
subdir('unit/auto')
subdir('unit/paper')
subdir('unit/capacity')
subdir('unit/import')

foreach name, parts : unit_tests
  test(
    name,
    executable('test-' + name, parts[0], dependencies: [support_dep, parts[1]]),
    env: test_env,
    protocol: 'tap',
    suite: 'unit',
    timeout: 600,
  )
endforeach

pytest_arguments = ['-B', '-m', 'pytest', '-p', 'no:cacheprovider']
test_env.set('GROUNDWORK_BUILD', meson.project_build_root())
test_env.set('GROUNDWORK_LOCALEDIR', meson.project_build_root() / 'po')
test_env.set('GROUNDWORK_TAP', '1')

test(
  'cli',
  get_option('cli_test_python') == '' ? python : find_program(get_option('cli_test_python')),
  args: [pytest_arguments, meson.current_source_dir() / 'cli'],
  depends: [cli, desktop_files, translations],
  env: test_env,
  protocol: 'tap',
  suite: 'cli',
  timeout: 1200,
)

test(
  'gui',
  find_program('../build-aux/on-desktop'),
  args: [python.full_path(), pytest_arguments, meson.current_source_dir() / 'gui'],
  depends: [app, cli, manual, schemas, translations],
  env: test_env,
  protocol: 'tap',
  suite: 'gui',
  is_parallel: false, # on a busy machine, a double click turns into two clicks
  timeout: 3000,
)

# build-aux/fuzz links these with clang. Compiling them here shows them to the warnings and linters.
static_library(
  'gw-fuzz',
  files(
    'fuzz/fuzz-campaign.c',
    'fuzz/fuzz-ctest.c',
    'fuzz/fuzz-report.c',
    'fuzz/fuzz-table.c',
    'fuzz/fuzz-workbook.c',
    'fuzz/gw-fuzz.c',
  ),
  dependencies: [support_dep, io_dep],
)

subdir('bench')
