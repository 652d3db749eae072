model_lib = static_library(
  'gw-model',
  files(
    'gw-amount.c',
    'gw-builder.c',
    'gw-campaign.c',
    'gw-edit.c',
    'gw-error.c',
    'gw-generator.c',
    'gw-locale.c',
    'gw-problem.c',
    'gw-requirements.c',
    'gw-schedule.c',
    'gw-search.c',
    'gw-spelling.c',
    'gw-unit.c',
  ),
  include_directories: includes,
  dependencies: [glib_dep, math_dep],
)

model_dep = declare_dependency(
  link_with: model_lib,
  include_directories: includes,
  dependencies: [glib_dep, math_dep],
)
