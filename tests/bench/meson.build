benchmark(
  'auto',
  executable(
    'bench-auto',
    files('bench-auto.c', 'gw-trial.c'),
    dependencies: [support_dep, io_dep],
  ),
  env: test_env,
  timeout: 600,
  verbose: true,
)
