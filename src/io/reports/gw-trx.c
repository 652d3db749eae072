#include "io/reports/gw-trx.h"

#include "io/reports/gw-report-xml.h"
#include "model/gw-builder.h"

#include <glib/gi18n-lib.h>

#define ATTRIBUTE(name) gw_report_xml_attribute(names, values, (name))

typedef struct {
  GwTimings *timings;
  guint depth;
  guint result_depth;  /* of the open result, whose time covers those within it; or 0 */
  const char *test_id; /* of the last definition */
  GHashTable *classes; /* by test id. The definitions may come after the results. */
} Reader;

static GwVerdict
verdict_of(const char *outcome)
{
  static const char *const failed[] = {"Failed", "Error", "Timeout", "Aborted", NULL};
  static const char *const skipped[] = {"NotExecuted", "NotRunnable", "Pending", NULL};

  return g_strv_contains(failed, outcome)    ? GW_VERDICT_FAILED
         : g_strv_contains(skipped, outcome) ? GW_VERDICT_SKIPPED
                                             : GW_VERDICT_PASSED;
}

/* A TimeSpan may start with days: 1.02:30:00. */
static GwQuantity
read_span(GwTimings *timings, const char *text, const char *name, int line)
{
  gsize n_digits = strspn(text, "0123456789");
  gboolean has_days = n_digits < 8 && text[n_digits] == '.' && strchr(text, ':') != NULL;
  GwQuantity time = gw_report_xml_time(timings, has_days ? text + n_digits + 1 : text,
                                       &(GwNotation){.decimal_point = TRUE}, name, line);

  time.value += has_days ? 86400 * (double)g_ascii_strtoull(text, NULL, 10) : 0;
  return time;
}

/* Until the definitions are known, the group holds the test's id. */
static gboolean
add_result(GwTimings *timings, int line, const char **names, const char **values, GError **error)
{
  GwTiming timing = {.group = ATTRIBUTE("testId"),
                     .name = ATTRIBUTE("testName"),
                     .verdict = verdict_of(ATTRIBUTE("outcome"))};

  if (timing.name[strspn(timing.name, " \t\r\n")] == '\0') {
    timing.name = "?";
    gw_timings_add_flaw(
        timings,
        g_strdup_printf(_("line %d: it has no name, and so is called “%s”"), line, timing.name));
  }
  timing.duration = read_span(timings, ATTRIBUTE("duration"), timing.name, line);
  return gw_timings_add(timings, timing, error);
}

static void
start_element(GMarkupParseContext *context, const char *prefixed, const char **names,
              const char **values, gpointer data, GError **error)
{
  Reader *reader = data;
  const char *element = gw_report_xml_local(prefixed);
  int line = 0;

  if (!gw_report_xml_descend(&reader->depth, error) || reader->result_depth > 0)
    return;
  if (g_str_has_suffix(element, "TestResult") || g_str_equal(element, "TestResultAggregation")) {
    reader->result_depth = reader->depth;
    g_markup_parse_context_get_position(context, &line, NULL);
    add_result(reader->timings, line, names, values, error);
  } else if (g_str_equal(element, "UnitTest")) {
    reader->test_id = gw_timings_keep(reader->timings, ATTRIBUTE("id"));
  } else if (g_str_equal(element, "TestMethod")) {
    const char *full = ATTRIBUTE("className"); /* the assembly may follow a comma */
    g_autofree char *name = g_strndup(full, strcspn(full, strchr(full, '(') != NULL ? "" : ","));

    g_hash_table_insert(reader->classes, (gpointer)reader->test_id,
                        (gpointer)gw_timings_keep(reader->timings, name));
  }
}

static void
end_element(GMarkupParseContext *context, const char *element, gpointer data, GError **error)
{
  Reader *reader = data;

  if (reader->depth-- == reader->result_depth)
    reader->result_depth = 0;
}

gboolean
gw_trx_read(const char *text, GwTimings *timings, GCancellable *cancellable, GError **error)
{
  static const GMarkupParser parser = {start_element, end_element};
  g_autoptr(GHashTable) classes = g_hash_table_new(NULL, NULL);
  Reader reader = {timings, .classes = classes};

  timings->source = GW_SOURCE_TRX;
  if (!gw_report_xml_parse(text, &parser, &reader, cancellable, error))
    return FALSE;

  /* xUnit puts the class into the name too, and MSTest does not. */
  for (guint i = timings->report_start; i < timings->all->len; i++) {
    GwTiming *timing = gw_timings_nth(timings, i);

    timing->group = gw_timings_keep(timings, g_hash_table_lookup(classes, timing->group));

    const char *rest =
        g_str_has_prefix(timing->name, timing->group) ? timing->name + strlen(timing->group) : "";
    if (*timing->group != '\0' && rest[0] == '.' && rest[1] != '\0')
      timing->name = gw_timings_keep(timings, rest + 1);
  }
  return TRUE;
}
