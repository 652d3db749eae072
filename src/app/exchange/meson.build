app_sources += files(
  'gw-commands-dialog.c',
  'gw-details-dialog.c',
  'gw-export-dialog.c',
  'gw-hand-back.c',
  'gw-import-choices.c',
  'gw-import-dialog.c',
  'gw-merge.c',
)
