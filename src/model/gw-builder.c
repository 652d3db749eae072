#include "model/gw-builder.h"

#include "model/gw-error.h"
#include "model/gw-limits.h"
#include "model/gw-requirements.h"
#include "model/gw-spelling.h"

#include <glib/gi18n-lib.h>

typedef struct {
  GwId id;
  const char *name;
  GwPlace place;
} Requirement;

struct GwBuilder {
  GwCampaign *campaign;
  GwPlaceFunc describe;
  gpointer user_data;
  GStringChunk *names;
  GHashTable *ids;      /* by name */
  GArray *places;       /* by id */
  GArray *requirements; /* of Requirement */
};

GwBuilder *
gw_builder_new(GwPlaceFunc describe, gpointer user_data)
{
  GwBuilder *builder = g_new(GwBuilder, 1);

  builder->campaign = gw_campaign_new();
  builder->describe = describe;
  builder->user_data = user_data;
  builder->names = g_string_chunk_new(4096);
  builder->ids = g_hash_table_new(g_str_hash, g_str_equal);
  builder->places = g_array_new(FALSE, FALSE, sizeof(GwPlace));
  builder->requirements = g_array_new(FALSE, FALSE, sizeof(Requirement));
  return builder;
}

void
gw_builder_free(GwBuilder *builder)
{
  gw_campaign_unref(builder->campaign);
  g_string_chunk_free(builder->names);
  g_hash_table_unref(builder->ids);
  g_array_unref(builder->places);
  g_array_unref(builder->requirements);
  g_free(builder);
}

GwCampaign *
gw_builder_campaign(GwBuilder *builder)
{
  return builder->campaign;
}

gboolean
gw_name_check(const char *name, GError **error)
{
  const char *letter = name;

  while (g_ascii_isspace(*letter))
    letter++;
  if (*letter == '\0')
    return gw_fail(error, GW_ERROR_INVALID, _("a name must not be empty"));
  if (strlen(name) > GW_MAX_NAME_BYTES)
    return gw_fail(error, GW_ERROR_TOO_LARGE, _("a name may be at most %s bytes long"),
                   gw_number_text(GW_MAX_NAME_BYTES, 0).text);
  if (!g_utf8_validate(name, -1, NULL))
    return gw_fail(error, GW_ERROR_INVALID, _("a name must be valid Unicode text"));
  return TRUE;
}

static void
prefix_place(GwBuilder *builder, GwPlace place, GError **error)
{
  g_autofree char *where = builder->describe(place, builder->user_data);

  g_prefix_error(error, "%s: ", where);
}

static GwId
look_up(GwBuilder *builder, const char *name)
{
  gpointer id = NULL;

  return g_hash_table_lookup_extended(builder->ids, name, NULL, &id) ? GPOINTER_TO_UINT(id)
                                                                     : GW_NO_ID;
}

static gboolean
check_new_name(GwBuilder *builder, const char *name, GError **error)
{
  GwId earlier = look_up(builder, name);

  if (builder->places->len >= GW_MAX_ITEMS)
    return gw_fail(error, GW_ERROR_TOO_LARGE, _("a campaign may have at most %s tests and setups"),
                   gw_number_text(GW_MAX_ITEMS, 0).text);
  if (earlier != GW_NO_ID) {
    g_autofree char *where =
        builder->describe(g_array_index(builder->places, GwPlace, earlier), builder->user_data);

    return gw_fail(error, GW_ERROR_INVALID, _("the name “%s” is already used at %s"), name, where);
  }
  return gw_name_check(name, error);
}

GwId
gw_builder_add(GwBuilder *builder, GwKind kind, const char *name, GwAmount duration, GwPlace place,
               GError **error)
{
  if (!check_new_name(builder, name, error)) {
    prefix_place(builder, place, error);
    return GW_NO_ID;
  }

  GwId id = gw_campaign_add(builder->campaign, kind, name, duration);
  g_hash_table_insert(builder->ids, g_string_chunk_insert(builder->names, name),
                      GUINT_TO_POINTER(id));
  g_array_append_val(builder->places, place);
  return id;
}

void
gw_builder_require(GwBuilder *builder, GwId id, const char *name, GwPlace place)
{
  Requirement requirement = {id, g_string_chunk_insert_const(builder->names, name), place};

  g_array_append_val(builder->requirements, requirement);
}

static void
report_unknown(GwBuilder *builder, const Requirement *requirement, GError **error)
{
  guint limit = gw_campaign_id_limit(builder->campaign);
  g_autofree const char **known = g_new(const char *, limit);
  const char *user = gw_campaign_item(builder->campaign, requirement->id)->name;
  guint n_known = 0;

  for (GwId id = 0; id < limit; id++)
    if (id != requirement->id)
      known[n_known++] = gw_campaign_item(builder->campaign, id)->name;

  const char *nearest = gw_spelling_suggest(requirement->name, known, n_known);
  if (nearest != NULL)
    g_set_error(error, GW_ERROR, GW_ERROR_INVALID,
                _("“%s” requires “%s”, but no setup or test has that name. Did you mean “%s”?"),
                user, requirement->name, nearest);
  else
    g_set_error(error, GW_ERROR, GW_ERROR_INVALID,
                _("“%s” requires “%s”, but no setup or test has that name"), user,
                requirement->name);
  prefix_place(builder, requirement->place, error);
}

static int
compare_users(gconstpointer a, gconstpointer b)
{
  return (int)((const Requirement *)a)->id - (int)((const Requirement *)b)->id;
}

static gboolean
resolve_requirements(GwBuilder *builder, GError **error)
{
  GArray *all = builder->requirements;
  g_autofree guint *last_user = g_new0(guint, builder->places->len + 1);
  g_autoptr(GArray) required = g_array_new(FALSE, FALSE, sizeof(GwId));

  g_array_sort(all, compare_users); /* stable, so each item keeps the order of its own */
  for (guint i = 0; i < all->len; i++) {
    const Requirement *each = &g_array_index(all, Requirement, i);
    GwId id = look_up(builder, each->name);

    if (id == GW_NO_ID) {
      report_unknown(builder, each, error);
      return FALSE;
    }
    if (last_user[id] != each->id + 1)
      g_array_append_val(required, id);
    last_user[id] = each->id + 1;

    if (i + 1 == all->len || each[1].id != each->id) {
      gw_campaign_set_required(builder->campaign, each->id, (GwId *)required->data, required->len);
      g_array_set_size(required, 0);
    }
  }
  return TRUE;
}

GwCampaign *
gw_builder_finish(GwBuilder *builder, GError **error)
{
  if (!resolve_requirements(builder, error))
    return NULL;

  g_autoptr(GArray) cycle = gw_requirements_find_cycle(builder->campaign);
  if (cycle != NULL) {
    g_autofree char *path = gw_requirements_describe_cycle(builder->campaign, cycle);

    g_set_error(error, GW_ERROR, GW_ERROR_INVALID, _("the requirements form a cycle: %s"), path);
    prefix_place(builder, g_array_index(builder->places, GwPlace, g_array_index(cycle, GwId, 0)),
                 error);
    return NULL;
  }
  return gw_campaign_ref(builder->campaign);
}
