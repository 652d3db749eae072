app_sources += files('gw-result-view.c', 'gw-run-row.c', 'gw-solve-page.c')
