test_env = environment({
  'G_DEBUG': 'fatal-warnings',
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  'GIO_USE_VFS': 'local',
})

subdir('support')

# Each folder adds {'name': [sources, dependencies]} entries.
unit_tests = {}
subdir('unit/model')
subdir('unit/auto')
subdir('unit/paper')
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

subdir('bench')
