app_sources += files(
  'gw-banner.c',
  'gw-count-model.c',
  'gw-field-entry.c',
  'gw-method-editor.c',
  'gw-model-chooser.c',
  'gw-notices.c',
  'gw-screen-readers.c',
  'gw-ui.c',
)
