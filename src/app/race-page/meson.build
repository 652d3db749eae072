app_sources += files(
  'gw-lane-view.c',
  'gw-lesson-options.c',
  'gw-lesson-view.c',
  'gw-race-page.c',
  'gw-race-view.c',
  'gw-replay-bar.c',
  'gw-step-bar.c',
)
