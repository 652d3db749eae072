/* What the libFuzzer targets share. build-aux/fuzz builds and runs them. */
#pragma once

#include "io/gw-load.h"
#include "unit/import/gw-same-campaign.h"

int LLVMFuzzerTestOneInput(const guint8 *data, gsize size);

/* Loads the input by itself, into a small campaign, and as timings for that campaign. Each must
 * give a message or a sound campaign. Returns what the first gave, or NULL. */
GwLoaded *gw_fuzz_load(const guint8 *data, gsize size);

/* gw_load() with the same checks. */
GwLoaded *gw_fuzz_request(const GwRequest *request);
