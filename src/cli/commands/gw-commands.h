/* The subcommands. Each takes the arguments from its own name on, and may shorten them. An error of
 * the code GW_ERROR_USAGE exits with 2, any other with 1. */
#pragma once

#include <glib.h>

typedef gboolean (*GwCommandFunc)(GStrv *arguments, GError **error);

gboolean gw_command_solve(GStrv *arguments, GError **error);
gboolean gw_command_list(GStrv *arguments, GError **error);
gboolean gw_command_capacity(GStrv *arguments, GError **error);
gboolean gw_command_compare(GStrv *arguments, GError **error);
gboolean gw_command_study(GStrv *arguments, GError **error);
gboolean gw_command_generate(GStrv *arguments, GError **error);
gboolean gw_command_import(GStrv *arguments, GError **error);
gboolean gw_command_methods(GStrv *arguments, GError **error);
