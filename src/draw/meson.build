draw_deps = [solve_dep, dependency('cairo', version: '>= 1.16'), dependency('pangocairo')]
draw_sources = files(
  'gw-axis.c',
  'gw-canvas.c',
  'gw-legend.c',
  'gw-marks.c',
  'gw-palette.c',
  'gw-picture.c',
)

subdir('capacity-plot')
subdir('graph')
subdir('race')
subdir('schedule')
subdir('stage')

draw_lib = static_library('gw-draw', draw_sources, dependencies: draw_deps)
draw_dep = declare_dependency(link_with: draw_lib, dependencies: draw_deps)
