#include "draw/graph/folds/gw-fold-by-name.h"

enum {
  MOST_DEPTH = 10,
  MOST_WITHOUT_WORDS = 100, /* words make many levels, which only a long list is worth */
};

/* Where a name may be cut, the most telling first. */
typedef enum {
  CUT_PATH,
  CUT_PACKAGE,
  CUT_PARAMETERS,
  CUT_WORD,
  N_CUTS
} Cut;

static guint
separator_length(const char *at, Cut cut)
{
  static const char *const of_paths[] = {"/", "\\", "::", "#", " > ", " › "};

  if (cut == CUT_PACKAGE)
    return *at == '.' && !g_ascii_isdigit(at[1]);
  if (cut == CUT_WORD)
    return strchr(" -_:,;", *at) != NULL;
  for (guint i = 0; cut == CUT_PATH && !g_ascii_isalnum(*at) && i < G_N_ELEMENTS(of_paths); i++)
    if (g_str_has_prefix(at, of_paths[i]))
      return strlen(of_paths[i]);
  return 0;
}

/* Where the rest of the name starts after the next cut, or 0 if there is none. */
static guint
next_cut(const GwFold *fold, guint from, Cut cut)
{
  const char *name = fold->item->name;

  for (guint at = from; name[at] != '\0'; at++) {
    guint length = separator_length(name + at, cut);

    if (cut != CUT_WORD && (name[at] == '[' || name[at] == '('))
      return cut == CUT_PARAMETERS && at > from ? at : 0;
    if (length > 0 && at > from)
      return name[at + length] != '\0' ? at + length : 0;
  }
  return 0;
}

/* Moves `from` past the cuts of one kind that all the names share. */
static guint
skip_shared(const GPtrArray *items, guint from, Cut cut)
{
  const GwFold *first = items->pdata[0];

  for (guint next = 0; (next = next_cut(first, from, cut)) > 0; from = next) {
    for (guint i = 1; i < items->len; i++) {
      const GwFold *other = items->pdata[i];

      if (next_cut(other, from, cut) != next ||
          memcmp(first->item->name + from, other->item->name + from, next - from) != 0)
        return from;
    }
  }
  return from;
}

static guint
skip_path(const GPtrArray *items, guint from)
{
  return skip_shared(items, skip_shared(items, from, CUT_PATH), CUT_PACKAGE);
}

guint
gw_fold_shared_path(const GPtrArray *items)
{
  return items->len > 1 ? skip_path(items, 0) : 0;
}

static char *
name_group(const char *member, guint length, Cut cut)
{
  GString *name = g_string_new_len(member, length);

  if (cut == CUT_WORD)
    g_string_append(name, "…");
  else if (member[length] == '[' || member[length] == '(')
    g_string_append(name, member[length] == '[' ? "[…]" : "(…)");
  else
    while (name->len > 1 && strchr(":.# >", name->str[name->len - 1]) != NULL)
      g_string_truncate(name, name->len - 1);
  return g_string_free(name, FALSE);
}

static GPtrArray *split(GPtrArray *items, guint from, guint depth, gboolean insists);

static void
add_group(GPtrArray *parts, GPtrArray *members, guint from, Cut cut, guint depth)
{
  guint end = cut == CUT_WORD ? skip_shared(members, from, cut)
                              : skip_shared(members, skip_path(members, from), CUT_PARAMETERS);
  char *name = name_group(((GwFold *)members->pdata[0])->item->name, end, cut);
  GwFold *group = gw_fold_wrap(parts, split(members, end, depth + 1, FALSE), name);

  group->stem = cut == CUT_WORD ? 0 : end;
}

/* Appends to `parts` a group for each start that several names have, and returns the other items.
 */
static GPtrArray *
group_at_cut(GPtrArray *parts, GPtrArray *items, guint from, Cut cut, guint depth)
{
  g_autoptr(GHashTable) groups = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  GPtrArray *loose = g_ptr_array_new();
  GHashTableIter each;
  gpointer key = NULL;
  gpointer members = NULL;

  for (guint i = 0; i < items->len; i++) {
    GwFold *fold = items->pdata[i];
    guint end = next_cut(fold, from, cut);
    g_autofree char *start = end > 0 ? g_strndup(fold->item->name + from, end - from) : NULL;

    members = start != NULL ? g_hash_table_lookup(groups, start) : loose;
    if (members == NULL)
      g_hash_table_insert(groups, g_steal_pointer(&start), members = g_ptr_array_new());
    g_ptr_array_add(members, fold);
  }
  g_ptr_array_unref(items);

  g_hash_table_iter_init(&each, groups);
  while (g_hash_table_iter_next(&each, &key, &members)) {
    if (((GPtrArray *)members)->len == 1)
      g_ptr_array_extend_and_steal(loose, members);
    else
      add_group(parts, members, from + strlen(key), cut, depth);
  }
  return loose;
}

static int
compare_ranks(gconstpointer a, gconstpointer b)
{
  return (int)(*(GwFold *const *)a)->rank - (int)(*(GwFold *const *)b)->rank;
}

static GPtrArray *
split(GPtrArray *items, guint from, guint depth, gboolean insists)
{
  GPtrArray *parts = g_ptr_array_new();

  for (Cut cut = 0; cut < N_CUTS && items->len > 1 && depth < MOST_DEPTH; cut++) {
    guint most = cut == CUT_WORD && !insists ? MOST_WITHOUT_WORDS : GW_SCREENFUL;

    if (items->len + parts->len <= most && !(insists && parts->len == 0))
      break;
    /* A group of them all would say nothing, unless it had others beside it. */
    if (parts->len == 0 || cut == CUT_WORD)
      from = skip_shared(items, from, cut);
    items = group_at_cut(parts, items, from, cut, depth);
    g_ptr_array_sort(items, compare_ranks);
  }
  g_ptr_array_extend_and_steal(parts, items);
  g_ptr_array_sort(parts, compare_ranks);
  return parts;
}

GPtrArray *
gw_fold_by_name(GPtrArray *items, gboolean insists)
{
  return split(items, 0, 0, insists);
}

/* "lib abind – bayesm": the second end leaves out the words that it shares with the first. */
static char *
name_run(const GwFold *first, const GwFold *last, guint stem)
{
  while (last->parts != NULL && last->stem == 0)
    last = last->parts->pdata[last->parts->len - 1];

  const char *from = first->stem > 0 ? gw_fold_label(first, stem) : first->item->name + stem;
  const char *to = gw_fold_label(last, stem);
  guint shared = 0;
  for (guint i = 0; from[i] != '\0' && from[i] == to[i]; i++)
    if (separator_length(from + i, CUT_WORD) > 0 && to[i + 1] != '\0')
      shared = i + 1;
  return g_strdup_printf("%s – %s", from, to + shared);
}

GPtrArray *
gw_fold_into_runs(GPtrArray *folds, guint most, guint stem)
{
  if (folds->len <= most)
    return folds;

  GPtrArray *runs = g_ptr_array_new();
  for (guint64 i = 0; i < most; i++) {
    guint first = i * folds->len / most;
    guint end = (i + 1) * folds->len / most;
    GPtrArray *parts = end - first > 1 ? g_ptr_array_new() : runs;

    for (guint k = first; k < end; k++)
      g_ptr_array_add(parts, folds->pdata[k]);
    if (parts != runs)
      gw_fold_wrap(runs, parts, name_run(folds->pdata[first], folds->pdata[end - 1], stem));
  }
  g_ptr_array_unref(folds);
  return runs;
}
