benchmark(
  'window',
  executable('bench-window', 'bench-window.c', dependencies: [document_dep, draw_dep]),
  verbose: true,
  timeout: 600,
)
