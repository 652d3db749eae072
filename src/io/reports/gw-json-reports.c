#include "io/reports/gw-json-reports.h"

#include "io/gw-headway.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
  LONGEST_PREAMBLE = 1 << 16,
  LONGEST_VERDICT = 1 << 15, /* of the event that ends a test; that of its output may be longer */
};

/* A tool in between may have made text of the number. NAN for anything else. */
static double
number_in(JsonNode *node)
{
  GType type = node != NULL ? json_node_get_value_type(node) : G_TYPE_INVALID;
  char *end = NULL;

  if (type == G_TYPE_DOUBLE || type == G_TYPE_INT64)
    return json_node_get_double(node);
  if (type != G_TYPE_STRING || !g_ascii_isdigit(*json_node_get_string(node)))
    return NAN;

  double number = g_ascii_strtod(json_node_get_string(node), &end);
  return *end == '\0' ? number : NAN;
}

/* pytest-split once wrote a list of these. */
static gboolean
is_pair(JsonNode *node)
{
  JsonArray *array = JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;

  return array != NULL && json_array_get_length(array) == 2 &&
         json_node_get_value_type(json_array_get_element(array, 0)) == G_TYPE_STRING;
}

gboolean
gw_durations_are(GwJson *json)
{
  static const char *const campaign_keys[] = {"format",   "version",  "tests", "setups",
                                              "machines", "duration", "name"};
  JsonNode *root = gw_json_root(json);

  if (JSON_NODE_HOLDS_ARRAY(root))
    return json_array_get_length(json_node_get_array(root)) > 0 &&
           is_pair(json_array_get_element(json_node_get_array(root), 0));
  if (!JSON_NODE_HOLDS_OBJECT(root))
    return FALSE;

  JsonObject *object = json_node_get_object(root);
  for (guint i = 0; i < G_N_ELEMENTS(campaign_keys); i++)
    if (json_object_has_member(object, campaign_keys[i]))
      return FALSE;

  g_autoptr(GList) values = json_object_get_values(object);
  for (const GList *value = values; value != NULL; value = value->next)
    if (isnan(number_in(value->data)) && !JSON_NODE_HOLDS_NULL(value->data))
      return FALSE;
  return values != NULL;
}

static gboolean
add_duration(GwJson *json, const char *name, JsonNode *node, GwTimings *timings, GError **error)
{
  GwTiming timing = {.name = name, .duration = {number_in(node), 1}};
  g_autoptr(GError) cause = NULL;

  if (!gw_name_check(name, &cause))
    return gw_json_fail(json, node, error, "%s", cause->message);
  if (!JSON_NODE_HOLDS_NULL(node) &&
      (isnan(timing.duration.value) || json_node_get_value_type(node) != G_TYPE_STRING) &&
      !gw_json_number(json, node, name, &timing.duration.value, error))
    return FALSE;
  if (timing.duration.value < 0) {
    gw_timings_add_flaw(timings, g_strdup_printf(_("the duration of “%s” is negative"), name));
    timing.duration.value = NAN;
  }
  return gw_timings_add(timings, timing, error);
}

gboolean
gw_durations_read(GwJson *json, GwTimings *timings, GError **error)
{
  JsonNode *root = gw_json_root(json);
  gboolean has_pairs = JSON_NODE_HOLDS_ARRAY(root);
  g_autoptr(GList) all = has_pairs ? json_array_get_elements(json_node_get_array(root))
                                   : json_object_get_members(json_node_get_object(root));

  timings->source = GW_SOURCE_DURATIONS;
  for (const GList *each = all; each != NULL; each = each->next) {
    if (has_pairs && !is_pair(each->data))
      return gw_json_fail(json, each->data, error, _("a name and its seconds were expected here"));

    JsonArray *pair = has_pairs ? json_node_get_array(each->data) : NULL;
    const char *name = has_pairs ? json_array_get_string_element(pair, 0) : each->data;
    JsonNode *seconds = has_pairs ? json_array_get_element(pair, 1)
                                  : json_object_get_member(json_node_get_object(root), name);
    if (!add_duration(json, name, seconds, timings, error))
      return FALSE;
  }
  return TRUE;
}

/* The end of the object that starts at `at`. One that is cut short ends with its line. */
static const char *
skip_object(const char *at)
{
  gboolean in_text = FALSE;

  for (guint depth = 0; *at != '\0'; at++) {
    if ((*at == '\n' || *at == '\r') && (in_text || at[1] == '{'))
      break;
    if (in_text && *at == '\\' && at[1] != '\0')
      at++;
    else if (*at == '"')
      in_text = !in_text;
    else if (!in_text && *at == '{')
      depth++;
    else if (!in_text && *at == '}' && --depth == 0)
      return at + 1;
  }
  return at;
}

/* Moves `*at` past the next object that starts a line, as in a list or by itself, and returns its
 * start or NULL. */
static const char *
take_object(const char **at)
{
  for (; *(*at += strspn(*at, " \t\r\n[,")) != '\0'; *at += strcspn(*at, "\r\n")) {
    const char *start = *at;

    if (*start == '{') {
      *at = skip_object(start);
      return start;
    }
  }
  return NULL;
}

static const char *
text_of(GwJson *json, const char *key)
{
  JsonNode *node = gw_json_member(gw_json_root(json), key);

  return node != NULL && json_node_get_value_type(node) == G_TYPE_STRING
             ? json_node_get_string(node)
             : "";
}

gboolean
gw_go_events_are(const char *text)
{
  g_autofree char *preamble = g_strndup(text, strnlen(text, LONGEST_PREAMBLE));
  const char *end = preamble;
  const char *start = strstr(preamble, "\"Action\"") != NULL ? take_object(&end) : NULL;

  if (start == NULL || end[-1] != '}')
    return FALSE;

  g_autofree char *first = g_strndup(start, end - start);
  g_autoptr(GwJson) json = gw_json_parse(first, NULL);
  return json != NULL && *text_of(json, "Action") != '\0' &&
         gw_json_member(gw_json_root(json), "tests") == NULL;
}

/* The test functions of a stream, by package and name. */
typedef struct {
  guint round; /* -count makes several */
  gboolean has_ended;
  guint running; /* the index of its timing plus 1, between its start and its verdict */
} Function;

static Function *
find_function(GHashTable *functions, const GwTiming *timing)
{
  g_autofree char *key =
      g_strdup_printf("%s\n%.*s", timing->group, (int)strcspn(timing->name, "/"), timing->name);
  Function *function = g_hash_table_lookup(functions, key);

  if (function == NULL)
    g_hash_table_insert(functions, g_steal_pointer(&key), function = g_new0(Function, 1));
  return function;
}

/* A test that starts and never ends has hung or crashed, so it counts as failed until then. */
static gboolean
add_event(GwJson *json, GHashTable *functions, GwTimings *timings, GError **error)
{
  static const char *const actions[] = {"run", "pass", "fail", "skip", NULL};
  const char *action = text_of(json, "Action");
  JsonNode *elapsed = gw_json_member(gw_json_root(json), "Elapsed");
  GwTiming timing = {
      .group = text_of(json, "Package"), .name = text_of(json, "Test"), .duration = {NAN, 1}};
  gboolean starts = g_str_equal(action, "run");
  gboolean is_subtest = strchr(timing.name, '/') != NULL;

  if (timing.name[strspn(timing.name, " \t\r\n")] == '\0' || !g_strv_contains(actions, action) ||
      (starts && is_subtest))
    return TRUE;
  if (number_in(elapsed) >= 0)
    timing.duration.value = number_in(elapsed);
  timing.verdict = g_str_equal(action, "pass")   ? GW_VERDICT_PASSED
                   : g_str_equal(action, "skip") ? GW_VERDICT_SKIPPED
                                                 : GW_VERDICT_FAILED;

  Function *function = find_function(functions, &timing);
  if (!is_subtest && !starts && function->running > 0) {
    GwTiming *started = gw_timings_nth(timings, function->running - 1);

    started->duration = timing.duration;
    started->verdict = timing.verdict;
    function->running = 0;
    function->has_ended = TRUE;
    return TRUE;
  }
  function->round += function->has_ended && !is_subtest;
  function->has_ended = is_subtest ? function->has_ended : !starts;
  function->running = starts ? timings->all->len + 1 : function->running;
  timing.round = function->round;
  return gw_timings_add(timings, timing, error);
}

gboolean
gw_go_events_read(const char *text, GwTimings *timings, GCancellable *cancellable, GError **error)
{
  g_autoptr(GHashTable) functions = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  double size = (double)strlen(text);
  const char *end = text;
  guint n_broken = 0;

  timings->source = GW_SOURCE_GO;
  for (const char *start = NULL; (start = take_object(&end)) != NULL;) {
    /* Most events are output, which is not worth parsing. */
    if (end - start > LONGEST_VERDICT || g_strstr_len(start, end - start, "\"Output\"") != NULL)
      continue;

    g_autofree char *event = g_strndup(start, end - start);
    g_autoptr(GwJson) json = gw_json_parse(event, NULL);
    n_broken += json == NULL;
    if ((json != NULL && !add_event(json, functions, timings, error)) ||
        !gw_headway_report(cancellable, (double)(end - text) / size, error))
      return FALSE;
  }
  if (n_broken > 0)
    gw_note(timings->notes,
            ngettext("%s line is broken JSON and was passed over.",
                     "%s lines are broken JSON and were passed over.", n_broken),
            GW_COUNT(n_broken));
  return TRUE;
}
