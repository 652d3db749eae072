draw_sources += files(
  'gw-curve.c',
  'gw-digest.c',
  'gw-gantt-frame.c',
  'gw-gantt.c',
  'gw-run-sheet.c',
  'gw-schedule-picture.c',
  'gw-steps.c',
  'gw-track.c',
  'gw-wrapped.c',
)
