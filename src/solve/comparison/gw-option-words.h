#pragma once

#include "solve/gw-settings.h"

/* The options that differ from their defaults, for people: "from scratch, no bound", or "". */
char *gw_option_words_describe_changes(const GwSettings *settings);

/* One of the choices of an option, for a menu. */
const char *gw_option_words_choice(const GwOption *option, guint choice);
