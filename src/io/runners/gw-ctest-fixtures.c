#include "io/runners/gw-ctest-fixtures.h"

#include "model/gw-cleanups.h"

#include <glib/gi18n-lib.h>

typedef struct {
  GArray *setups;   /* of GwId */
  GArray *cleanups; /* likewise */
  GPtrArray *locks; /* the names of those that its setups and cleanups take */
  guint begin;      /* in CTest's own order: the place of its first setup, */
  guint end;        /* and of its last cleanup */
} Fixture;

static void
free_fixture(gpointer data)
{
  Fixture *fixture = data;

  g_array_unref(fixture->setups);
  g_array_unref(fixture->cleanups);
  g_ptr_array_unref(fixture->locks);
  g_free(fixture);
}

static guint
count_names(JsonArray *names)
{
  return names != NULL ? json_array_get_length(names) : 0;
}

static GArray *
new_ids(void)
{
  return g_array_new(FALSE, FALSE, sizeof(GwId));
}

static gboolean
has_id(const GArray *ids, GwId id)
{
  for (guint i = 0; i < ids->len; i++)
    if (g_array_index(ids, GwId, i) == id)
      return TRUE;
  return FALSE;
}

typedef struct {
  GPtrArray *all;
  GHashTable *by_name;
} Fixtures;

static Fixture *
join_fixture(Fixtures *fixtures, const char *name, const GwCtestEntry *member)
{
  Fixture *fixture = g_hash_table_lookup(fixtures->by_name, name);

  if (fixture == NULL) {
    fixture = g_new(Fixture, 1);
    *fixture = (Fixture){new_ids(), new_ids(), g_ptr_array_new(), G_MAXUINT, 0};
    g_ptr_array_add(fixtures->all, fixture);
    g_hash_table_insert(fixtures->by_name, (gpointer)name, fixture);
  }
  for (guint i = 0; i < count_names(member->locks); i++)
    g_ptr_array_add(fixture->locks, (gpointer)json_array_get_string_element(member->locks, i));
  return fixture;
}

static void
find_fixtures(Fixtures *fixtures, const GwLoaded *loaded, const GArray *entries)
{
  g_autofree guint *places = g_new0(guint, gw_campaign_id_limit(loaded->campaign) + 1);

  for (guint i = 0; i < loaded->runner_order->len; i++)
    places[g_array_index(loaded->runner_order, GwId, i)] = i;
  for (guint i = 0; i < entries->len; i++) {
    const GwCtestEntry *entry = &g_array_index(entries, GwCtestEntry, i);

    for (guint k = 0; k < count_names(entry->sets_up); k++) {
      Fixture *fixture =
          join_fixture(fixtures, json_array_get_string_element(entry->sets_up, k), entry);

      g_array_append_val(fixture->setups, entry->id);
      fixture->begin = MIN(fixture->begin, places[entry->id]);
    }
    for (guint k = 0; k < count_names(entry->cleans_up); k++) {
      Fixture *fixture =
          join_fixture(fixtures, json_array_get_string_element(entry->cleans_up, k), entry);

      g_array_append_val(fixture->cleanups, entry->id);
      fixture->end = MAX(fixture->end, places[entry->id]);
    }
  }
}

/* Returns whether that added a requirement. */
static gboolean
wait_for_cleanups(GwCampaign *campaign, const Fixture *later, const Fixture *earlier)
{
  gboolean changed = FALSE;

  for (guint i = 0; i < later->setups->len; i++) {
    const GwItem *setup = gw_campaign_item(campaign, g_array_index(later->setups, GwId, i));
    g_autoptr(GArray) required = g_array_append_vals(new_ids(), setup->required, setup->n_required);

    for (guint k = 0; k < earlier->cleanups->len; k++)
      if (!has_id(required, g_array_index(earlier->cleanups, GwId, k)))
        g_array_append_val(required, g_array_index(earlier->cleanups, GwId, k));
    changed |= required->len > setup->n_required;
    gw_campaign_set_required(campaign, setup->id, (GwId *)required->data, required->len);
  }
  return changed;
}

/* `holders` has the fixtures that took a lock before `fixture`, in the order of their beginnings.
 * It waits for those that have ended, unless it does so through another of them. */
static gboolean
take_turn(GwCampaign *campaign, const Fixture *fixture, const GPtrArray *holders)
{
  gboolean changed = FALSE;
  guint latest_begin = 0;

  for (guint i = holders->len; i-- > 0;) {
    const Fixture *holder = holders->pdata[i];

    if (holder->end < fixture->begin && holder->end >= latest_begin) {
      changed |= wait_for_cleanups(campaign, fixture, holder);
      latest_begin = MAX(latest_begin, holder->begin);
    }
  }
  return changed;
}

static int
compare_beginnings(gconstpointer a, gconstpointer b)
{
  guint first = (*(const Fixture *const *)a)->begin;
  guint second = (*(const Fixture *const *)b)->begin;

  return (first > second) - (first < second);
}

/* A lock lasts only as long as one test, but a server that its setup starts keeps the port until it
 * is cleaned up. So fixtures with one lock stay apart wherever CTest's own order has them apart. */
static void
keep_turns(GwLoaded *loaded, GPtrArray *fixtures)
{
  g_autoptr(GHashTable) holders_of =
      g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_ptr_array_unref);
  guint n_waiting = 0;

  g_ptr_array_sort(fixtures, compare_beginnings);
  for (guint i = 0; i < fixtures->len; i++) {
    Fixture *fixture = fixtures->pdata[i];
    gboolean waits = FALSE;

    if (fixture->setups->len == 0 || fixture->cleanups->len == 0)
      continue;
    for (guint k = 0; k < fixture->locks->len; k++) {
      GPtrArray *holders = g_hash_table_lookup(holders_of, fixture->locks->pdata[k]);

      if (holders == NULL) {
        holders = g_ptr_array_new();
        g_hash_table_insert(holders_of, fixture->locks->pdata[k], holders);
      }
      if (holders->len == 0 || holders->pdata[holders->len - 1] != fixture) {
        waits |= take_turn(loaded->campaign, fixture, holders);
        g_ptr_array_add(holders, fixture);
      }
    }
    n_waiting += waits;
  }
  if (n_waiting > 0)
    gw_note(
        loaded->notes,
        ngettext("%s fixture shares a locked resource, so it waits for the cleanup of the one "
                 "before it.",
                 "%s fixtures share a locked resource, so each waits for the cleanup of the one "
                 "before it.",
                 n_waiting),
        GW_COUNT(n_waiting));
}

static GArray *
setups_of(const GwCampaign *campaign, const Fixtures *fixtures, JsonArray *names)
{
  GArray *setups = new_ids();

  for (guint i = 0; i < count_names(names); i++) {
    const Fixture *fixture =
        g_hash_table_lookup(fixtures->by_name, json_array_get_string_element(names, i));

    for (guint k = 0; fixture != NULL && k < fixture->setups->len; k++) {
      GwId setup = g_array_index(fixture->setups, GwId, k);

      if (gw_campaign_item(campaign, setup)->kind == GW_KIND_SETUP && !has_id(setups, setup))
        g_array_append_val(setups, setup);
    }
  }
  return setups;
}

static void
mark_cleanup(GwCampaign *campaign, const Fixtures *fixtures, const GwCtestEntry *entry)
{
  const GwItem *cleanup = gw_campaign_item(campaign, entry->id);
  g_autoptr(GArray) undone = setups_of(campaign, fixtures, entry->cleans_up);
  g_autoptr(GArray) used = setups_of(campaign, fixtures, entry->uses);
  g_autoptr(GArray) required = new_ids();

  /* One that is a setup too, or shares its name with a test, has to run for its own sake. */
  if (cleanup->kind != GW_KIND_TEST || cleanup->weight > 0 || entry->sets_up != NULL ||
      undone->len == 0)
    return;

  /* Other setups only go before it: those of inner fixtures, or of its several own ones. A machine
   * does not run them for its sake. */
  for (guint i = 0; i < cleanup->n_required; i++) {
    GwId id = cleanup->required[i];

    if (gw_campaign_item(campaign, id)->kind == GW_KIND_TEST || has_id(used, id) ||
        (count_names(entry->cleans_up) == 1 && has_id(undone, id)))
      g_array_append_val(required, id);
  }
  gw_campaign_set_required(campaign, entry->id, (GwId *)required->data, required->len);
  gw_campaign_set_undone(campaign, entry->id, (GwId *)undone->data, undone->len);
}

/* Our cleanups also wait for the tests of fixtures built on theirs, which a project may forbid. */
static void
mark_cleanups(GwLoaded *loaded, const Fixtures *fixtures, const GArray *entries)
{
  g_autoptr(GwCampaign) marked = gw_campaign_copy(loaded->campaign);
  g_autoptr(GError) error = NULL;

  for (guint i = 0; i < entries->len; i++)
    if (g_array_index(entries, GwCtestEntry, i).cleans_up != NULL)
      mark_cleanup(marked, fixtures, &g_array_index(entries, GwCtestEntry, i));
  if (!gw_cleanups_check(marked, &error)) {
    gw_note(loaded->notes,
            _("Cleanups count as ordinary tests, and keep their fixtures on one machine: %s"),
            error->message);
    return;
  }
  gw_campaign_unref(loaded->campaign);
  loaded->campaign = g_steal_pointer(&marked);
}

void
gw_ctest_fixtures_apply(GwLoaded *loaded, const GArray *entries)
{
  g_autoptr(GPtrArray) all = g_ptr_array_new_with_free_func(free_fixture);
  g_autoptr(GHashTable) by_name = g_hash_table_new(g_str_hash, g_str_equal);
  Fixtures fixtures = {all, by_name};

  find_fixtures(&fixtures, loaded, entries);
  keep_turns(loaded, all);
  mark_cleanups(loaded, &fixtures, entries);
}
