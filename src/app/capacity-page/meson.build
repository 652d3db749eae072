app_sources += files('gw-capacity-page.c', 'gw-capacity-table.c', 'gw-capacity-view.c')
