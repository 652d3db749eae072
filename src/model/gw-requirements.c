#include "model/gw-requirements.h"

#include <glib/gi18n-lib.h>

typedef struct {
  const GwItem *item;
  guint next; /* the requirement to look at next */
} Frame;

static void
push(GArray *stack, const GwCampaign *campaign, GwId id)
{
  Frame frame = {gw_campaign_item(campaign, id), 0};

  g_array_append_val(stack, frame);
}

static GArray *
cycle_from(const GArray *stack, GwId first)
{
  GArray *cycle = g_array_new(FALSE, FALSE, sizeof(GwId));

  for (guint i = 0; i < stack->len; i++) {
    GwId id = g_array_index(stack, Frame, i).item->id;

    if (id == first || cycle->len > 0)
      g_array_append_val(cycle, id);
  }
  return cycle;
}

GArray *
gw_requirements_find_cycle(const GwCampaign *campaign)
{
  enum {
    UNSEEN,
    ON_PATH,
    DONE
  };
  guint limit = gw_campaign_id_limit(campaign);
  g_autofree guint8 *state = g_new0(guint8, limit);
  g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(Frame));

  for (GwId root = 0; root < limit; root++) {
    if (state[root] != UNSEEN || gw_campaign_item(campaign, root) == NULL)
      continue;
    state[root] = ON_PATH;
    push(stack, campaign, root);
    while (stack->len > 0) {
      Frame *top = &g_array_index(stack, Frame, stack->len - 1);

      if (top->next == top->item->n_required) {
        state[top->item->id] = DONE;
        g_array_set_size(stack, stack->len - 1);
        continue;
      }
      GwId required = top->item->required[top->next++];
      if (state[required] == ON_PATH)
        return cycle_from(stack, required);
      if (state[required] == UNSEEN) {
        state[required] = ON_PATH;
        push(stack, campaign, required);
      }
    }
  }
  return NULL;
}

char *
gw_requirements_describe_cycle(const GwCampaign *campaign, const GArray *cycle)
{
  enum {
    SHOWN_AT_EACH_END = 4
  };
  GString *text = g_string_new(NULL);

  for (guint i = 0; i <= cycle->len; i++) {
    if (i == SHOWN_AT_EACH_END && cycle->len > 2 * SHOWN_AT_EACH_END) {
      g_string_append(text, " → …");
      i = cycle->len - SHOWN_AT_EACH_END + 1;
    }
    if (i > 0)
      g_string_append(text, " → ");
    g_string_append_printf(
        text, _("“%s”"),
        gw_campaign_item(campaign, g_array_index(cycle, GwId, i < cycle->len ? i : 0))->name);
  }
  return g_string_free(text, FALSE);
}

static inline guint64
collect(const GwCampaign *campaign, GwId id, guint *marks, guint mark, GArray *out,
        gboolean stops_at_tests, GArray *tests)
{
  g_autoptr(GArray) stack = NULL;
  Frame top = {gw_campaign_item(campaign, id), 0};
  guint64 links = 0;

  if (marks[id] == mark)
    return 0;
  marks[id] = mark;

  for (;;) {
    if (top.next == top.item->n_required) {
      g_array_append_val(out, top.item->id);
      links += top.next;
      if (stack == NULL || stack->len == 0)
        return links;
      top = g_array_index(stack, Frame, stack->len - 1);
      g_array_set_size(stack, stack->len - 1);
      continue;
    }
    GwId required = top.item->required[top.next++];
    if (marks[required] == mark)
      continue;
    marks[required] = mark;

    const GwItem *item = gw_campaign_item(campaign, required);
    if (stops_at_tests && item->kind == GW_KIND_TEST) {
      if (tests != NULL)
        g_array_append_val(tests, required);
      continue;
    }
    /* Most campaigns have only such leaves, and then need no stack. */
    if (item->n_required == 0) {
      g_array_append_val(out, required);
      continue;
    }
    if (stack == NULL)
      stack = g_array_new(FALSE, FALSE, sizeof(Frame));
    g_array_append_val(stack, top);
    top = (Frame){item, 0};
  }
}

guint64
gw_requirements_collect(const GwCampaign *campaign, GwId id, guint *marks, guint mark, GArray *out)
{
  return collect(campaign, id, marks, mark, out, FALSE, NULL);
}

guint64
gw_requirements_collect_needs(const GwCampaign *campaign, GwId id, guint *marks, guint mark,
                              GArray *setups, GArray *tests)
{
  marks[id] = ~mark;
  guint64 links = collect(campaign, id, marks, mark, setups, TRUE, tests);

  g_array_set_size(setups, setups->len - 1);
  return links;
}

static GwId
find_leader(GwId *leader, GwId id)
{
  for (; leader[id] != id; id = leader[id])
    leader[id] = leader[leader[id]];
  return id;
}

GwId *
gw_requirements_ties(const GwCampaign *resolved)
{
  guint limit = gw_campaign_id_limit(resolved);
  GwId *leader = g_new(GwId, limit + 1);
  g_autofree guint *marks = g_new0(guint, limit + 1);
  g_autofree GwId *anchor = g_new(GwId, limit + 1); /* a test that the item must be beside */
  g_autoptr(GArray) sorted = g_array_new(FALSE, FALSE, sizeof(GwId));

  for (GwId id = 0; id < limit; id++)
    leader[id] = id;
  for (guint i = 0; i < gw_campaign_count(resolved, GW_KIND_TEST); i++)
    if (!gw_item_is_cleanup(gw_campaign_nth(resolved, GW_KIND_TEST, i)))
      gw_requirements_collect(resolved, gw_campaign_listed(resolved, GW_KIND_TEST)[i], marks, TRUE,
                              sorted);

  for (guint i = 0; i < sorted->len; i++) {
    const GwItem *item = gw_campaign_item(resolved, g_array_index(sorted, GwId, i));

    anchor[item->id] = item->kind == GW_KIND_TEST ? item->id : GW_NO_ID;
    for (guint k = 0; k < item->n_required; k++) {
      if (anchor[item->required[k]] == GW_NO_ID)
        continue;

      GwId theirs = find_leader(leader, anchor[item->required[k]]);
      GwId ours = anchor[item->id] != GW_NO_ID ? find_leader(leader, anchor[item->id]) : theirs;
      anchor[item->id] = leader[MAX(ours, theirs)] = MIN(ours, theirs);
    }
  }
  for (GwId id = 0; id < limit; id++)
    leader[id] = find_leader(leader, id);
  return leader;
}

char *
gw_requirements_join(const GwCampaign *campaign, const GwItem *item, const char *separator)
{
  GString *names = g_string_new(NULL);

  for (guint i = 0; i < item->n_required; i++) {
    if (i > 0)
      g_string_append(names, separator);
    for (const char *at = gw_campaign_item(campaign, item->required[i])->name; *at != '\0'; at++) {
      if (*at == ';' || *at == '\\')
        g_string_append_c(names, '\\');
      g_string_append_c(names, *at);
    }
  }
  return g_string_free(names, FALSE);
}

char *
gw_requirements_take_name(const char **text)
{
  GString *name = g_string_new(NULL);
  const char *at = *text;

  for (; *at != '\0' && *at != ';'; at++) {
    at += at[0] == '\\' && (at[1] == ';' || at[1] == '\\');
    g_string_append_c(name, *at);
  }
  *text = at + (*at == ';');
  return g_string_free(name, FALSE);
}

guint8 *
gw_requirements_relate(const GwCampaign *campaign, const GwId *focus, guint n_focus)
{
  enum {
    NEEDED = 1,
    SORTED
  };
  guint limit = gw_campaign_id_limit(campaign);
  guint8 *relations = g_new0(guint8, limit + 1);
  g_autofree guint *marks = g_new0(guint, limit + 1);
  g_autofree guint8 *reaches_focus = g_new0(guint8, limit + 1);
  g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(GwId));

  for (guint i = 0; i < n_focus; i++)
    gw_requirements_collect(campaign, focus[i], marks, NEEDED, ids);
  for (guint i = 0; i < ids->len; i++)
    relations[g_array_index(ids, GwId, i)] = GW_RELATION_NEEDED;
  for (guint i = 0; i < n_focus; i++) {
    relations[focus[i]] = GW_RELATION_FOCUS;
    reaches_focus[focus[i]] = TRUE;
  }

  /* With requirements before their users, one pass finds all that the focus unlocks. */
  g_array_set_size(ids, 0);
  for (GwId id = 0; id < limit; id++)
    if (gw_campaign_item(campaign, id) != NULL)
      gw_requirements_collect(campaign, id, marks, SORTED, ids);
  for (guint i = 0; i < ids->len; i++) {
    const GwItem *item = gw_campaign_item(campaign, g_array_index(ids, GwId, i));

    for (guint k = 0; k < item->n_required; k++)
      reaches_focus[item->id] |= reaches_focus[item->required[k]];
    if (reaches_focus[item->id] && relations[item->id] == GW_RELATION_NONE)
      relations[item->id] = GW_RELATION_UNLOCKED;
  }
  return relations;
}
