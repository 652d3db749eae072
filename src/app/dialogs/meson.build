app_sources += files('gw-dialogs.c', 'gw-generator-dialog.c')
