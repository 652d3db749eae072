app_sources += files('gw-lane-view.c', 'gw-race-page.c', 'gw-race-view.c', 'gw-replay-bar.c')
app_sources += gnome.compile_resources(
  'race-resources',
  meson.project_source_root() / 'resources/race.gresource.xml',
  source_dir: meson.project_source_root() / 'ui',
  c_name: 'gw_race',
)
