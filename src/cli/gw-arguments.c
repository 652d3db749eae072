#include "cli/gw-arguments.h"

#include "model/gw-error.h"
#include "model/gw-limits.h"

#include <glib/gi18n-lib.h>

GOptionContext *
gw_arguments_context(const char *parameters, const char *summary, const GOptionEntry *entries)
{
  GOptionContext *context = g_option_context_new(parameters);

  g_option_context_set_translation_domain(context, GETTEXT_PACKAGE);
  g_option_context_set_summary(context, summary);
  g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
  return context;
}

gboolean
gw_arguments_parse(GOptionContext *context, GStrv *arguments, guint n_files, GError **error)
{
  if (!g_option_context_parse_strv(context, arguments, error))
    return FALSE;

  /* GOption keeps a "--" that comes before a name with a dash in front. */
  GStrv rest = *arguments + 1;
  if (g_strcmp0(rest[0], "--") == 0) {
    g_free(rest[0]);
    memmove(rest, rest + 1, (g_strv_length(rest + 1) + 1) * sizeof *rest);
  }

  if (g_strv_length(rest) < (n_files == GW_ONE_OR_MORE ? 1 : n_files))
    return gw_fail(error, GW_ERROR_USAGE, _("a file is needed; try “%s --help”"), g_get_prgname());
  if (g_strv_length(rest) > n_files)
    return gw_fail(error, GW_ERROR_USAGE, _("the argument “%s” is one too many"), rest[n_files]);
  return TRUE;
}

gboolean
gw_arguments_real(const char *flag, const char *text, double least, double most, double *value,
                  GError **error)
{
  char *end = NULL;

  if (text == NULL)
    return TRUE;
  *value = g_ascii_strtod(text, &end);
  if (end == text || *end != '\0' || !(*value >= least && *value <= most))
    return gw_fail(error, GW_ERROR_USAGE, _("%s takes a number from %s to %s, not “%s”"), flag,
                   gw_amount_plain((GwAmount)(least * GW_AMOUNT_ONE)).text,
                   gw_amount_plain((GwAmount)(most * GW_AMOUNT_ONE)).text, text);
  return TRUE;
}

gboolean
gw_arguments_count(const char *flag, const char *text, guint least, guint most, guint *value,
                   GError **error)
{
  guint64 count = 0;

  if (text == NULL)
    return TRUE;
  if (!g_ascii_string_to_unsigned(text, 10, least, most, &count, NULL))
    return gw_fail(error, GW_ERROR_USAGE, _("%s takes a whole number from %u to %u, not “%s”"),
                   flag, least, most, text);
  *value = (guint)count;
  return TRUE;
}

void
gw_run_flags_add(GwRunFlags *flags, GOptionContext *context)
{
  const GOptionEntry entries[] = {
      {"time-limit", 0, 0, G_OPTION_ARG_STRING, &flags->time_limit,
       N_("Stop after this long (default 10)"), N_("SECONDS")},
      {"seed", 0, 0, G_OPTION_ARG_STRING, &flags->seed, N_("Seed for random choices (default 1)"),
       "N"},
      {"threads", 0, 0, G_OPTION_ARG_STRING, &flags->threads,
       N_("Threads for the method auto (default 0: one per core)"), "N"},
      G_OPTION_ENTRY_NULL,
  };

  g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
}

gboolean
gw_run_flags_apply(const GwRunFlags *flags, GwSettings *settings, GError **error)
{
  return gw_arguments_real("--time-limit", flags->time_limit, 0.001, GW_MAX_TIME_LIMIT,
                           &settings->time_limit, error) &&
         gw_arguments_count("--seed", flags->seed, 0, G_MAXUINT32, &settings->seed, error) &&
         gw_arguments_count("--threads", flags->threads, 0, GW_MAX_THREADS, &settings->threads,
                            error);
}

gboolean
gw_run_flags_read_settings(const GwRunFlags *flags, const char *method_id, GStrv assignments,
                           GwSettings *settings, GError **error)
{
  const GwMethod *method = method_id != NULL ? gw_method_find(method_id, error) : gw_method_nth(0);

  if (method == NULL)
    return FALSE;
  *settings = gw_settings_default(method);
  for (char **each = assignments; each != NULL && *each != NULL; each++)
    if (!gw_settings_assign(settings, *each, error))
      return FALSE;
  return gw_run_flags_apply(flags, settings, error);
}

void
gw_run_flags_clear(GwRunFlags *flags)
{
  g_free(flags->time_limit);
  g_free(flags->seed);
  g_free(flags->threads);
}

void
gw_model_flags_add(GwModelFlags *flags, GOptionContext *context)
{
  const GOptionEntry entries[] = {
      {"machines", 0, 0, G_OPTION_ARG_STRING, &flags->machines,
       N_("How many machines share the tests (default: as in the file, else 1)"), "N"},
      {"goal", 0, 0, G_OPTION_ARG_STRING, &flags->goal,
       N_("results: the soonest results; finish: the earliest end (the default on several "
          "machines)"),
       N_("GOAL")},
      G_OPTION_ENTRY_NULL,
  };

  g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
}

gboolean
gw_model_flags_apply(const GwModelFlags *flags, GwCampaign *campaign, GError **error)
{
  guint machines = 1;
  GwGoal goal = GW_N_GOALS;

  if (!gw_arguments_count("--machines", flags->machines, 1, GW_MAX_MACHINES, &machines, error))
    return FALSE;
  if (flags->goal != NULL && !gw_goal_from_id(flags->goal, &goal))
    return gw_fail(error, GW_ERROR_USAGE, _("--goal takes results or finish, not “%s”"),
                   flags->goal);
  if (campaign != NULL && flags->machines != NULL)
    gw_campaign_set_machines(campaign, machines);
  if (campaign != NULL && flags->goal != NULL)
    gw_campaign_set_goal(campaign, goal);
  return TRUE;
}

void
gw_model_flags_clear(GwModelFlags *flags)
{
  g_free(flags->machines);
  g_free(flags->goal);
}
