model_sources = files(
  'gw-amount.c',
  'gw-builder.c',
  'gw-campaign.c',
  'gw-cleanups.c',
  'gw-edit.c',
  'gw-error.c',
  'gw-generator.c',
  'gw-links.c',
  'gw-locale.c',
  'gw-requirements.c',
  'gw-schedule.c',
  'gw-unit.c',
)

subdir('compiled')
subdir('names')

model_lib = static_library(
  'gw-model',
  model_sources,
  include_directories: includes,
  dependencies: [glib_dep, math_dep],
)

model_dep = declare_dependency(
  link_with: model_lib,
  include_directories: includes,
  dependencies: [glib_dep, math_dep],
)
