io_sources += files('gw-ctest-folder.c', 'gw-ctest-listing.c')
