#include "cli/commands/gw-commands.h"
#include "cli/gw-arguments.h"
#include "cli/gw-terminal.h"

#include <glib/gi18n-lib.h>

static void
describe_model(GString *out, GwModel plans)
{
  static const char *const goals[] = {
      [GW_MODEL_RESULTS] = N_("the goal “results”"),
      [GW_MODEL_FINISH] = N_("the goal “finish”"),
      [GW_MODEL_RESULTS | GW_MODEL_FINISH] = N_("either goal"),
  };

  g_string_append(out, "    ");
  /* Translators: "Plans one machine, lasting setups, the goal “results”." */
  g_string_append_printf(
      out, _("Plans %s, %s, %s."),
      (plans & GW_MODEL_MACHINES) ? _("any number of machines") : _("one machine"),
      (plans & GW_MODEL_TRANSIENT) ? _("lasting and transient setups") : _("lasting setups"),
      _(goals[plans & (GW_MODEL_RESULTS | GW_MODEL_FINISH)]));
  g_string_append_c(out, '\n');
}

static void
describe_method(GString *out, const GwMethod *method)
{
  g_string_append_printf(out, "%-12s %s\n    %s\n", method->id, _(method->title),
                         _(method->summary));
  describe_model(out, method->plans);
  for (guint i = 0; i < method->n_options; i++) {
    const GwOption *option = &method->options[i];
    g_autofree char *range = gw_option_describe_range(option);

    g_string_append_printf(out, "    --set %s=%s  (%s)\n        %s\n", option->key,
                           gw_option_value_text(option, option->standard).text, range,
                           _(option->help));
  }
}

gboolean
gw_command_methods(GStrv *arguments, GError **error)
{
  const GOptionEntry entries[] = {G_OPTION_ENTRY_NULL};
  g_autoptr(GOptionContext) context = gw_arguments_context(
      NULL, N_("Lists the methods, what each can plan, and their options with the default values."),
      entries);
  g_autoptr(GString) out = g_string_new(NULL);

  if (!gw_arguments_parse(context, arguments, 0, error))
    return FALSE;
  for (guint i = 0; i < gw_method_count(); i++) {
    if (i > 0)
      g_string_append_c(out, '\n');
    describe_method(out, gw_method_nth(i));
  }
  return gw_terminal_print(out->str, error);
}
