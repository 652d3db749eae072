draw_sources += files(
  'gw-fold-by-name.c',
  'gw-fold-by-needs.c',
  'gw-fold-setups.c',
  'gw-fold.c',
  'gw-folds.c',
  'gw-kinship.c',
)
