/* GMarkup expands no entities and fetches nothing, so a report can cost no more than its size. */
#include "io/reports/gw-junit.h"

#include "io/syntax/gw-text.h"
#include "model/gw-builder.h"
#include "model/gw-error.h"
#include "model/gw-limits.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
  GwTimings *timings;
  guint depth;
  gboolean in_case;
} Reader;

static const char *
attribute(const char **names, const char **values, const char *name)
{
  for (guint i = 0; names[i] != NULL; i++)
    if (g_str_equal(names[i], name))
      return values[i];
  return "";
}

static gboolean
read_case(Reader *reader, const char **names, const char **values, GError **error)
{
  const char *name = attribute(names, values, "name");
  const char *group = attribute(names, values, "classname");
  const char *time = attribute(names, values, "time");
  const char *status = attribute(names, values, "status");
  GwQuantity duration = {NAN, 1};

  /* Some runners write by their locale: 1,234.5 or 0,25. A lone comma is a decimal one. */
  GwNotation notation = {.semicolons = TRUE};

  if (reader->timings->all->len >= GW_MAX_ITEMS)
    return gw_fail(error, GW_ERROR_TOO_LARGE, _("a report may have at most %s test cases"),
                   GW_COUNT(GW_MAX_ITEMS));
  if (!gw_name_check(name, error))
    return FALSE;
  if (*time != '\0' && !g_str_equal(status, "notrun") && !g_str_equal(status, "disabled")) {
    if (!gw_quantity_parse_duration(time, &notation, &duration, error))
      return FALSE;
    if (duration.value < 0)
      return gw_fail(error, GW_ERROR_INVALID, _("the duration of “%s” is negative"), name);
    if (duration.seconds == 0)
      duration.seconds = 1;
  }
  gw_timings_add(reader->timings, g_str_equal(group, name) ? "" : group, name, duration);
  return TRUE;
}

static void
start_element(GMarkupParseContext *context, const char *element, const char **names,
              const char **values, gpointer data, GError **error)
{
  Reader *reader = data;
  GArray *all = reader->timings->all;

  if (reader->depth == 0 && !g_str_has_prefix(element, "testsuite")) {
    g_autofree char *shown = gw_text_excerpt(element);

    g_set_error(error, GW_ERROR, GW_ERROR_INVALID,
                _("this is not JUnit XML: it starts with <%s>, not <testsuite>"), shown);
  } else if (++reader->depth > GW_MAX_JSON_DEPTH) {
    g_set_error(error, GW_ERROR, GW_ERROR_TOO_LARGE,
                _("the XML is nested deeper than the limit of %d"), GW_MAX_JSON_DEPTH);
  } else if (g_str_equal(element, "testcase")) {
    reader->in_case = read_case(reader, names, values, error);
  } else if (g_str_equal(element, "skipped") && reader->in_case) {
    g_array_index(all, GwTiming, all->len - 1).duration.value = NAN;
  } else if (g_str_equal(element, "testsuite")) {
    reader->timings->includes_setups |= g_str_equal(attribute(names, values, "name"), "pytest");
  }
}

static void
end_element(GMarkupParseContext *context, const char *element, gpointer data, GError **error)
{
  Reader *reader = data;

  reader->depth--;
  reader->in_case &= !g_str_equal(element, "testcase");
}

gboolean
gw_junit_read_timings(const char *text, GwTimings *timings, GError **error)
{
  static const GMarkupParser parser = {start_element, end_element};
  Reader reader = {timings};
  g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, &reader, NULL);
  g_autoptr(GError) cause = NULL;
  int line = 0;

  if (g_markup_parse_context_parse(context, text, -1, &cause) &&
      g_markup_parse_context_end_parse(context, &cause))
    return TRUE;

  /* GMarkup's own messages have the line, and may quote half a character. */
  g_autofree char *message = g_utf8_make_valid(cause->message, -1);
  if (cause->domain != GW_ERROR)
    return gw_fail(error, GW_ERROR_INVALID, _("broken XML: %s"), message);
  g_markup_parse_context_get_position(context, &line, NULL);
  return gw_fail(error, cause->code, _("line %d: %s"), line, message);
}

static char *
describe_case(GwPlace place, gpointer unused)
{
  return g_strdup_printf(_("test case %u"), (guint)place + 1);
}

static gboolean
add_case(GwBuilder *builder, const GwTiming *timing, GwPlace place, GError **error)
{
  g_autofree char *name =
      g_strconcat(timing->group, *timing->group != '\0' ? "." : "", timing->name, NULL);
  const GwItem *earlier = gw_builder_find(builder, name);
  double seconds = gw_quantity_in(timing->duration, GW_UNIT_S) +
                   (earlier != NULL ? gw_amount_to_double(earlier->duration) : 0);
  GwAmount duration = 0;

  if (!gw_quantity_round(seconds, &duration, NULL, error)) {
    g_prefix_error(error, _("the duration of “%s” is wrong: "), name);
    return FALSE;
  }
  if (earlier == NULL)
    return gw_builder_add(builder, GW_KIND_TEST, name, duration, place, error) != GW_NO_ID;
  gw_campaign_set_duration(gw_builder_campaign(builder), earlier->id, duration);
  return TRUE;
}

gboolean
gw_junit_read_campaign(const char *text, GwLoaded *loaded, GError **error)
{
  g_autoptr(GwTimings) timings = gw_timings_new("", loaded->notes);
  g_autoptr(GwBuilder) builder = gw_builder_new(describe_case, NULL);
  guint n_skipped = 0;

  if (!gw_junit_read_timings(text, timings, error))
    return FALSE;
  for (guint i = 0; i < timings->all->len; i++) {
    const GwTiming *timing = &g_array_index(timings->all, GwTiming, i);

    if (isnan(timing->duration.value))
      n_skipped++;
    else if (!add_case(builder, timing, i, error))
      return FALSE;
  }

  gw_note(loaded->notes, _("A JUnit report does not say what its tests require, so the campaign "
                           "has no setups."));
  if (n_skipped > 0)
    gw_note(loaded->notes,
            ngettext("%s test did not run and was left out.",
                     "%s tests did not run and were left out.", n_skipped),
            GW_COUNT(n_skipped));
  loaded->source = GW_SOURCE_JUNIT;
  loaded->campaign = gw_builder_finish(builder, error);
  return loaded->campaign != NULL;
}
