/* CTest has already turned fixtures into DEPENDS, so that property is the whole graph. The fixture
 * properties tell setups and cleanups from tests, and which belong together. */
#include "io/runners/gw-ctest-listing.h"

#include "io/runners/gw-ctest-build.h"
#include "io/runners/gw-ctest-fixtures.h"
#include "model/gw-requirements.h"

#include <glib/gi18n-lib.h>

typedef GwCtestEntry Entry;

gboolean
gw_ctest_is_listing(GwJson *json)
{
  JsonNode *kind = gw_json_member(gw_json_root(json), "kind");

  return gw_json_member(gw_json_root(json), "backtraceGraph") != NULL ||
         (kind != NULL && JSON_NODE_HOLDS_VALUE(kind) &&
          g_strcmp0(json_node_get_string(kind), "ctestInfo") == 0);
}

static const char *
read_name(GwJson *json, JsonNode *node, const char *list, GError **error)
{
  JsonNode *name = gw_json_member(node, "name");

  if (gw_json_object(json, node, list, error) == NULL)
    return NULL;
  if (name == NULL) {
    gw_json_set_error(json, node, error, _("this entry has no “%s”"), "name");
    return NULL;
  }
  return gw_json_string(json, name, "name", error);
}

static gboolean
read_names(GwJson *json, JsonNode *value, const char *key, JsonArray **names, GError **error)
{
  *names = gw_json_array(json, value, key, error);
  for (guint i = 0; *names != NULL && i < json_array_get_length(*names); i++)
    if (gw_json_string(json, json_array_get_element(*names, i), key, error) == NULL)
      return FALSE;
  return *names != NULL;
}

static gboolean
read_property(GwJson *json, JsonNode *property, Entry *entry, GError **error)
{
  const char *key = read_name(json, property, "properties", error);
  JsonNode *value = gw_json_member(property, "value");

  if (key == NULL || value == NULL)
    return key != NULL;
  if (g_str_equal(key, "COST"))
    return gw_json_number(json, value, key, &entry->cost, error);
  if (g_str_equal(key, "DEPENDS"))
    return read_names(json, value, key, &entry->depends, error);
  if (g_str_equal(key, "FIXTURES_REQUIRED"))
    return read_names(json, value, key, &entry->uses, error);
  if (g_str_equal(key, "FIXTURES_SETUP"))
    return read_names(json, value, key, &entry->sets_up, error);
  if (g_str_equal(key, "FIXTURES_CLEANUP"))
    return read_names(json, value, key, &entry->cleans_up, error);
  if (g_str_equal(key, "RESOURCE_LOCK"))
    return read_names(json, value, key, &entry->locks, error);
  entry->is_disabled |=
      g_str_equal(key, "DISABLED") && JSON_NODE_HOLDS_VALUE(value) && json_node_get_boolean(value);
  return TRUE;
}

static gboolean
read_entry(GwJson *json, Entry *entry, GError **error)
{
  JsonNode *node = gw_json_member(entry->node, "properties");

  entry->name = read_name(json, entry->node, "tests", error);
  if (entry->name == NULL || node == NULL)
    return entry->name != NULL;

  JsonArray *properties = gw_json_array(json, node, "properties", error);
  for (guint i = 0; properties != NULL && i < json_array_get_length(properties); i++)
    if (!read_property(json, json_array_get_element(properties, i), entry, error))
      return FALSE;
  return properties != NULL;
}

/* Leaves out disabled tests. */
static gboolean
read_entries(GwJson *json, GArray *entries, GPtrArray *notes, GError **error)
{
  JsonNode *node = gw_json_member(gw_json_root(json), "tests");
  JsonArray *tests = node != NULL ? gw_json_array(json, node, "tests", error) : NULL;

  if (node != NULL && tests == NULL)
    return FALSE;
  if (tests == NULL || json_array_get_length(tests) == 0)
    return gw_json_fail(json, gw_json_root(json), error,
                        _("the listing has no tests; run ctest in the build folder, with -C if it "
                          "has several configurations"));

  for (guint i = 0; i < json_array_get_length(tests); i++) {
    Entry entry = {.node = json_array_get_element(tests, i)};

    if (!read_entry(json, &entry, error))
      return FALSE;
    if (!entry.is_disabled)
      g_array_append_val(entries, entry);
  }

  guint n_disabled = json_array_get_length(tests) - entries->len;
  if (n_disabled > 0)
    gw_note(
        notes,
        ngettext("%s disabled test was left out.", "%s disabled tests were left out.", n_disabled),
        GW_COUNT(n_disabled));
  return TRUE;
}

/* CTest can only order tests by name, so those that share one become one item. */
static gboolean
add_items(GwBuilder *builder, GArray *entries, GHashTable *by_name, GPtrArray *notes,
          GError **error)
{
  GwCampaign *campaign = gw_builder_campaign(builder);
  guint n_repeated = 0;

  for (guint i = 0; i < entries->len; i++) {
    Entry *entry = &g_array_index(entries, Entry, i);
    const Entry *first = g_hash_table_lookup(by_name, entry->name);
    GwKind kind = entry->sets_up != NULL && entry->cleans_up == NULL ? GW_KIND_SETUP : GW_KIND_TEST;

    if (first != NULL) {
      entry->id = first->id;
      n_repeated++;
    } else {
      entry->id = gw_builder_add(builder, kind, entry->name, 0, GW_JSON_PLACE(entry->node), error);
      if (entry->id == GW_NO_ID)
        return FALSE;
      gw_campaign_set_weight(campaign, entry->id, 0);
      g_hash_table_insert(by_name, (gpointer)entry->name, entry);
    }

    const GwItem *item = gw_campaign_item(campaign, entry->id);
    gw_campaign_set_duration(campaign, entry->id, item->duration + GW_AMOUNT_ONE);
    if (item->kind == GW_KIND_TEST && entry->cleans_up == NULL)
      gw_campaign_set_weight(campaign, entry->id, item->weight + GW_AMOUNT_ONE);
  }

  if (n_repeated > 0)
    gw_note(notes,
            ngettext("%s test repeats the name of another, so the two count as one item.",
                     "%s tests repeat the names of others; those with one name count as one item.",
                     n_repeated),
            GW_COUNT(n_repeated));
  return TRUE;
}

static int
compare_ids(gconstpointer a, gconstpointer b)
{
  return (int)*(const GwId *)a - (int)*(const GwId *)b;
}

/* CTest ignores names that it does not know, and runs dependencies in the order of declaration. */
static void
add_links(GwBuilder *builder, const Entry *entry, GHashTable *by_name)
{
  g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(GwId));

  for (guint i = 0; entry->depends != NULL && i < json_array_get_length(entry->depends); i++) {
    const Entry *required =
        g_hash_table_lookup(by_name, json_array_get_string_element(entry->depends, i));

    if (required != NULL && required->id != entry->id)
      g_array_append_val(ids, required->id);
  }
  g_array_sort(ids, compare_ids);
  for (guint i = 0; i < ids->len; i++)
    gw_builder_require(
        builder, entry->id,
        gw_campaign_item(gw_builder_campaign(builder), g_array_index(ids, GwId, i))->name,
        GW_JSON_PLACE(entry->node));
}

static int
compare_costs(gconstpointer a, gconstpointer b)
{
  double first = ((const Entry *)a)->cost;
  double second = ((const Entry *)b)->cost;

  return (first < second) - (first > second);
}

/* CTest's serial order: by falling COST, then as declared, each pulling its dependencies forward.
 */
static void
list_as_ctest_runs(GwLoaded *loaded, GArray *entries)
{
  GwCampaign *campaign = loaded->campaign;
  GArray *order = loaded->runner_order;
  g_autofree guint *marks = g_new0(guint, gw_campaign_id_limit(campaign) + 1);
  g_autofree GwId *listed = g_new(GwId, gw_campaign_id_limit(campaign) + 1);

  g_array_sort(entries, compare_costs);
  for (guint i = 0; i < entries->len; i++)
    gw_requirements_collect(campaign, g_array_index(entries, Entry, i).id, marks, 1, order);

  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    guint count = 0;

    for (guint i = 0; i < order->len; i++)
      if (gw_campaign_item(campaign, g_array_index(order, GwId, i))->kind == kind)
        listed[count++] = g_array_index(order, GwId, i);
    gw_campaign_reorder(campaign, kind, listed);
  }
}

static void
name_after_configuration(GwCampaign *campaign, const GArray *entries)
{
  JsonNode *node =
      entries->len > 0 ? gw_json_member(g_array_index(entries, Entry, 0).node, "config") : NULL;

  if (node != NULL && JSON_NODE_HOLDS_VALUE(node) && json_node_get_string(node) != NULL)
    gw_ctest_note_configuration(campaign, json_node_get_string(node));
}

gboolean
gw_ctest_read_listing(GwJson *json, GwLoaded *loaded, GError **error)
{
  g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(Entry));
  g_autoptr(GHashTable) by_name = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GwBuilder) builder = gw_builder_new(gw_json_describe_place, json);

  if (!read_entries(json, entries, loaded->notes, error) ||
      !add_items(builder, entries, by_name, loaded->notes, error))
    return FALSE;
  for (guint i = 0; i < entries->len; i++)
    add_links(builder, &g_array_index(entries, Entry, i), by_name);
  loaded->campaign = gw_builder_finish(builder, error);
  if (loaded->campaign == NULL)
    return FALSE;

  list_as_ctest_runs(loaded, entries);
  gw_ctest_fixtures_apply(loaded, entries);
  name_after_configuration(loaded->campaign, entries);
  loaded->source = GW_SOURCE_CTEST;
  loaded->n_assumed = gw_campaign_id_limit(loaded->campaign);
  gw_loaded_assume(
      loaded,
      g_strdup_printf(ngettext("%s duration had to be assumed, as 1 s. Add the timings of a run of "
                               "“ctest -j1 --output-junit FILE”.",
                               "%s durations had to be assumed, as 1 s each. Add the timings of a "
                               "run of “ctest -j1 --output-junit FILE”.",
                               loaded->n_assumed),
                      GW_COUNT(loaded->n_assumed)));
  return TRUE;
}
