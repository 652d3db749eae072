/* Timings from several files, and from folders with all that lies below them. */
#pragma once

#include "io/reports/gw-timings.h"

gboolean gw_input_is_folder(const GwInput *input);

/* What `inputs`, an array of GwInput, are called together. */
char *gw_inputs_name(const GArray *inputs);

/* A file that is named must be readable. In a folder, others are passed over with a note. */
GwTimings *gw_gather(const GArray *inputs, gboolean only_reports, GCancellable *cancellable,
                     GError **error);
