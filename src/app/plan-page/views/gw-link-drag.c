#include "app/plan-page/views/gw-link-drag.h"

static char *
describe_effect(const GwCampaign *campaign, const GwLinkDrag *drag)
{
  const GwLink *first = &g_array_index(drag->links, GwLink, 0);
  guint count = drag->links->len;

  if (count > 1)
    return g_strdup_printf(
        drag->linked ? ngettext("Release to make %s link", "Release to make %s links", count)
                     : ngettext("Release to remove %s link", "Release to remove %s links", count),
        gw_number_text(count, 0).text);
  return g_strdup_printf(drag->linked ? _("Release to make “%s” require “%s”")
                                      : _("Release to make “%s” no longer require “%s”"),
                         gw_campaign_item(campaign, first->user)->name,
                         gw_campaign_item(campaign, first->required)->name);
}

GwLinkDrag
gw_link_drag_plan(GwDocument *document, const GwArrangement *arrangement, const GwRow *from,
                  const GwRow *to)
{
  const GwCampaign *campaign = gw_document_get_campaign(document);
  g_autoptr(GError) error = NULL;
  GwLinkDrag drag = {NULL};

  if (to == NULL || from == to)
    return (GwLinkDrag){.hint = g_strdup(_("Drop on a setup or test to link or unlink it"))};

  const GwId *source = gw_row_ids(arrangement, from);
  const GwId *targets = gw_row_ids(arrangement, to);
  g_autoptr(GArray) sources = gw_edits_selected(document, from->kind);
  for (guint i = 0; i < from->count; i++) {
    if (!gw_document_is_selected(document, source[i])) {
      g_array_append_vals(g_array_set_size(sources, 0), source, from->count);
      break;
    }
  }

  gboolean source_requires = from->kind == GW_KIND_TEST && to->kind == GW_KIND_SETUP;
  /* A file may have a setup that requires a test, and the gesture must be able to undo that. */
  if (from->kind != to->kind && sources->len == 1 && to->count == 1 &&
      (source_requires ? gw_item_requires(gw_campaign_item(campaign, *targets), *source)
                       : gw_item_requires(gw_campaign_item(campaign, *source), *targets)))
    source_requires = !source_requires;

  const GwId *ids = (const GwId *)sources->data;
  drag.links = source_requires ? gw_links_between(ids, sources->len, targets, to->count, &error)
                               : gw_links_between(targets, to->count, ids, sources->len, &error);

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
