app_sources += files('gw-result-view.c', 'gw-run-row.c', 'gw-schedule-table.c', 'gw-solve-page.c')
