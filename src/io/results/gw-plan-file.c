#include "io/results/gw-plan-file.h"

#include "io/syntax/gw-json-reader.h"
#include "model/gw-error.h"
#include "model/gw-limits.h"

#include <glib/gi18n-lib.h>
#include <math.h>

void
gw_plan_file_free(GwPlanFile *plan)
{
  g_array_unref(plan->tests);
  g_string_chunk_free(plan->names);
  g_free(plan);
}

/* A plan from before there were machines has neither count. */
static gboolean
read_count(GwJson *json, JsonNode *object, const char *key, guint most, guint *count,
           GError **error)
{
  JsonNode *node = gw_json_member(object, key);
  double number = 1;

  if (node != NULL && !gw_json_number(json, node, key, &number, error))
    return FALSE;
  if (number < 1 || number > most || number != floor(number))
    return gw_json_fail(json, node, error, _("“%s” takes a whole number from 1 to %u"), key, most);
  *count = (guint)number;
  return TRUE;
}

static const char *
read_text(GwJson *json, JsonNode *slot, const char *key, GError **error)
{
  JsonNode *node = gw_json_member(slot, key);

  if (node != NULL)
    return gw_json_string(json, node, key, error);
  gw_json_set_error(json, slot, error, _("this step has no “%s”"), key);
  return NULL;
}

static gboolean
read_slot(GwJson *json, JsonNode *slot, GwPlanFile *plan, GError **error)
{
  const char *name = read_text(json, slot, "name", error);
  const char *kind = name != NULL ? read_text(json, slot, "kind", error) : NULL;
  JsonNode *cleanup = gw_json_member(slot, "cleanup");
  guint machine = 1;

  if (kind == NULL || !read_count(json, slot, "machine", plan->n_machines, &machine, error))
    return FALSE;
  if (g_str_equal(kind, gw_kind_id(GW_KIND_SETUP)))
    return TRUE;
  if (!g_str_equal(kind, gw_kind_id(GW_KIND_TEST)))
    return gw_json_fail(json, slot, error, _("the “kind” of a step is “setup” or “test”"));

  GwPlannedTest test = {
      g_string_chunk_insert(plan->names, name),
      machine - 1,
      cleanup != NULL && JSON_NODE_HOLDS_VALUE(cleanup) && json_node_get_boolean(cleanup),
  };
  g_array_append_val(plan->tests, test);
  return TRUE;
}

static GwPlanFile *
refuse(GError **error)
{
  g_set_error(error, GW_ERROR, GW_ERROR_INVALID,
              _("this is not a plan; write one with “groundwork-cli solve FILE -o PLAN.json”"));
  return NULL;
}

GwPlanFile *
gw_plan_file_read(const char *text, GError **error)
{
  /* A schedule as CSV or as a table is not broken JSON. */
  if (text[strspn(text, " \t\r\n")] != '{')
    return refuse(error);

  g_autoptr(GwJson) json = gw_json_parse(text, error);
  if (json == NULL)
    return NULL;

  JsonNode *root = gw_json_root(json);
  JsonNode *schedule = gw_json_member(root, "schedule");
  if (schedule == NULL)
    return refuse(error);

  g_autoptr(GwPlanFile) plan = g_new0(GwPlanFile, 1);
  plan->tests = g_array_new(FALSE, FALSE, sizeof(GwPlannedTest));
  plan->names = g_string_chunk_new(4096);

  JsonArray *slots = gw_json_array(json, schedule, "schedule", error);
  if (slots == NULL ||
      !read_count(json, root, "machines", GW_MAX_MACHINES, &plan->n_machines, error))
    return NULL;
  for (guint i = 0; i < json_array_get_length(slots); i++)
    if (!read_slot(json, json_array_get_element(slots, i), plan, error))
      return NULL;
  return g_steal_pointer(&plan);
}
