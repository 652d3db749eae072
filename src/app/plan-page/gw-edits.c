#include "app/plan-page/gw-edits.h"
#include "app/widgets/gw-notices.h"
#include "model/gw-cleanups.h"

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
gw_edits_undo_setup(gpointer widget, GwDocument *document, GwId test, GwId setup, gboolean undoes)
{
  const GwItem *item = gw_campaign_item(gw_document_get_campaign(document), test);
  g_autoptr(GwCampaign) edited = gw_campaign_copy(gw_document_get_campaign(document));
  g_autofree GwId *undone = g_new(GwId, item->n_undone + 1);
  g_autoptr(GError) error = NULL;
  guint n_undone = 0;

  for (guint i = 0; i < item->n_undone; i++)
    if (item->undone[i] != setup)
      undone[n_undone++] = item->undone[i];
  undone[n_undone] = setup;
  gw_edit_set_undone(edited, test, undone, n_undone + undoes, &error);
  commit_or_tell(widget, document, edited, error);
}

guint
gw_edits_count_transient(GwDocument *document, const GwId *ids, guint n_ids)
{
  guint count = 0;

  for (guint i = 0; i < n_ids; i++)
    count += gw_campaign_item(gw_document_get_campaign(document), ids[i])->is_transient;
  return count;
}

void
gw_edits_toggle_transient(GwDocument *document, const GwId *setups, guint n_setups)
{
  g_autoptr(GwCampaign) edited = gw_campaign_copy(gw_document_get_campaign(document));
  gboolean is_transient = gw_edits_count_transient(document, setups, n_setups) < n_setups;

  for (guint i = 0; i < n_setups; i++)
    gw_campaign_set_transient(edited, setups[i], is_transient);
  gw_document_commit(document, edited);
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
  g_autoptr(GError) error = NULL;
  guint count = selection->len;

  /* Two cleanups that lose the setup they had in common may come to wait for each other. */
  gw_campaign_remove(edited, (GwId *)selection->data, count);
  gw_cleanups_check(edited, &error);
  if (!commit_or_tell(widget, document, edited, error))
    return;
  gw_notices_show(widget, ngettext("Deleted %s item", "Deleted %s items", count),
                  gw_number_text(count, 0).text);
  gw_notices_offer_undo(widget);
}
