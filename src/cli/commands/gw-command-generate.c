#include "cli/commands/gw-commands.h"
#include "cli/gw-arguments.h"
#include "cli/gw-output.h"
#include "io/campaigns/gw-campaign-json.h"
#include "io/tables/gw-table-writer.h"
#include "model/gw-error.h"
#include "model/gw-generator.h"
#include "model/gw-limits.h"

#include <glib/gi18n-lib.h>

typedef struct {
  char *preset, *tests, *setups, *density, *test_duration, *setup_duration, *weight, *seed, *output;
  char *transient, *kinds, *cleanups;
  GwModelFlags model;
} Flags;

static void
clear_flags(Flags *flags)
{
  char *all[] = {flags->preset,        flags->tests,          flags->setups, flags->density,
                 flags->test_duration, flags->setup_duration, flags->weight, flags->seed,
                 flags->output,        flags->transient,      flags->kinds,  flags->cleanups};

  for (guint i = 0; i < G_N_ELEMENTS(all); i++)
    g_free(all[i]);
  gw_model_flags_clear(&flags->model);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Flags, clear_flags)

/* "3-8", or "3" for always 3. */
static gboolean
read_range(const char *flag, const char *text, GwRange *range, GError **error)
{
  if (text == NULL)
    return TRUE;

  g_auto(GStrv) ends = g_strsplit(text, "-", 2);
  if (ends[0] == NULL ||
      !gw_arguments_count(flag, ends[0], 0, GW_MAX_GENERATED_VALUE, &range->least, NULL) ||
      !gw_arguments_count(flag, ends[ends[1] != NULL], range->least, GW_MAX_GENERATED_VALUE,
                          &range->most, NULL))
    return gw_fail(error, GW_ERROR_USAGE,
                   _("%s takes a rising range of whole numbers, such as 1-10, not “%s”"), flag,
                   text);
  return TRUE;
}

static gboolean
read_preset(const Flags *flags, GwRecipe *recipe, GError **error)
{
  guint n_presets = 0;
  const GwPreset *presets = gw_presets(&n_presets);
  g_autoptr(GString) known = g_string_new(NULL);

  for (guint i = 0; i < n_presets; i++) {
    if (g_strcmp0(flags->preset, presets[i].id) == 0) {
      *recipe = presets[i].recipe;
      return TRUE;
    }
    g_string_append_printf(known, "%s%s", i > 0 ? ", " : "", presets[i].id);
  }

  if (flags->preset != NULL || flags->tests == NULL || flags->setups == NULL)
    return gw_fail(error, GW_ERROR_USAGE, _("give --tests and --setups, or a --preset from %s"),
                   known->str);
  return TRUE;
}

static gboolean
read_recipe(const Flags *flags, GwRecipe *recipe, GError **error)
{
  return read_preset(flags, recipe, error) &&
         gw_arguments_count("--tests", flags->tests, 0, GW_MAX_ITEMS, &recipe->tests, error) &&
         gw_arguments_count("--setups", flags->setups, 0, GW_MAX_ITEMS, &recipe->setups, error) &&
         gw_arguments_real("--density", flags->density, 0, 1, &recipe->density, error) &&
         read_range("--test-duration", flags->test_duration, &recipe->test_duration, error) &&
         read_range("--setup-duration", flags->setup_duration, &recipe->setup_duration, error) &&
         read_range("--weight", flags->weight, &recipe->weight, error) &&
         gw_arguments_count("--transient", flags->transient, 0, GW_MAX_ITEMS, &recipe->transient,
                            error) &&
         gw_arguments_count("--kinds", flags->kinds, 1, GW_MAX_ITEMS, &recipe->kinds, error) &&
         gw_arguments_count("--cleanups", flags->cleanups, 0, GW_MAX_ITEMS, &recipe->cleanups,
                            error) &&
         gw_model_flags_apply(&flags->model, NULL, error) &&
         gw_arguments_count("--seed", flags->seed, 0, G_MAXUINT32, &recipe->seed, error);
}

gboolean
gw_command_generate(GStrv *arguments, GError **error)
{
  g_auto(Flags) flags = {NULL};
  GwRecipe recipe = gw_recipe_paper(0, 0);
  const GOptionEntry entries[] = {
      {"tests", 0, 0, G_OPTION_ARG_STRING, &flags.tests, N_("How many tests"), "N"},
      {"setups", 0, 0, G_OPTION_ARG_STRING, &flags.setups, N_("How many setups"), "M"},
      {"density", 0, 0, G_OPTION_ARG_STRING, &flags.density,
       N_("The chance that a test requires a setup (default 0.5)"), "P"},
      {"test-duration", 0, 0, G_OPTION_ARG_STRING, &flags.test_duration,
       N_("Durations of tests (default 1-10)"), N_("LEAST-MOST")},
      {"setup-duration", 0, 0, G_OPTION_ARG_STRING, &flags.setup_duration,
       N_("Durations of setups (default 1-5)"), N_("LEAST-MOST")},
      {"weight", 0, 0, G_OPTION_ARG_STRING, &flags.weight, N_("Weights of tests (default 1)"),
       N_("LEAST-MOST")},
      {"transient", 0, 0, G_OPTION_ARG_STRING, &flags.transient,
       N_("Add this many setups that do not last; each test requires one"), "N"},
      {"kinds", 0, 0, G_OPTION_ARG_STRING, &flags.kinds,
       N_("Divide those into kinds; each test requires one of each (default 1)"), "N"},
      {"cleanups", 0, 0, G_OPTION_ARG_STRING, &flags.cleanups,
       N_("Add a cleanup for this many of the lasting setups"), "N"},
      {"seed", 0, 0, G_OPTION_ARG_STRING, &flags.seed, N_("Seed for random choices (default 1)"),
       "N"},
      {"preset", 0, 0, G_OPTION_ARG_STRING, &flags.preset,
       N_("Start from a preset, such as paper-50x45, sparse, shards or lab"), N_("NAME")},
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &flags.output,
       N_("Write here rather than to standard output"), N_("FILE")},
      G_OPTION_ENTRY_NULL,
  };
  g_autoptr(GOptionContext) context = gw_arguments_context(
      NULL,
      N_("Makes a random campaign, by default as in section 6.1 of Chao and Lin’s paper. The same "
         "settings give the same file on every machine."),
      entries);

  gw_model_flags_add(&flags.model, context);
  if (!gw_arguments_parse(context, arguments, 0, error) || !read_recipe(&flags, &recipe, error))
    return FALSE;
  g_autoptr(GwCampaign) campaign = gw_generate(&recipe, error);
  if (campaign == NULL || !gw_model_flags_apply(&flags.model, campaign, error))
    return FALSE;

  gboolean as_table =
      flags.output != NULL &&
      gw_format_from_name(flags.output, GW_FORMAT_BIT(GW_FORMAT_CSV), &(GwFormat){0}, NULL);
  g_autoptr(GBytes) content = as_table ? gw_table_write(campaign, GW_TABLE_LIST, GW_CSV_PLAIN, NULL)
                                       : gw_campaign_to_json(campaign);
  return gw_output_write(flags.output, content, error);
}
