app_sources += files(
  'gw-edits.c',
  'gw-name-label.c',
  'gw-plan-actions.c',
  'gw-plan-outline.c',
  'gw-plan-page.c',
  'gw-plan-search.c',
  'gw-plan-strip.c',
  'gw-plan-views.c',
)

subdir('inspector')
subdir('views')
