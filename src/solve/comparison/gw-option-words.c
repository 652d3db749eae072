#include "solve/comparison/gw-option-words.h"

#include "solve/ant/gw-ant.h"

#include <glib/gi18n-lib.h>

const char *
gw_option_words_choice(const GwOption *option, guint choice)
{
  if (option->choices != gw_start_choices)
    return option->choices[choice];
  return choice == GW_START_ACO ? _("Ant Colony") : C_("first order", "None");
}

/* An option with no phrase of its own goes by its title. */
static char *
describe(const GwOption *option, double value)
{
  static const struct {
    const char *key;
    double value;
    const char *words;
  } phrases[] = {
      /* Translators: these follow a method's title, as in "Ant Colony (no 2-opt)". */
      {"start", GW_START_NONE, N_("from scratch")},
      {"start", GW_START_ACO, N_("from the ants’ order")},
      {"bound", FALSE, N_("no bound")},
      {"dominance", FALSE, N_("no dominance")},
      {"two-opt", FALSE, N_("no 2-opt")},
  };
  GwText number = gw_number_text(value, 9);

  for (guint i = 0; i < G_N_ELEMENTS(phrases); i++)
    if (g_str_equal(option->key, phrases[i].key) && value == phrases[i].value)
      return g_strdup(_(phrases[i].words));
  if (g_str_equal(option->key, "ants"))
    return g_strdup_printf(ngettext("%s ant", "%s ants", (gulong)value), number.text);
  if (g_str_equal(option->key, "generations"))
    return g_strdup_printf(ngettext("%s generation", "%s generations", (gulong)value), number.text);
  return g_strdup_printf(C_("option", "%s: %s"), _(option->title),
                         option->type == GW_OPTION_SWITCH ? (value != 0 ? _("on") : _("off"))
                         : option->type == GW_OPTION_CHOICE
                             ? gw_option_words_choice(option, (guint)value)
                             : number.text);
}

char *
gw_option_words_describe_changes(const GwSettings *settings)
{
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < settings->method->n_options; i++) {
    if (settings->values[i] != settings->method->options[i].standard) {
      g_autofree char *words = describe(&settings->method->options[i], settings->values[i]);

      g_string_append_printf(text, "%s%s", text->len > 0 ? C_("list", ", ") : "", words);
    }
  }
  return g_string_free(text, FALSE);
}
