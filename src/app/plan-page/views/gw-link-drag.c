#include "app/plan-page/views/gw-link-drag.h"

static char *
describe_effect(const GwCampaign *campaign, const GwLinkDrag *drag)
{
  const GwLink *first = &g_array_index(drag->links, GwLink, 0);
  guint count = drag->links->len;

  if (count > 1)
    return g_strdup_printf(
        drag->linked ? ngettext("Release to make %u link", "Release to make %u links", count)
                     : ngettext("Release to remove %u link", "Release to remove %u links", count),
        count);
  return g_strdup_printf(drag->linked ? _("Release to make “%s” require “%s”")
                                      : _("Release to make “%s” no longer require “%s”"),
                         gw_campaign_item(campaign, first->user)->name,
                         gw_campaign_item(campaign, first->required)->name);
}

GwLinkDrag
gw_link_drag_plan(GwDocument *document, GwId source, GwId target)
{
  const GwCampaign *campaign = gw_document_get_campaign(document);
  const GwItem *from = gw_campaign_item(campaign, source);
  const GwItem *to = gw_campaign_item(campaign, target);
  g_autoptr(GError) error = NULL;
  GwLinkDrag drag = {NULL};

  if (from == NULL || to == NULL || from == to)
    return (GwLinkDrag){.hint = g_strdup(_("Drop on a setup or test to link or unlink it"))};

  g_autoptr(GArray) sources = gw_edits_selected(document, from->kind);
  if (!gw_document_is_selected(document, source))
    g_array_append_val(g_array_set_size(sources, 0), source);

  gboolean source_requires = from->kind == GW_KIND_TEST && to->kind == GW_KIND_SETUP;
  /* A file may have a setup that requires a test, and the gesture must be able to undo that. */
  if (from->kind != to->kind && sources->len == 1 &&
      (source_requires ? gw_item_requires(to, source) : gw_item_requires(from, target)))
    source_requires = !source_requires;

  const GwId *ids = (const GwId *)sources->data;
  drag.links = source_requires ? gw_links_between(ids, sources->len, &target, 1, &error)
                               : gw_links_between(&target, 1, ids, sources->len, &error);

  g_autoptr(GwCampaign) trial = gw_campaign_copy(campaign);
  drag.linked = drag.links != NULL && !gw_links_all_exist(campaign, drag.links);
  drag.refused = drag.links == NULL || !gw_edit_link(trial, drag.links, drag.linked, &error);
  drag.hint = drag.refused ? gw_ui_sentence(error->message) : describe_effect(campaign, &drag);
  return drag;
}

void
gw_link_drag_clear(GwLinkDrag *drag)
{
  g_clear_pointer(&drag->links, g_array_unref);
  g_free(drag->hint);
  *drag = (GwLinkDrag){NULL};
}
