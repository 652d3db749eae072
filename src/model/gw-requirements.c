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

guint64
gw_requirements_collect(const GwCampaign *campaign, GwId id, guint *marks, guint mark, GArray *out)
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

    /* Most campaigns have only such leaves, and then need no stack. */
    const GwItem *item = gw_campaign_item(campaign, required);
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
