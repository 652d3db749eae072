draw_sources = files(
  'gw-axis.c',
  'gw-canvas.c',
  'gw-curve.c',
  'gw-gantt.c',
  'gw-graph-picture.c',
  'gw-graph.c',
  'gw-legend.c',
  'gw-marks.c',
  'gw-matrix.c',
  'gw-palette.c',
  'gw-picture.c',
  'gw-schedule-picture.c',
  'gw-strands.c',
  'gw-tidy.c',
  'gw-trace.c',
)
draw_deps = [solve_dep, dependency('cairo', version: '>= 1.16'), dependency('pangocairo')]

subdir('race')

draw_lib = static_library('gw-draw', draw_sources, dependencies: draw_deps)
draw_dep = declare_dependency(link_with: draw_lib, dependencies: draw_deps)
