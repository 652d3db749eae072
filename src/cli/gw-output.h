/* -o, and the flags that shape what it writes. */
#pragma once

#include "export/gw-export.h"

typedef struct {
  GStrv paths;
  char *separator;
  char *layout;
  char *paper;
  char *scale;
  gboolean byte_order_mark;
  gboolean decimal_comma;
  gboolean has_no_layout; /* set beforehand by a command whose pictures are no Gantt charts */
  char *input_stem;
  GwExportOptions options; /* filled by gw_output_flags_check() */
} GwOutputFlags;

/* `formats` is the set that the command can write; it decides which flags there are. */
void gw_output_flags_add(GwOutputFlags *flags, guint formats, GOptionContext *context);

/* Call it before the work starts, so that a slip does not cost a long run. `input` is the argument
 * that was read, which no output may replace, or NULL. */
gboolean gw_output_flags_check(GwOutputFlags *flags, guint formats, const char *input,
                               GError **error);

/* After the check: pictures of a campaign with no name get that of its file. */
void gw_output_flags_name_input(GwOutputFlags *flags, const char *input);

typedef GBytes *(*GwRenderFunc)(gconstpointer subject, GwFormat format,
                                const GwExportOptions *options, GError **error);

/* Writes each file. One that fails does not keep the others from being written. */
gboolean gw_output_flags_write(const GwOutputFlags *flags, GwRenderFunc render,
                               gconstpointer subject, GError **error);

void gw_output_flags_clear(GwOutputFlags *flags);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwOutputFlags, gw_output_flags_clear)

/* To standard output if `path` is NULL or "-". */
gboolean gw_output_write(const char *path, GBytes *content, GError **error);
