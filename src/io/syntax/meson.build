io_sources += files(
  'gw-csv-writer.c',
  'gw-headings.c',
  'gw-json-reader.c',
  'gw-json-scan.c',
  'gw-json-writer.c',
  'gw-quantity.c',
  'gw-text.c',
  'gw-words.c',
)
