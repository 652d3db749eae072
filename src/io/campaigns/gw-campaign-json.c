#include "io/campaigns/gw-campaign-json.h"

#include "io/syntax/gw-json-writer.h"
#include "io/syntax/gw-words.h"
#include "model/gw-error.h"
#include "model/gw-limits.h"
#include "model/names/gw-spelling.h"

#include <glib/gi18n-lib.h>

enum {
  MOST_NOTED_KEYS = 10
};

/* Each list starts with the keys that version 2 added, so its tail is the list of version 1. */
typedef struct {
  guint n_added;
  const char *all[9];
} Keys;

static const Keys campaign_keys = {
    2, {"machines", "goal", "format", "version", "name", "unit", "setups", "tests"}};
static const Keys item_keys[GW_N_KINDS] = {
    {1, {"transient", "name", "duration", "requires"}},
    {1, {"undoes", "name", "duration", "requires", "weight"}},
};
static const char *const list_keys[GW_N_KINDS] = {"setups", "tests"};

#define OLD_KEY_SUFFIX " (version 1)"

typedef struct {
  GwJson *json;
  GwBuilder *builder;
  GPtrArray *notes;
  GHashTable *noted_keys;
  double version;
} Reader;

static void
note_unknown_key(Reader *reader, const char *key, JsonNode *value, const Keys *keys,
                 const char *const *known)
{
  if (!g_hash_table_add(reader->noted_keys, (gpointer)key))
    return;
  if (g_hash_table_size(reader->noted_keys) == MOST_NOTED_KEYS + 1)
    g_ptr_array_add(reader->notes, g_strdup(_("There are more unknown keys; all are kept.")));
  if (g_hash_table_size(reader->noted_keys) > MOST_NOTED_KEYS)
    return;

  g_autofree char *place = gw_json_describe_place(GW_JSON_PLACE(value), reader->json);
  if (g_strv_contains(keys->all, key)) {
    g_ptr_array_add(
        reader->notes,
        g_strdup_printf(_("The key “%s” (%s) has no effect in a file of version 1. It is kept, as "
                          "“%s%s” if the campaign comes to need version 2."),
                        key, place, key, OLD_KEY_SUFFIX));
    return;
  }

  const char *nearest = gw_spelling_suggest(key, known, g_strv_length((char **)known));
  g_ptr_array_add(
      reader->notes,
      nearest != NULL
          ? g_strdup_printf(_("The key “%s” (%s) is kept but has no effect. Did you mean “%s”?"),
                            key, place, nearest)
          : g_strdup_printf(_("The key “%s” (%s) is kept but has no effect."), key, place));
}

/* It changes no plan, so it needs no new version, and with any other value it is an unknown key. */
static gboolean
is_marked_assumed(JsonNode *item)
{
  JsonNode *node = gw_json_member(item, "assumed");

  return node != NULL && JSON_NODE_HOLDS_VALUE(node) &&
         json_node_get_value_type(node) == G_TYPE_BOOLEAN && json_node_get_boolean(node);
}

/* The members of `node` that are not among `known_keys`, as JSON text, or NULL. */
static char *
collect_unknown(Reader *reader, JsonNode *node, const Keys *known_keys)
{
  const char *const *known = known_keys->all + (reader->version < 2 ? known_keys->n_added : 0);
  JsonObject *object = json_node_get_object(node);
  g_autoptr(GList) keys = json_object_get_members(object);
  GString *extra = NULL;

  for (const GList *key = keys; key != NULL; key = key->next) {
    if (g_strv_contains(known, key->data) ||
        (known_keys != &campaign_keys && g_str_equal(key->data, "assumed") &&
         is_marked_assumed(node)))
      continue;

    JsonNode *value = json_object_get_member(object, key->data);
    g_autofree char *source = gw_json_source(reader->json, value);
    extra = extra == NULL ? g_string_new(NULL) : g_string_append(extra, ", ");
    gw_json_append_string(extra, key->data);
    g_string_append_printf(extra, ": %s", source);
    note_unknown_key(reader, key->data, value, known_keys, known);
  }
  return extra != NULL ? g_string_free(extra, FALSE) : NULL;
}

/* Leaves `amount` alone if the key is missing. */
static gboolean
read_amount(Reader *reader, JsonNode *item, const char *key, const char *name, GwAmount *amount,
            GError **error)
{
  JsonNode *node = gw_json_member(item, key);
  g_autoptr(GError) cause = NULL;
  double number = 0;

  if (node == NULL)
    return TRUE;
  if (!gw_json_number(reader->json, node, key, &number, error))
    return FALSE;
  if (!gw_amount_from_double(number, amount, &cause))
    /* Translators: a key such as "duration", the name of a test or setup, and the cause. */
    return gw_json_fail(reader->json, node, error, _("the “%s” of “%s” is wrong: %s"), key, name,
                        cause->message);
  return TRUE;
}

static gboolean
read_names(Reader *reader, JsonNode *item, const char *key, GwId id,
           void (*take)(GwBuilder *, GwId, const char *, GwPlace), GError **error)
{
  JsonNode *node = gw_json_member(item, key);

  if (node == NULL)
    return TRUE;
  JsonArray *names = gw_json_array(reader->json, node, key, error);
  if (names == NULL)
    return FALSE;

  for (guint i = 0; i < json_array_get_length(names); i++) {
    JsonNode *element = json_array_get_element(names, i);
    const char *name = gw_json_string(reader->json, element, key, error);

    if (name == NULL)
      return FALSE;
    take(reader->builder, id, name, GW_JSON_PLACE(element));
  }
  return TRUE;
}

static gboolean
read_transience(Reader *reader, JsonNode *setup, GwId id, GError **error)
{
  JsonNode *node = gw_json_member(setup, "transient");

  if (node == NULL)
    return TRUE;
  if (!JSON_NODE_HOLDS_VALUE(node) || json_node_get_value_type(node) != G_TYPE_BOOLEAN)
    return gw_json_fail(reader->json, node, error, _("“%s” must be true or false"), "transient");
  gw_campaign_set_transient(gw_builder_campaign(reader->builder), id, json_node_get_boolean(node));
  return TRUE;
}

static gboolean
read_item(Reader *reader, JsonNode *item, GwKind kind, GError **error)
{
  GwCampaign *campaign = gw_builder_campaign(reader->builder);
  JsonNode *name_node = gw_json_member(item, "name");
  GwAmount duration = 0;
  GwAmount weight = kind == GW_KIND_TEST ? GW_AMOUNT_ONE : 0;

  if (gw_json_object(reader->json, item, list_keys[kind], error) == NULL)
    return FALSE;
  if (name_node == NULL)
    return gw_json_fail(reader->json, item, error, _("this entry has no “%s”"), "name");
  const char *name = gw_json_string(reader->json, name_node, "name", error);
  if (name == NULL)
    return FALSE;
  if (gw_json_member(item, "duration") == NULL)
    return gw_json_fail(reader->json, item, error, _("“%s” has no “%s”"), name, "duration");
  if (!read_amount(reader, item, "duration", name, &duration, error) ||
      (kind == GW_KIND_TEST && !read_amount(reader, item, "weight", name, &weight, error)))
    return FALSE;

  GwId id = gw_builder_add(reader->builder, kind, name, duration, GW_JSON_PLACE(name_node), error);
  if (id == GW_NO_ID)
    return FALSE;

  g_autofree char *extra = collect_unknown(reader, item, &item_keys[kind]);
  gw_campaign_set_weight(campaign, id, weight);
  gw_campaign_set_assumed(campaign, id, is_marked_assumed(item));
  gw_campaign_set_item_extra(campaign, id, extra);
  if (!read_names(reader, item, "requires", id, gw_builder_require, error))
    return FALSE;
  if (reader->version < 2)
    return TRUE;
  return kind == GW_KIND_TEST ? read_names(reader, item, "undoes", id, gw_builder_undo, error)
                              : read_transience(reader, item, id, error);
}

static gboolean
read_items(Reader *reader, JsonNode *root, GwKind kind, GError **error)
{
  JsonNode *node = gw_json_member(root, list_keys[kind]);

  if (node == NULL)
    return TRUE;
  JsonArray *items = gw_json_array(reader->json, node, list_keys[kind], error);
  if (items == NULL)
    return FALSE;

  for (guint i = 0; i < json_array_get_length(items); i++)
    if (!read_item(reader, json_array_get_element(items, i), kind, error))
      return FALSE;
  return TRUE;
}

/* Leaves `text` alone if the key is missing. */
static gboolean
read_text(GwJson *json, JsonNode *root, const char *key, const char **text, GError **error)
{
  JsonNode *node = gw_json_member(root, key);

  if (node != NULL)
    *text = gw_json_string(json, node, key, error);
  return *text != NULL;
}

static gboolean
check_format(Reader *reader, JsonNode *root, GError **error)
{
  GwJson *json = reader->json;
  JsonNode *version_node = gw_json_member(root, "version");
  const char *format = GW_CAMPAIGN_FORMAT;
  double version = GW_CAMPAIGN_VERSION;

  if (!read_text(json, root, "format", &format, error) ||
      (version_node != NULL && !gw_json_number(json, version_node, "version", &version, error)))
    return FALSE;

  if (!g_str_equal(format, GW_CAMPAIGN_FORMAT))
    return gw_json_fail(json, gw_json_member(root, "format"), error,
                        _("the format is “%s”, not “%s”"), format, GW_CAMPAIGN_FORMAT);
  if (version > GW_CAMPAIGN_VERSION)
    return gw_json_fail(json, version_node, error,
                        _("the file has version %s, which needs a newer Groundwork"),
                        gw_number_text(version, 3).text);
  if (version != 1 && version != 2)
    return gw_json_fail(json, version_node, error, _("there is no version %s of this format"),
                        gw_number_text(version, 3).text);
  if (gw_json_member(root, "tests") == NULL)
    return gw_json_fail(json, root, error, _("this is not a campaign: it has no “%s” list"),
                        "tests");
  reader->version = version;
  return TRUE;
}

static gboolean
read_machines_and_goal(Reader *reader, JsonNode *root, GError **error)
{
  GwCampaign *campaign = gw_builder_campaign(reader->builder);
  JsonNode *count = gw_json_member(root, "machines");
  const char *goal_id = "";
  GwGoal goal = GW_N_GOALS;
  double machines = 1;

  if ((count != NULL && !gw_json_number(reader->json, count, "machines", &machines, error)) ||
      !read_text(reader->json, root, "goal", &goal_id, error))
    return FALSE;
  if (!(machines >= 1 && machines <= GW_MAX_MACHINES) || machines != (guint)machines) {
    g_autofree char *source = gw_json_source(reader->json, count);

    return gw_json_fail(reader->json, count, error,
                        _("“machines” must be a whole number from 1 to %s, not %s"),
                        gw_number_text(GW_MAX_MACHINES, 0).text, source);
  }
  if (gw_json_member(root, "goal") != NULL && !gw_goal_from_id(gw_words_fold(goal_id).text, &goal))
    return gw_json_fail(reader->json, gw_json_member(root, "goal"), error,
                        _("the goal must be results or finish, not “%s”"), goal_id);
  gw_campaign_set_machines(campaign, (guint)machines);
  gw_campaign_set_goal(campaign, goal);
  return TRUE;
}

static gboolean
read_header(Reader *reader, JsonNode *root, GError **error)
{
  GwCampaign *campaign = gw_builder_campaign(reader->builder);
  const char *name = "";
  const char *unit_id = gw_unit_id(GW_UNIT_S);
  GwUnit unit = GW_UNIT_S;

  if (!check_format(reader, root, error) ||
      (reader->version >= 2 && !read_machines_and_goal(reader, root, error)) ||
      !read_text(reader->json, root, "name", &name, error) ||
      !read_text(reader->json, root, "unit", &unit_id, error))
    return FALSE;
  if (!gw_unit_from_id(gw_words_fold(unit_id).text, &unit))
    return gw_json_fail(reader->json, gw_json_member(root, "unit"), error,
                        _("the unit must be ms, s, min or h, not “%s”"), unit_id);

  g_autofree char *extra = collect_unknown(reader, root, &campaign_keys);
  gw_campaign_set_name(campaign, name);
  gw_campaign_set_unit(campaign, unit);
  gw_campaign_set_extra(campaign, extra);
  return TRUE;
}

GwCampaign *
gw_campaign_from_json(GwJson *json, GPtrArray *notes, GError **error)
{
  g_autoptr(GwBuilder) builder = gw_builder_new(gw_json_describe_place, json);
  g_autoptr(GHashTable) noted_keys = g_hash_table_new(g_str_hash, g_str_equal);
  Reader reader = {json, builder, notes, noted_keys};
  JsonNode *root = gw_json_root(json);

  if (!read_header(&reader, root, error) || !read_items(&reader, root, GW_KIND_SETUP, error) ||
      !read_items(&reader, root, GW_KIND_TEST, error))
    return NULL;
  return gw_builder_finish(builder, error);
}

static gboolean
is_added_key(const Keys *keys, const char *key, gsize length)
{
  for (guint i = 0; i < keys->n_added; i++)
    if (strlen(keys->all[i]) == length && strncmp(keys->all[i], key, length) == 0)
      return TRUE;
  return FALSE;
}

/* Version 2 would give a meaning to some unknown keys of version 1, so there they are renamed. */
static void
write_extra(GString *out, const char *extra, const Keys *keys, guint version)
{
  guint depth = 0;

  for (const char *at = extra; *at != '\0'; at++) {
    if (*at == '"') {
      const char *text = at + 1;

      for (at = text; *at != '"'; at++)
        at += *at == '\\';
      g_string_append_len(out, text - 1, at - text + 1);
      if (version >= 2 && depth == 0 && at[1] == ':' && is_added_key(keys, text, at - text))
        g_string_append(out, OLD_KEY_SUFFIX);
    }
    depth += (*at == '[' || *at == '{') - (*at == ']' || *at == '}');
    g_string_append_c(out, *at);
  }
}

static void
write_names(GString *out, const GwCampaign *campaign, const char *key, const GwId *ids, guint n_ids)
{
  if (n_ids == 0)
    return;
  g_string_append_printf(out, ", \"%s\": [", key);
  for (guint i = 0; i < n_ids; i++) {
    g_string_append(out, i > 0 ? ", " : "");
    gw_json_append_string(out, gw_campaign_item(campaign, ids[i])->name);
  }
  g_string_append_c(out, ']');
}

static void
write_item(GString *out, const GwCampaign *campaign, const GwItem *item, guint version)
{
  g_string_append(out, "{\"name\": ");
  gw_json_append_string(out, item->name);
  g_string_append_printf(out, ", \"duration\": %s", gw_amount_plain(item->duration).text);
  if (item->kind == GW_KIND_TEST && item->weight != GW_AMOUNT_ONE)
    g_string_append_printf(out, ", \"weight\": %s", gw_amount_plain(item->weight).text);
  if (item->is_assumed && (item->extra == NULL || strstr(item->extra, "\"assumed\":") == NULL))
    g_string_append(out, ", \"assumed\": true");
  if (item->is_transient)
    g_string_append(out, ", \"transient\": true");
  write_names(out, campaign, "requires", item->required, item->n_required);
  write_names(out, campaign, "undoes", item->undone, item->n_undone);
  if (item->extra != NULL)
    write_extra(g_string_append(out, ", "), item->extra, &item_keys[item->kind], version);
  g_string_append_c(out, '}');
}

GBytes *
gw_campaign_to_json(const GwCampaign *campaign)
{
  GString *out = g_string_new(NULL);
  GwGoal goal = gw_campaign_get_chosen_goal(campaign);
  guint version = goal != GW_N_GOALS || gw_campaign_model(campaign) != GW_MODEL_RESULTS ||
                          gw_campaign_has_cleanups(campaign)
                      ? 2
                      : 1;

  g_string_append_printf(out, "{\n  \"format\": \"%s\",\n  \"version\": %u,\n  \"name\": ",
                         GW_CAMPAIGN_FORMAT, version);
  gw_json_append_string(out, gw_campaign_get_name(campaign));
  g_string_append_printf(out, ",\n  \"unit\": \"%s\"", gw_unit_id(gw_campaign_get_unit(campaign)));
  if (gw_campaign_get_machines(campaign) > 1)
    g_string_append_printf(out, ",\n  \"machines\": %u", gw_campaign_get_machines(campaign));
  if (goal != GW_N_GOALS)
    g_string_append_printf(out, ",\n  \"goal\": \"%s\"", gw_goal_id(goal));
  if (gw_campaign_get_extra(campaign) != NULL)
    write_extra(g_string_append(out, ",\n  "), gw_campaign_get_extra(campaign), &campaign_keys,
                version);

  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    guint count = gw_campaign_count(campaign, kind);

    g_string_append_printf(out, ",\n  \"%s\": [", list_keys[kind]);
    for (guint i = 0; i < count; i++) {
      g_string_append(out, i == 0 ? "\n    " : ",\n    ");
      write_item(out, campaign, gw_campaign_nth(campaign, kind, i), version);
    }
    g_string_append(out, count > 0 ? "\n  ]" : "]");
  }
  return g_string_free_to_bytes(g_string_append(out, "\n}\n"));
}
