#pragma once

#include "io/gw-load.h"

/* Loads the file that an argument names, or standard input for "-", and reports its notes. */
GwLoaded *gw_input_load(const char *argument, GError **error);

/* The input as messages name it. */
char *gw_input_name(const char *argument);
