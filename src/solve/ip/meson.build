solve_sources += files(
  'gw-assignment.c',
  'gw-formulation.c',
  'gw-glpk.c',
  'gw-ip.c',
  'gw-loads.c',
  'gw-lp-text.c',
  'gw-ordering.c',
  'gw-position.c',
  'gw-program.c',
  'gw-sequence.c',
)

# GLPK ships no pkg-config file.
solve_deps += [cc.find_library('glpk', has_headers: 'glpk.h'), math_dep]
