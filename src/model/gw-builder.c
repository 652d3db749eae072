#include "model/gw-builder.h"

#include "model/gw-cleanups.h"
#include "model/gw-error.h"
#include "model/gw-limits.h"
#include "model/gw-requirements.h"
#include "model/names/gw-spelling.h"

#include <glib/gi18n-lib.h>

#define IN_BASE G_MAXUINT64 /* the place of an item that the input has not described */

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
  GHashTable *alike;    /* ids by gw_name_key(), GW_NO_ID where several share one */
  guint n_alike;        /* `alike` is filled on demand, and has the ids below this */
  GArray *places;       /* by id */
  GArray *requirements; /* of Requirement */
  GArray *undoings;     /* likewise */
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
  builder->alike = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  builder->n_alike = 0;
  builder->places = g_array_new(FALSE, FALSE, sizeof(GwPlace));
  builder->requirements = g_array_new(FALSE, FALSE, sizeof(Requirement));
  builder->undoings = g_array_new(FALSE, FALSE, sizeof(Requirement));
  return builder;
}

static void
enter(GwBuilder *builder, const GwItem *item, GwPlace place)
{
  if (item != NULL)
    g_hash_table_insert(builder->ids, g_string_chunk_insert(builder->names, item->name),
                        GUINT_TO_POINTER(item->id));
  g_array_append_val(builder->places, place);
}

GwBuilder *
gw_builder_new_from(const GwCampaign *base, GwPlaceFunc describe, gpointer user_data)
{
  GwBuilder *builder = gw_builder_new(describe, user_data);

  gw_campaign_unref(builder->campaign);
  builder->campaign = gw_campaign_copy(base);
  for (GwId id = 0; id < gw_campaign_id_limit(base); id++)
    enter(builder, gw_campaign_item(base, id), IN_BASE);
  return builder;
}

void
gw_builder_free(GwBuilder *builder)
{
  gw_campaign_unref(builder->campaign);
  g_string_chunk_free(builder->names);
  g_hash_table_unref(builder->ids);
  g_hash_table_unref(builder->alike);
  g_array_unref(builder->places);
  g_array_unref(builder->requirements);
  g_array_unref(builder->undoings);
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

char *
gw_name_key(const char *name)
{
  enum {
    LONGEST_NORMALIZED = 1000 /* normalizing can take quadratic time */
  };
  char *key = g_str_is_ascii(name) || strlen(name) > LONGEST_NORMALIZED
                  ? NULL
                  : g_utf8_normalize(name, -1, G_NORMALIZE_NFKC);

  return g_strstrip(key != NULL ? key : g_strdup(name));
}

static void
prefix_place(GwBuilder *builder, GwPlace place, GError **error)
{
  g_autofree char *where = builder->describe(place, builder->user_data);

  g_prefix_error(error, "%s: ", where);
}

static GwId
look_up(GHashTable *ids, const char *name)
{
  gpointer id = NULL;

  return g_hash_table_lookup_extended(ids, name, NULL, &id) ? GPOINTER_TO_UINT(id) : GW_NO_ID;
}

const GwItem *
gw_builder_find_exactly(GwBuilder *builder, const char *name)
{
  return gw_campaign_item(builder->campaign, look_up(builder->ids, name));
}

const GwItem *
gw_builder_find(GwBuilder *builder, const char *name)
{
  GwId id = look_up(builder->ids, name);

  if (id != GW_NO_ID)
    return gw_campaign_item(builder->campaign, id);

  for (; builder->n_alike < builder->places->len; builder->n_alike++) {
    const GwItem *item = gw_campaign_item(builder->campaign, builder->n_alike);

    if (item != NULL) {
      char *key = gw_name_key(item->name);
      GwId only = g_hash_table_contains(builder->alike, key) ? GW_NO_ID : item->id;

      g_hash_table_insert(builder->alike, key, GUINT_TO_POINTER(only));
    }
  }

  g_autofree char *key = gw_name_key(name);
  return gw_campaign_item(builder->campaign, look_up(builder->alike, key));
}

static gboolean
refuse_repeat(GwBuilder *builder, GwId earlier, GError **error)
{
  g_autofree char *where =
      builder->describe(g_array_index(builder->places, GwPlace, earlier), builder->user_data);

  return gw_fail(error, GW_ERROR_INVALID, _("the name “%s” is already used at %s"),
                 gw_campaign_item(builder->campaign, earlier)->name, where);
}

static gboolean
check_new_name(GwBuilder *builder, const char *name, GError **error)
{
  GwId earlier = look_up(builder->ids, name);

  if (g_hash_table_size(builder->ids) >= GW_MAX_ITEMS)
    return gw_fail(error, GW_ERROR_TOO_LARGE, _("a campaign may have at most %s tests and setups"),
                   gw_number_text(GW_MAX_ITEMS, 0).text);
  return earlier != GW_NO_ID ? refuse_repeat(builder, earlier, error) : gw_name_check(name, error);
}

gboolean
gw_builder_revisit(GwBuilder *builder, GwId id, GwPlace place, GError **error)
{
  GwPlace *known = &g_array_index(builder->places, GwPlace, id);

  if (*known != IN_BASE) {
    refuse_repeat(builder, id, error);
    prefix_place(builder, place, error);
    return FALSE;
  }
  *known = place;
  return TRUE;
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
  enter(builder, gw_campaign_item(builder->campaign, id), place);
  return id;
}

void
gw_builder_require(GwBuilder *builder, GwId id, const char *name, GwPlace place)
{
  if (builder->requirements->len > GW_MAX_LINKS)
    return; /* gw_builder_finish() reports it */

  Requirement requirement = {id, g_string_chunk_insert_const(builder->names, name), place};
  g_array_append_val(builder->requirements, requirement);
}

void
gw_builder_undo(GwBuilder *builder, GwId test, const char *name, GwPlace place)
{
  Requirement undoing = {test, g_string_chunk_insert_const(builder->names, name), place};

  if (builder->undoings->len <= GW_MAX_LINKS)
    g_array_append_val(builder->undoings, undoing);
}

static void
report_unknown(GwBuilder *builder, const Requirement *requirement, gboolean undoes, GError **error)
{
  guint limit = gw_campaign_id_limit(builder->campaign);
  g_autofree const char **known = g_new(const char *, limit);
  const char *user = gw_campaign_item(builder->campaign, requirement->id)->name;
  guint n_known = 0;

  for (GwId id = 0; id < limit; id++)
    if (id != requirement->id && gw_campaign_item(builder->campaign, id) != NULL)
      known[n_known++] = gw_campaign_item(builder->campaign, id)->name;

  const char *nearest = gw_spelling_suggest(requirement->name, known, n_known);
  if (nearest != NULL)
    g_set_error(
        error, GW_ERROR, GW_ERROR_INVALID,
        undoes ? _("“%s” undoes “%s”, but no setup has that name. Did you mean “%s”?")
               : _("“%s” requires “%s”, but no setup or test has that name. Did you mean “%s”?"),
        user, requirement->name, nearest);
  else
    g_set_error(error, GW_ERROR, GW_ERROR_INVALID,
                undoes ? _("“%s” undoes “%s”, but no setup has that name")
                       : _("“%s” requires “%s”, but no setup or test has that name"),
                user, requirement->name);
  prefix_place(builder, requirement->place, error);
}

static int
compare_users(gconstpointer a, gconstpointer b)
{
  return (int)((const Requirement *)a)->id - (int)((const Requirement *)b)->id;
}

static gboolean
check_undoing(GwBuilder *builder, const GwItem *user, const GwItem *undone, GwPlace place,
              GError **error)
{
  if (user->kind == GW_KIND_TEST && undone->kind == GW_KIND_SETUP)
    return TRUE;
  g_set_error(error, GW_ERROR, GW_ERROR_INVALID,
              user->kind == GW_KIND_TEST
                  ? _("“%s” undoes “%s”, which is a test; only a setup can be undone")
                  : _("the setup “%s” undoes “%s”, but only a test can be a cleanup"),
              user->name, undone->name);
  prefix_place(builder, place, error);
  return FALSE;
}

/* Turns the names of either the requirements or the undoings into ids. */
static gboolean
resolve_names(GwBuilder *builder, gboolean undoes, GError **error)
{
  GArray *all = undoes ? builder->undoings : builder->requirements;
  g_autofree guint *last_user = g_new0(guint, builder->places->len + 1);
  g_autoptr(GArray) required = g_array_new(FALSE, FALSE, sizeof(GwId));

  if (all->len > GW_MAX_LINKS)
    return gw_fail(error, GW_ERROR_TOO_LARGE, _("a campaign may have at most %s requirements"),
                   gw_number_text(GW_MAX_LINKS, 0).text);

  g_array_sort(all, compare_users); /* stable, so each item keeps the order of its own */
  for (guint i = 0; i < all->len; i++) {
    const Requirement *each = &g_array_index(all, Requirement, i);
    const GwItem *user = gw_campaign_item(builder->campaign, each->id);
    const GwItem *found = gw_builder_find(builder, each->name);

    if (found == NULL) {
      report_unknown(builder, each, undoes, error);
      return FALSE;
    }
    if (undoes && !check_undoing(builder, user, found, each->place, error))
      return FALSE;
    if (required->len == 0) {
      g_array_append_vals(required, undoes ? user->undone : user->required,
                          undoes ? user->n_undone : user->n_required);
      for (guint k = 0; k < required->len; k++)
        last_user[g_array_index(required, GwId, k)] = each->id + 1;
    }
    if (last_user[found->id] != each->id + 1)
      g_array_append_val(required, found->id);
    last_user[found->id] = each->id + 1;

    if (i + 1 == all->len || each[1].id != each->id) {
      (undoes ? gw_campaign_set_undone : gw_campaign_set_required)(
          builder->campaign, each->id, (GwId *)required->data, required->len);
      g_array_set_size(required, 0);
    }
  }
  return TRUE;
}

GwCampaign *
gw_builder_finish(GwBuilder *builder, GError **error)
{
  if (!resolve_names(builder, FALSE, error) || !resolve_names(builder, TRUE, error))
    return NULL;

  g_autoptr(GArray) cycle = gw_requirements_find_cycle(builder->campaign);
  if (cycle != NULL) {
    g_autofree char *path = gw_requirements_describe_cycle(builder->campaign, cycle);

    g_set_error(error, GW_ERROR, GW_ERROR_INVALID, _("the requirements form a cycle: %s"), path);
  } else if (gw_cleanups_check(builder->campaign, error)) {
    return gw_campaign_ref(builder->campaign);
  } else {
    cycle = gw_cleanups_find_cycle(builder->campaign);
  }

  GwPlace place = IN_BASE;
  for (guint i = 0; cycle != NULL && i < cycle->len && place == IN_BASE; i++)
    place = g_array_index(builder->places, GwPlace, g_array_index(cycle, GwId, i));
  if (place != IN_BASE)
    prefix_place(builder, place, error);
  return NULL;
}
