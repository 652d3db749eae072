draw_sources += files(
  'gw-lane.c',
  'gw-race-picture.c',
  'gw-race-scene.c',
  'gw-trace.c',
  'gw-working.c',
)
