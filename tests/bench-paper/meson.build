benchmark(
  'paper',
  executable('bench-paper', 'bench-paper.c', dependencies: support_dep),
  env: test_env,
  timeout: 600,
  verbose: true,
)
