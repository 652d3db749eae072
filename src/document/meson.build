document_lib = static_library(
  'gw-document',
  files(
    'gw-document.c',
    'gw-draft.c',
    'gw-field.c',
    'gw-narrowing.c',
    'gw-own-plan.c',
    'gw-planner.c',
    'gw-remarks.c',
    'gw-savings.c',
    'gw-storage.c',
  ),
  dependencies: io_dep,
)

document_dep = declare_dependency(link_with: document_lib, dependencies: io_dep)
