benchmarks = {
  'auto': [files('bench-auto.c', 'gw-trial.c'), [support_dep, io_dep]],
  'folds': [files('bench-folds.c'), draw_dep],
  'import': [files('bench-import.c'), io_dep],
  'machines': [files('bench-machines.c', 'gw-shapes.c', 'gw-trial.c'), [support_dep, io_dep]],
  'paper': [files('bench-paper.c'), support_dep],
  'window': [files('bench-window.c'), [document_dep, draw_dep]],
}

foreach name, parts : benchmarks
  benchmark(
    name,
    executable('bench-' + name, parts[0], dependencies: parts[1]),
    env: test_env,
    timeout: 1800,
    verbose: true,
  )
endforeach
