#include "io/syntax/gw-json-reader.h"

#include "io/syntax/gw-json-scan.h"
#include "io/syntax/gw-text.h"
#include "model/gw-error.h"

#include <glib/gi18n-lib.h>

struct GwJson {
  const char *text;
  JsonParser *parser;
  GArray *spans;
  gboolean has_long_number;
  GHashTable *span_of; /* node to its index in `spans`, built on first use */
};

GwJson *
gw_json_parse(const char *text, GError **error)
{
  g_autoptr(GwJson) json = g_new0(GwJson, 1);

  json->text = text;
  json->parser = json_parser_new();
  json->spans = gw_json_scan(text, &json->has_long_number, error);
  if (json->spans == NULL || !json_parser_load_from_data(json->parser, text, -1, error))
    return NULL;
  return g_steal_pointer(&json);
}

void
gw_json_free(GwJson *json)
{
  g_object_unref(json->parser);
  g_clear_pointer(&json->spans, g_array_unref);
  g_clear_pointer(&json->span_of, g_hash_table_unref);
  g_free(json);
}

JsonNode *
gw_json_root(GwJson *json)
{
  return json_parser_get_root(json->parser);
}

JsonNode *
gw_json_member(JsonNode *node, const char *key)
{
  JsonNode *member =
      JSON_NODE_HOLDS_OBJECT(node) ? json_object_get_member(json_node_get_object(node), key) : NULL;

  return member != NULL && !JSON_NODE_HOLDS_NULL(member) ? member : NULL;
}

/* json-glib keeps members in the order of the text, so this meets nodes as the scan met values. */
static void
number_nodes(GHashTable *span_of, JsonNode *node)
{
  g_hash_table_insert(span_of, node, GUINT_TO_POINTER(g_hash_table_size(span_of)));

  if (JSON_NODE_HOLDS_OBJECT(node)) {
    JsonObject *object = json_node_get_object(node);
    g_autoptr(GList) keys = json_object_get_members(object);

    for (const GList *key = keys; key != NULL; key = key->next)
      number_nodes(span_of, json_object_get_member(object, key->data));
  } else if (JSON_NODE_HOLDS_ARRAY(node)) {
    JsonArray *array = json_node_get_array(node);

    for (guint i = 0; i < json_array_get_length(array); i++)
      number_nodes(span_of, json_array_get_element(array, i));
  }
}

static GwSpan
span_of(GwJson *json, gconstpointer node)
{
  if (json->span_of == NULL) {
    json->span_of = g_hash_table_new(NULL, NULL);
    number_nodes(json->span_of, gw_json_root(json));
  }
  return g_array_index(json->spans, GwSpan,
                       GPOINTER_TO_UINT(g_hash_table_lookup(json->span_of, node)));
}

char *
gw_json_source(GwJson *json, JsonNode *node)
{
  GwSpan span = span_of(json, node);

  return g_strndup(json->text + span.start, span.end - span.start);
}

char *
gw_json_describe_place(GwPlace place, gpointer json)
{
  return gw_text_describe_place(((GwJson *)json)->text,
                                span_of(json, (gconstpointer)(guintptr)place).start);
}

void
gw_json_set_error(GwJson *json, JsonNode *node, GError **error, const char *format, ...)
{
  g_autofree char *place = gw_json_describe_place(GW_JSON_PLACE(node), json);
  va_list arguments;

  va_start(arguments, format);
  g_autofree char *cause = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_set_error(error, GW_ERROR, GW_ERROR_INVALID, "%s: %s", place, cause);
}

/* `format` takes the key and the value that was found. */
static void
refuse_type(GwJson *json, JsonNode *node, const char *key, const char *format, GError **error)
{
  g_autofree char *source = gw_json_source(json, node);
  g_autofree char *shown = gw_text_excerpt(source);

  gw_json_set_error(json, node, error, format, key, shown);
}

JsonObject *
gw_json_object(GwJson *json, JsonNode *node, const char *key, GError **error)
{
  if (JSON_NODE_HOLDS_OBJECT(node))
    return json_node_get_object(node);
  refuse_type(json, node, key, _("“%s” takes an object in { }, not %s"), error);
  return NULL;
}

JsonArray *
gw_json_array(GwJson *json, JsonNode *node, const char *key, GError **error)
{
  if (JSON_NODE_HOLDS_ARRAY(node))
    return json_node_get_array(node);
  refuse_type(json, node, key, _("“%s” takes a list in [ ], not %s"), error);
  return NULL;
}

const char *
gw_json_string(GwJson *json, JsonNode *node, const char *key, GError **error)
{
  if (json_node_get_value_type(node) == G_TYPE_STRING)
    return json_node_get_string(node);
  refuse_type(json, node, key, _("“%s” takes text in double quotes, not %s"), error);
  return NULL;
}

gboolean
gw_json_number(GwJson *json, JsonNode *node, const char *key, double *number, GError **error)
{
  GType type = json_node_get_value_type(node);

  if (type != G_TYPE_INT64 && type != G_TYPE_DOUBLE) {
    refuse_type(json, node, key, _("“%s” takes a number, not %s"), error);
    return FALSE;
  }
  *number = type == G_TYPE_INT64 && json->has_long_number
                ? g_ascii_strtod(json->text + span_of(json, node).start, NULL)
                : json_node_get_double(node);
  return TRUE;
}
