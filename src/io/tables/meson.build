io_sources += files(
  'gw-claims.c',
  'gw-columns.c',
  'gw-grid.c',
  'gw-header.c',
  'gw-rows.c',
  'gw-sheet-reader.c',
  'gw-sheet.c',
  'gw-table-reader.c',
  'gw-table-writer.c',
  'gw-totals.c',
)
