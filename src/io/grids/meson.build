io_sources += files(
  'gw-book.c',
  'gw-cell-format.c',
  'gw-delimited.c',
  'gw-grid.c',
  'gw-ods.c',
  'gw-package.c',
  'gw-xlsx.c',
)
