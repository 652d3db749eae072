#include "app/plan-page/gw-edits.h"
#include "app/widgets/gw-notices.h"

static gboolean
commit_or_tell(gpointer widget, GwDocument *document, GwCampaign *edited, const GError *error)
{
  if (error != NULL)
    gw_notices_show_error(widget, error);
  else
    gw_document_commit(document, edited);
  return error == NULL;
}

GwId
gw_edits_add(gpointer widget, GwDocument *document, GwKind kind)
{
  g_autoptr(GwCampaign) edited = gw_campaign_copy(gw_document_get_campaign(document));
  g_autoptr(GError) error = NULL;
  GwId id = gw_edit_add(edited, kind, &error);

  if (commit_or_tell(widget, document, edited, error))
    gw_document_go_to(document, id);
  return id;
}

gboolean
gw_edits_link(gpointer widget, GwDocument *document, const GArray *links, gboolean linked)
{
  g_autoptr(GwCampaign) edited = gw_campaign_copy(gw_document_get_campaign(document));
  g_autoptr(GError) error = NULL;
  gboolean changes = FALSE;

  for (guint i = 0; i < links->len && !changes; i++) {
    const GwLink *link = &g_array_index(links, GwLink, i);

    changes = gw_item_requires(gw_campaign_item(edited, link->user), link->required) != linked;
  }
  if (!changes)
    return TRUE;

  gw_edit_link(edited, links, linked, &error);
  return commit_or_tell(widget, document, edited, error);
}

gboolean
gw_edits_link_pair(gpointer widget, GwDocument *document, GwLink link, gboolean linked)
{
  g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(GwLink));

  g_array_append_val(links, link);
  return gw_edits_link(widget, document, links, linked);
}

GArray *
gw_edits_selected(GwDocument *document, GwKind kind)
{
  const GArray *selection = gw_document_get_selection(document);
  GArray *ids = g_array_new(FALSE, FALSE, sizeof(GwId));

  for (guint i = 0; i < selection->len; i++) {
    GwId id = g_array_index(selection, GwId, i);

    if (gw_campaign_item(gw_document_get_campaign(document), id)->kind == kind)
      g_array_append_val(ids, id);
  }
  return ids;
}

void
gw_edits_link_selection(gpointer widget, GwDocument *document, gboolean linked)
{
  const GArray *all = gw_document_get_selection(document);
  g_autoptr(GArray) tests = gw_edits_selected(document, GW_KIND_TEST);
  g_autoptr(GArray) setups = gw_edits_selected(document, GW_KIND_SETUP);
  g_autoptr(GError) error = NULL;
  g_autoptr(GArray) links = tests->len > 0 && setups->len > 0
                                ? gw_links_between((GwId *)tests->data, tests->len,
                                                   (GwId *)setups->data, setups->len, &error)
                                : gw_links_between((GwId *)all->data, all->len, (GwId *)all->data,
                                                   MIN(all->len, 1), &error);

  if (links != NULL)
    gw_edits_link(widget, document, links, linked);
  else
    gw_notices_show_error(widget, error);
}

void
gw_edits_duplicate_selection(gpointer widget, GwDocument *document)
{
  const GArray *selection = gw_document_get_selection(document);
  g_autoptr(GwCampaign) edited = gw_campaign_copy(gw_document_get_campaign(document));
  g_autoptr(GError) error = NULL;
  g_autoptr(GArray) copies =
      gw_edit_duplicate(edited, (GwId *)selection->data, selection->len, &error);

  if (commit_or_tell(widget, document, edited, error)) {
    gw_document_select(document, (GwId *)copies->data, copies->len);
    gw_document_reveal(document, gw_document_get_cursor(document));
  }
}

void
gw_edits_turn_selection_into(gpointer widget, GwDocument *document, GwKind kind)
{
  const GArray *selection = gw_document_get_selection(document);
  g_autoptr(GwCampaign) edited = gw_campaign_copy(gw_document_get_campaign(document));
  g_autoptr(GError) error = NULL;

  gw_edit_change_kind(edited, (GwId *)selection->data, selection->len, kind, &error);
  if (commit_or_tell(widget, document, edited, error))
    gw_document_reveal(document, gw_document_get_cursor(document));
}

void
gw_edits_delete_selection(gpointer widget, GwDocument *document)
{
  const GArray *selection = gw_document_get_selection(document);
  g_autoptr(GwCampaign) edited = gw_campaign_copy(gw_document_get_campaign(document));
  guint count = selection->len;

  gw_campaign_remove(edited, (GwId *)selection->data, count);
  gw_document_commit(document, edited);
  gw_notices_show(widget, ngettext("Deleted %u item", "Deleted %u items", count), count);
  gw_notices_offer_undo(widget);
}
