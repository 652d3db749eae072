app_sources += files(
  'gw-inspector.c',
  'gw-ranking.c',
  'gw-requirement-list.c',
  'gw-time-survey.c',
  'gw-unit-change.c',
)
