/* Runners paste raw output into their XML, which is then often not well formed: control characters,
 * several documents in one file. libxml2 would refuse it, so this uses GMarkup. That expands no
 * entities and fetches nothing, so a report can cost no more than its size. */
#include "io/reports/gw-report-xml.h"

#include "io/gw-headway.h"
#include "io/syntax/gw-text.h"
#include "model/gw-error.h"
#include "model/gw-limits.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
  CHUNK = 1 << 20
};

const char *
gw_report_xml_local(const char *element)
{
  const char *colon = strchr(element, ':');

  return colon != NULL ? colon + 1 : element;
}

GwText
gw_report_xml_root(const char *text)
{
  GwText name = {""};
  const char *at = strchr(text, '<');

  while (at != NULL && (at[1] == '?' || at[1] == '!')) {
    at = g_str_has_prefix(at, "<!--") ? strstr(at, "-->") : at + 1;
    at = at != NULL ? strchr(at, '<') : NULL;
  }
  if (at == NULL)
    return name;

  g_autofree char *whole = g_strndup(at + 1, strcspn(at + 1, " \t\r\n/>"));
  g_utf8_strncpy(name.text, gw_report_xml_local(whole), sizeof name.text / 4 - 1);
  return name;
}

static gboolean
is_reference(const char *at)
{
  static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"};

  for (guint i = 0; i < G_N_ELEMENTS(entities); i++)
    if (strncmp(at, entities[i], strlen(entities[i])) == 0)
      return TRUE;
  if (at[1] != '#')
    return FALSE;

  gboolean is_hex = at[2] == 'x';
  char *end = NULL;
  guint64 code = g_ascii_strtoull(at + 2 + is_hex, &end, is_hex ? 16 : 10);
  return *end == ';' && code > 0 && code <= 0x10ffff && g_unichar_validate(code) &&
         code != 0xfffe && code != 0xffff;
}

/* An ampersand that starts no sound reference, as in &#0;, is passed on as text. */
static gboolean
feed(GMarkupParseContext *context, const char *text, GCancellable *cancellable, GError **error)
{
  const char *end = text + strlen(text);

  for (const char *at = text; at < end;) {
    const char *stop = at + MIN(CHUNK, end - at);
    const char *stray = memchr(at, '&', stop - at);

    while (stray != NULL && is_reference(stray))
      stray = memchr(stray + 1, '&', stop - stray - 1);
    stop = stray != NULL ? stray + 1 : stop;
    if (!g_markup_parse_context_parse(context, at, stop - at, error) ||
        (stray != NULL && !g_markup_parse_context_parse(context, "amp;", -1, error)) ||
        (stop < end && stray == NULL &&
         !gw_headway_report(cancellable, (double)(stop - text) / (double)(end - text), error)))
      return FALSE;
    at = stop;
  }
  return g_markup_parse_context_end_parse(context, error);
}

gboolean
gw_report_xml_parse(const char *text, const GMarkupParser *parser, gpointer data,
                    GCancellable *cancellable, GError **error)
{
  g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(parser, 0, data, NULL);
  g_autoptr(GError) cause = NULL;
  int line = 0;

  if (feed(context, text, cancellable, &cause))
    return TRUE;
  if (g_cancellable_set_error_if_cancelled(cancellable, error))
    return FALSE;

  /* GMarkup's own messages have the line, and may quote half a character. */
  g_autofree char *message = g_utf8_make_valid(cause->message, -1);
  if (cause->domain != GW_ERROR)
    return gw_fail(error, GW_ERROR_INVALID, _("broken XML: %s"), message);
  g_markup_parse_context_get_position(context, &line, NULL);
  return gw_fail(error, cause->code, _("line %d: %s"), line, message);
}

gboolean
gw_report_xml_descend(guint *depth, GError **error)
{
  return ++*depth <= GW_MAX_JSON_DEPTH ||
         gw_fail(error, GW_ERROR_TOO_LARGE, _("the XML is nested deeper than the limit of %d"),
                 GW_MAX_JSON_DEPTH);
}

const char *
gw_report_xml_attribute(const char **names, const char **values, const char *name)
{
  for (guint i = 0; names[i] != NULL; i++)
    if (g_str_equal(names[i], name))
      return values[i];
  return "";
}

GwQuantity
gw_report_xml_time(GwTimings *timings, const char *text, GwNotation *notation, const char *name,
                   int line)
{
  GwQuantity time = {NAN, 1};

  if (*text == '\0')
    return time;

  gboolean is_time =
      gw_quantity_parse_duration(text, notation, &time, NULL) && isfinite(time.value);
  if (is_time && time.value >= 0)
    return (GwQuantity){gw_quantity_in(time, GW_UNIT_S), 1};

  g_autofree char *shown = gw_text_excerpt(text);
  g_autofree char *test = gw_text_excerpt(name);
  gw_timings_add_flaw(
      timings,
      is_time ? g_strdup_printf(_("line %d: the duration of “%s” is negative"), line, test)
              : g_strdup_printf(_("line %d: “%s” is not a duration for “%s”"), line, shown, test));
  return (GwQuantity){NAN, 1};
}
