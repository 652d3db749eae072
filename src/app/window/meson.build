app_sources += files(
  'gw-manual.c',
  'gw-window-actions.c',
  'gw-window-open.c',
  'gw-window-save.c',
  'gw-window.c',
)
