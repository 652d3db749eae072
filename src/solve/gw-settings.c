#include "solve/gw-settings.h"

#include "model/gw-error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

GwSettings
gw_settings_default(const GwMethod *method)
{
  GwSettings settings = {.method = method, .time_limit = GW_DEFAULT_TIME_LIMIT, .seed = 1};

  g_assert(method->n_options <= GW_MAX_OPTIONS);
  for (guint i = 0; i < method->n_options; i++)
    settings.values[i] = method->options[i].standard;
  return settings;
}

static int
find_option(const GwMethod *method, const char *key)
{
  for (guint i = 0; i < method->n_options; i++)
    if (g_str_equal(method->options[i].key, key))
      return (int)i;
  return -1;
}

static int
find_word(const char *const *words, const char *text)
{
  for (int i = 0; words[i] != NULL; i++)
    if (g_ascii_strcasecmp(words[i], text) == 0)
      return i;
  return -1;
}

static gboolean
parse_value(const GwOption *option, const char *text, double *value)
{
  static const char *const off_on[] = {"false", "true", "no", "yes", "off", "on", "0", "1", NULL};
  char *end = NULL;

  if (option->type == GW_OPTION_SWITCH || option->type == GW_OPTION_CHOICE) {
    int index = find_word(option->type == GW_OPTION_SWITCH ? off_on : option->choices, text);

    *value = option->type == GW_OPTION_SWITCH ? index % 2 : index;
    return index >= 0;
  }

  *value = g_ascii_strtod(text, &end);
  return end != text && *end == '\0' && *value >= option->least && *value <= option->most &&
         (option->type == GW_OPTION_REAL || *value == floor(*value));
}

static gboolean
refuse_key(const GwMethod *method, const char *key, GError **error)
{
  g_autoptr(GString) keys = g_string_new(NULL);

  if (method->n_options == 0)
    return gw_fail(error, GW_ERROR_USAGE, _("the method %s has no options"), method->id);
  for (guint i = 0; i < method->n_options; i++)
    g_string_append_printf(keys, "%s%s", i > 0 ? ", " : "", method->options[i].key);
  return gw_fail(error, GW_ERROR_USAGE, _("the method %s has no option “%s”; it has %s"),
                 method->id, key, keys->str);
}

gboolean
gw_settings_assign(GwSettings *settings, const char *assignment, GError **error)
{
  g_auto(GStrv) parts = g_strsplit(assignment, "=", 2);
  double value = 0;

  if (g_strv_length(parts) != 2)
    return gw_fail(error, GW_ERROR_USAGE, _("“%s” is not of the form KEY=VALUE"), assignment);

  int index = find_option(settings->method, parts[0]);
  if (index < 0)
    return refuse_key(settings->method, parts[0], error);

  const GwOption *option = &settings->method->options[index];
  if (!parse_value(option, parts[1], &value)) {
    g_autofree char *range = gw_option_describe_range(option);

    return gw_fail(error, GW_ERROR_USAGE, _("the option %s takes %s, not “%s”"), option->key, range,
                   parts[1]);
  }
  settings->values[index] = value;
  return TRUE;
}

double
gw_settings_get(const GwSettings *settings, const char *key)
{
  int index = find_option(settings->method, key);

  g_assert(index >= 0);
  return settings->values[index];
}

guint
gw_settings_thread_count(const GwSettings *settings)
{
  return MIN(settings->threads > 0 ? settings->threads : g_get_num_processors(), GW_MAX_THREADS);
}

char *
gw_settings_describe_changes(const GwSettings *settings)
{
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < settings->method->n_options; i++) {
    const GwOption *option = &settings->method->options[i];

    if (settings->values[i] != option->standard)
      g_string_append_printf(text, "%s%s=%s", text->len > 0 ? " " : "", option->key,
                             gw_option_value_text(option, settings->values[i]).text);
  }
  return g_string_free(text, FALSE);
}

GwText
gw_option_value_text(const GwOption *option, double value)
{
  GwText out;

  if (option->type == GW_OPTION_SWITCH)
    g_strlcpy(out.text, value != 0 ? "true" : "false", sizeof out.text);
  else if (option->type == GW_OPTION_CHOICE)
    g_strlcpy(out.text, option->choices[(guint)value], sizeof out.text);
  else
    g_ascii_formatd(out.text, sizeof out.text, "%.12g", value);
  return out;
}

char *
gw_option_describe_range(const GwOption *option)
{
  if (option->type == GW_OPTION_SWITCH)
    return g_strdup("true | false");
  if (option->type == GW_OPTION_CHOICE)
    return g_strjoinv(" | ", (char **)option->choices);
  return g_strdup_printf(option->type == GW_OPTION_INTEGER ? _("a whole number from %s to %s")
                                                           : _("a number from %s to %s"),
                         gw_option_value_text(option, option->least).text,
                         gw_option_value_text(option, option->most).text);
}
