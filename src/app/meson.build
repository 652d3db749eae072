app_sources = files('groundwork.c', 'gw-application.c')

subdir('background')
subdir('capacity-page')
subdir('charts')
subdir('dialogs')
subdir('exchange')
subdir('plan-page')
subdir('race-page')
subdir('settings')
subdir('solve-page')
subdir('start-page')
subdir('widgets')
subdir('window')

app = executable(
  'groundwork',
  [app_sources, resources],
  dependencies: [
    document_dep,
    export_dep,
    dependency('gtk4', version: '>= 4.8'),
    dependency('libadwaita-1', version: '>= 1.2'),
  ],
  install: true,
)
