#pragma once

#include "cli/gw-output.h"
#include "io/gw-load.h"

/* The flags that say how a file is read, and those that complete what it says. */
typedef struct {
  GStrv timings;
  GStrv more_inputs; /* reports beside the first */
  GStrv columns;
  char *unit, *sheet, *header_row, *priorities, *clock, *grouping;
  gboolean weighs_failures;
} GwInputFlags;

void gw_input_flags_add(GwInputFlags *flags, GOptionContext *context);

/* In place of gw_arguments_parse(). It leaves the command's name and the first input. */
gboolean gw_input_flags_parse(GwInputFlags *flags, GOptionContext *context, GStrv *arguments,
                              GError **error);

/* Fails if an output would replace one of the files in `flags`. */
gboolean gw_input_flags_spare(const GwInputFlags *flags, GwOutputFlags *outputs, GError **error);

/* Loads what an argument names, or standard input for "-", and reports its notes. */
GwLoaded *gw_input_flags_load(const GwInputFlags *flags, const char *argument, GError **error);
void gw_input_flags_clear(GwInputFlags *flags);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwInputFlags, gw_input_flags_clear)

/* The input as messages name it. */
char *gw_input_name(const char *argument);

/* The bytes of that file, or of standard input. `name` is for messages. */
GBytes *gw_input_read(const char *argument, const char *name, GError **error);
