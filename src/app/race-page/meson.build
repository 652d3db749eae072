app_sources += files('gw-lane-view.c', 'gw-race-page.c', 'gw-race-view.c', 'gw-replay-bar.c')
