/* The output of `ctest --show-only=json-v1`. */
#pragma once

#include "io/gw-loaded.h"
#include "io/syntax/gw-json-reader.h"

gboolean gw_ctest_is_listing(GwJson *json);
gboolean gw_ctest_read_listing(GwJson *json, GwLoaded *loaded, GError **error);
