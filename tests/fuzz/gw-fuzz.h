/* What the libFuzzer targets share. build-aux/fuzz builds and runs them. */
#pragma once

#include "io/gw-load.h"

int LLVMFuzzerTestOneInput(const guint8 *data, gsize size);

/* Loads the input by itself, into a small campaign, and as timings for that campaign. Each must
 * give a message or a sound campaign. Returns what the first gave, or NULL. */
GwLoaded *gw_fuzz_load(const guint8 *data, gsize size);

/* Aborts unless the two have the same items, durations and weights, and as many links. */
void gw_fuzz_assert_alike(const GwCampaign *a, const GwCampaign *b);
