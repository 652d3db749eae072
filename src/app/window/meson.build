app_sources += files('gw-window-actions.c', 'gw-window-open.c', 'gw-window-save.c', 'gw-window.c')
