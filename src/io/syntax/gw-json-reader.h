/* Parsed JSON that knows where each value stood, and getters that check types. */
#pragma once

#include "model/gw-builder.h"

#include <json-glib/json-glib.h>

typedef struct GwJson GwJson;

/* `text` must outlive the result. */
GwJson *gw_json_parse(const char *text, GError **error);
void gw_json_free(GwJson *json);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwJson, gw_json_free)

JsonNode *gw_json_root(GwJson *json);

/* A member of an object; NULL if it is missing or null, or `node` is no object. */
JsonNode *gw_json_member(JsonNode *node, const char *key);

/* A value exactly as it was written. */
char *gw_json_source(GwJson *json, JsonNode *node);

/* For gw_builder_new(), with the GwJson as its data. */
#define GW_JSON_PLACE(node) ((GwPlace)(guintptr)(node))
char *gw_json_describe_place(GwPlace place, gpointer json);

/* Sets an error that starts with the node's line and column. */
G_GNUC_PRINTF(4, 5)
void gw_json_set_error(GwJson *json, JsonNode *node, GError **error, const char *format, ...);
#define gw_json_fail(...) (gw_json_set_error(__VA_ARGS__), FALSE)

/* Each gives NULL or FALSE, and an error about `key`, for a node of another type. */
JsonObject *gw_json_object(GwJson *json, JsonNode *node, const char *key, GError **error);
JsonArray *gw_json_array(GwJson *json, JsonNode *node, const char *key, GError **error);
const char *gw_json_string(GwJson *json, JsonNode *node, const char *key, GError **error);
gboolean gw_json_number(GwJson *json, JsonNode *node, const char *key, double *number,
                        GError **error);
