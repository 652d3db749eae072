#include "io/results/gw-roster.h"

typedef struct {
  const GwPlanFile *plan;
  GHashTable *last_run; /* name to GwPlannedTest */
  GPtrArray *sorted;    /* the GwPlannedTests but for cleanups, by name */
} Index;

static int
compare_names(gconstpointer a, gconstpointer b)
{
  return strcmp((*(GwPlannedTest *const *)a)->name, (*(GwPlannedTest *const *)b)->name);
}

static Index
index_plan(const GwPlanFile *plan)
{
  Index index = {plan, g_hash_table_new(g_str_hash, g_str_equal), g_ptr_array_new()};

  for (guint i = 0; i < plan->tests->len; i++) {
    GwPlannedTest *test = &g_array_index(plan->tests, GwPlannedTest, i);

    g_hash_table_insert(index.last_run, (char *)test->name, test);
    if (!test->is_cleanup)
      g_ptr_array_add(index.sorted, test);
  }
  g_ptr_array_sort(index.sorted, compare_names);
  return index;
}

static void
clear_index(Index *index)
{
  g_hash_table_unref(index->last_run);
  g_ptr_array_unref(index->sorted);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Index, clear_index)

/* The planned test of that name, or else the file or class that was planned as a whole. */
static const GwPlannedTest *
find_owner(const Index *index, const char *name)
{
  g_autofree char *start = g_strdup(name);
  const GwPlannedTest *owner = g_hash_table_lookup(index->last_run, name);

  for (gsize length = strlen(name); owner == NULL && length-- > 1;) {
    if (name[length] == '[' || g_str_has_prefix(name + length, "::")) {
      start[length] = '\0';
      owner = g_hash_table_lookup(index->last_run, start);
      owner = owner != NULL && !owner->is_cleanup ? owner : NULL;
    }
  }
  return owner;
}

/* How much of a name, with the mark that ends it, is its file or class: "a.py:" of "a.py::b[1]",
 * "a.B." of "a.B.c". A name with no such part stands alone. */
static gsize
measure_family(const char *name)
{
  gsize end = strcspn(name, "[(");
  const char *mark = g_strstr_len(name, (gssize)end, "::");

  if (mark == NULL)
    mark = memchr(name, '#', end);
  if (mark == NULL)
    mark = g_strrstr_len(name, (gssize)end, ".");
  return mark != NULL ? (gsize)(mark - name) + 1 : end + 1;
}

/* The planned test of the same family whose name starts most alike. It probably has the setups. */
static const GwPlannedTest *
find_sibling(const Index *index, const char *name)
{
  GwPlannedTest **sorted = (GwPlannedTest **)index->sorted->pdata;
  const GwPlannedTest *nearest = NULL;
  gsize to_beat = measure_family(name) - 1;
  guint after = 0;

  for (guint end = index->sorted->len; after < end;) {
    guint middle = after + (end - after) / 2;

    if (strcmp(sorted[middle]->name, name) < 0)
      after = middle + 1;
    else
      end = middle;
  }
  for (guint i = MAX(after, 1) - 1; i <= after && i < index->sorted->len; i++) {
    gsize shared = 0;

    while (name[shared] != '\0' && name[shared] == sorted[i]->name[shared])
      shared++;
    if (shared > to_beat) {
      to_beat = shared;
      nearest = sorted[i];
    }
  }
  return nearest;
}

/* A checksum, as GLib may change its hash functions and the machines may differ in their GLib. */
static guint
draw_machine(const char *name, guint n_machines)
{
  g_autofree char *digits = g_compute_checksum_for_string(
      G_CHECKSUM_SHA256, name, (gssize)MIN(measure_family(name), strlen(name)));

  digits[8] = '\0';
  return g_ascii_strtoull(digits, NULL, 16) % n_machines;
}

/* The values are arrays of names. */
static GHashTable *
new_groups(void)
{
  return g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
}

static void
add_to_group(GHashTable *groups, gconstpointer key, const char *name)
{
  if (!g_hash_table_contains(groups, key))
    g_hash_table_insert(groups, (gpointer)key, g_ptr_array_new());
  g_ptr_array_add(g_hash_table_lookup(groups, key), (char *)name);
}

/* Fills `owned`, by the last run of a planned test, and returns the new tests of `machine`. */
static GPtrArray *
deal(const Index *index, guint machine, const char *const *among, GHashTable *owned,
     GwRoster *roster)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
  GPtrArray *fresh = g_ptr_array_new();

  for (const char *const *name = among; *name != NULL; name++) {
    if (!g_hash_table_add(seen, (char *)*name))
      continue;

    const GwPlannedTest *owner = find_owner(index, *name);
    const GwPlannedTest *kin = owner != NULL ? owner : find_sibling(index, *name);
    roster->n_known += kin != NULL;
    roster->n_new += owner == NULL;
    if (owner != NULL)
      add_to_group(owned, owner, *name);
    else if (machine == GW_EVERY_MACHINE ||
             machine == (kin != NULL ? kin->machine : draw_machine(*name, index->plan->n_machines)))
      g_ptr_array_add(fresh, (char *)*name);
  }
  roster->n_gone = g_hash_table_size(index->last_run) - g_hash_table_size(owned);
  return fresh;
}

GwRoster
gw_roster_new(const GwPlanFile *plan, guint machine, const char *const *among)
{
  GwRoster roster = {g_ptr_array_new()};
  g_auto(Index) index = index_plan(plan);
  g_autoptr(GHashTable) owned = new_groups();
  g_autoptr(GPtrArray) fresh = among != NULL ? deal(&index, machine, among, owned, &roster) : NULL;
  g_autoptr(GPtrArray) cleanups = g_ptr_array_new(); /* those since the last other test */

  for (guint i = 0; i < plan->tests->len; i++) {
    const GwPlannedTest *test = &g_array_index(plan->tests, GwPlannedTest, i);
    const GwPlannedTest *last = g_hash_table_lookup(index.last_run, test->name);
    GPtrArray *names = g_hash_table_lookup(owned, last);
    GPtrArray *into = test->is_cleanup ? cleanups : roster.names;

    if (machine == GW_EVERY_MACHINE ? test != last : test->machine != machine)
      continue;
    if (!test->is_cleanup) {
      g_ptr_array_extend(roster.names, cleanups, NULL, NULL);
      g_ptr_array_set_size(cleanups, 0);
    }
    if (among == NULL)
      g_ptr_array_add(into, (char *)test->name);
    else if (names != NULL)
      g_ptr_array_extend(into, names, NULL, NULL);
  }
  if (fresh != NULL)
    g_ptr_array_extend(roster.names, fresh, NULL, NULL);
  g_ptr_array_extend(roster.names, cleanups, NULL, NULL);
  return roster;
}

void
gw_roster_clear(GwRoster *roster)
{
  g_clear_pointer(&roster->names, g_ptr_array_unref);
}
