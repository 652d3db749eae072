/* What the commands share in reading their arguments. Numbers arrive as text, since GOption would
 * read them by the locale. */
#pragma once

#include "solve/gw-settings.h"

/* `parameters` and `summary` are untranslated. */
GOptionContext *gw_arguments_context(const char *parameters, const char *summary,
                                     const GOptionEntry *entries);

#define GW_ONE_OR_MORE G_MAXUINT

/* Leaves the command's name and then exactly `n_files` arguments, or fails. */
gboolean gw_arguments_parse(GOptionContext *context, GStrv *arguments, guint n_files,
                            GError **error);

/* Each leaves `value` alone if `text` is NULL. `flag` is for the message. */
gboolean gw_arguments_real(const char *flag, const char *text, double least, double most,
                           double *value, GError **error);
gboolean gw_arguments_count(const char *flag, const char *text, guint least, guint most,
                            guint *value, GError **error);

/* --time-limit, --seed and --threads. */
typedef struct {
  char *time_limit;
  char *seed;
  char *threads;
} GwRunFlags;

void gw_run_flags_add(GwRunFlags *flags, GOptionContext *context);
gboolean gw_run_flags_apply(const GwRunFlags *flags, GwSettings *settings, GError **error);

/* A method, or the default for NULL, with any KEY=VALUE options and then the flags. */
gboolean gw_run_flags_read_settings(const GwRunFlags *flags, const char *method_id,
                                    GStrv assignments, GwSettings *settings, GError **error);

void gw_run_flags_clear(GwRunFlags *flags);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwRunFlags, gw_run_flags_clear)

/* --machines and --goal, which override the file. */
typedef struct {
  char *machines;
  char *goal;
} GwModelFlags;

void gw_model_flags_add(GwModelFlags *flags, GOptionContext *context);

/* `campaign` may be NULL, to check the flags before any file is read. */
gboolean gw_model_flags_apply(const GwModelFlags *flags, GwCampaign *campaign, GError **error);
void gw_model_flags_clear(GwModelFlags *flags);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwModelFlags, gw_model_flags_clear)
