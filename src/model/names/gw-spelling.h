#pragma once

#include <glib.h>

/* The one of `known` that `word` is most likely a slip for, or NULL if none is close. */
const char *gw_spelling_suggest(const char *word, const char *const *known, guint n_known);
