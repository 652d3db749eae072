#include "io/reports/gw-junit.h"

#include "io/reports/gw-report-xml.h"
#include "model/gw-builder.h"
#include "model/gw-limits.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define ATTRIBUTE(name) gw_report_xml_attribute(names, values, (name))

/* A time such as 1,024, which has to wait for the report to show its decimal mark. */
typedef struct {
  guint index;
  const char *text;
  int line;
} Unclear;

typedef struct {
  GwTimings *timings;
  guint depth;
  GwTiming around[GW_MAX_JSON_DEPTH + 1]; /* by depth: the suite and the file */
  gboolean in_case;
  gboolean is_from_go;
  GwNotation notation;
  GArray *unclear;
} Reader;

static const char *
first_given(const char *one, const char *other)
{
  return one[strspn(one, " \t\r\n")] != '\0' ? one : other;
}

static void
start_suite(Reader *reader, const char **names, const char **values)
{
  GwTiming *around = &reader->around[reader->depth];
  const char *name = ATTRIBUTE("name");
  gboolean is_nested = *around->suite != '\0' && *name != '\0' && strlen(around->suite) < 1000;
  g_autofree char *path = is_nested ? g_strconcat(around->suite, "::", name, NULL) : NULL;
  const char *file = first_given(ATTRIBUTE("file"), ATTRIBUTE("filepath"));

  around->suite =
      gw_timings_keep(reader->timings, is_nested ? path : first_given(name, around->suite));
  around->file = gw_timings_keep(reader->timings,
                                 first_given(file, gw_is_source_file(name) ? name : around->file));
  reader->timings->includes_setups |= g_str_equal(name, "pytest");
  gw_notation_observe(&reader->notation, ATTRIBUTE("time"));
}

static gboolean
has_run(const char **names, const char **values)
{
  static const char *const states[] = {"notrun", "disabled", "skipped", NULL};

  return !g_strv_contains(states, ATTRIBUTE("status")) &&
         !g_strv_contains(states, ATTRIBUTE("result"));
}

static gboolean
start_case(Reader *reader, int line, const char **names, const char **values, GError **error)
{
  GwTimings *timings = reader->timings;
  GwTiming timing = reader->around[reader->depth];
  const char *time = ATTRIBUTE("time");
  GwNotation notation = {.semicolons = TRUE};

  timing.is_unique = reader->is_from_go;
  timing.name = ATTRIBUTE("name");
  timing.group = ATTRIBUTE("classname");
  timing.file = first_given(ATTRIBUTE("file"), timing.file);
  timing.verdict = !has_run(names, values)                         ? GW_VERDICT_SKIPPED
                   : g_str_has_prefix(ATTRIBUTE("status"), "fail") ? GW_VERDICT_FAILED
                                                                   : GW_VERDICT_PASSED;
  if (!gw_name_check(timing.name, NULL) && strlen(timing.name) <= GW_MAX_NAME_BYTES) {
    timing.name = first_given(timing.group, first_given(timing.suite, "?"));
    gw_timings_add_flaw(
        timings,
        g_strdup_printf(_("line %d: it has no name, and so is called “%s”"), line, timing.name));
  }
  if (g_str_equal(timing.group, timing.name))
    timing.group = "";

  gw_notation_observe(&reader->notation, time);
  timing.duration = gw_report_xml_time(timings, time, &notation, timing.name, line);
  if (notation.guessed && strchr(time, ',') != NULL && !isnan(timing.duration.value))
    g_array_append_vals(reader->unclear,
                        &(Unclear){timings->all->len, gw_timings_keep(timings, time), line}, 1);
  return gw_timings_add(timings, timing, error);
}

static void
start_element(GMarkupParseContext *context, const char *prefixed, const char **names,
              const char **values, gpointer data, GError **error)
{
  static const char *const failures[] = {"failure", "error", "flakyFailure", "flakyError", NULL};
  Reader *reader = data;
  const char *element = gw_report_xml_local(prefixed);
  int line = 0;

  if (!gw_report_xml_descend(&reader->depth, error))
    return;
  reader->around[reader->depth] = reader->around[reader->depth - 1];
  if (g_str_equal(element, "testcase")) {
    g_markup_parse_context_get_position(context, &line, NULL);
    reader->in_case = start_case(reader, line, names, values, error);
  } else if (g_str_equal(element, "testsuite")) {
    start_suite(reader, names, values);
  } else if (g_str_equal(element, "property")) {
    reader->is_from_go |= g_str_equal(ATTRIBUTE("name"), "go.version");
  } else if (reader->in_case) {
    GwTiming *timing = gw_timings_nth(reader->timings, reader->timings->all->len - 1);

    if (g_str_equal(element, "skipped"))
      timing->verdict = GW_VERDICT_SKIPPED;
    else if (g_strv_contains(failures, element))
      timing->verdict = GW_VERDICT_FAILED;
  }
}

static void
end_element(GMarkupParseContext *context, const char *element, gpointer data, GError **error)
{
  Reader *reader = data;

  reader->depth--;
  reader->in_case &= !g_str_equal(gw_report_xml_local(element), "testcase");
}

/* Some runners write by their locale. Until now, a lone comma was taken for a decimal one. */
static void
settle_commas(Reader *reader)
{
  GwNotation *notation = &reader->notation;

  if (reader->unclear->len > 0 && !notation->decimal_point && !notation->decimal_comma)
    gw_note(reader->timings->notes,
            _("In numbers such as 1.234 or 1,234, the mark was taken to set off "
              "decimals, not thousands."));
  for (guint i = 0; i < reader->unclear->len && notation->decimal_point && !notation->decimal_comma;
       i++) {
    const Unclear *each = &g_array_index(reader->unclear, Unclear, i);
    GwTiming *timing = gw_timings_nth(reader->timings, each->index);

    timing->duration =
        gw_report_xml_time(reader->timings, each->text, notation, timing->name, each->line);
  }
}

gboolean
gw_junit_read(const char *text, GwTimings *timings, GCancellable *cancellable, GError **error)
{
  static const GMarkupParser parser = {start_element, end_element};
  g_autoptr(GArray) unclear = g_array_new(FALSE, FALSE, sizeof(Unclear));
  Reader reader = {timings, .around = {{.suite = "", .file = ""}}, .unclear = unclear};

  timings->source = GW_SOURCE_JUNIT;
  if (!gw_report_xml_parse(text, &parser, &reader, cancellable, error))
    return FALSE;
  settle_commas(&reader);
  return TRUE;
}
