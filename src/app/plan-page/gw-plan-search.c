/* Typing selects every match, and may hide the rest; Enter then steps through them one by one. */
#include "app/plan-page/gw-plan-search.h"

#include "app/plan-page/gw-plan-outline.h"
#include "model/names/gw-search.h"

static GArray *
find_matches(GwPlanPage *self)
{
  const GwCampaign *campaign = gw_document_get_campaign(self->document);
  GArray *matches = gw_search(campaign, gtk_editable_get_text(self->search));
  GwId *ids = (GwId *)matches->data;
  guint n_kept = 0;

  for (guint i = 0; i < matches->len; i++)
    if (!gtk_toggle_button_get_active(self->seeks_assumed) ||
        gw_campaign_item(campaign, ids[i])->is_assumed)
      ids[n_kept++] = ids[i];
  return g_array_set_size(matches, n_kept);
}

static void
select_matches(GwPlanPage *self)
{
  gboolean is_seeking = gtk_search_bar_get_search_mode(self->search_bar) &&
                        (*gtk_editable_get_text(self->search) != '\0' ||
                         gtk_toggle_button_get_active(self->seeks_assumed));
  gboolean filters = is_seeking && gtk_toggle_button_get_active(self->filters);

  if (!filters && self->outline.focus == NULL)
    gw_plan_outline_show_all(self);
  if (!is_seeking) {
    gtk_label_set_text(self->match_count, "");
    return;
  }

  g_autoptr(GArray) matches = find_matches(self);
  g_autofree char *count = g_strdup_printf(ngettext("%s match", "%s matches", matches->len),
                                           gw_number_text(matches->len, 0).text);
  gtk_label_set_text(self->match_count, count);
  gw_plan_outline_select_none(self);
  gw_document_select(self->document, (GwId *)matches->data, matches->len);
  if (filters)
    gw_plan_outline_filter(self, matches);
  if (matches->len > 0)
    gw_document_reveal(self->document, g_array_index(matches, GwId, 0));
}

/* A mnemonic moves the keyboard to the button, where Space and Enter would switch it back. */
static void
follow_option(GwPlanPage *self, GtkWidget *button)
{
  if (gtk_widget_is_focus(button))
    gtk_widget_grab_focus(GTK_WIDGET(self->search));
  select_matches(self);
}

static void
step(GwPlanPage *self, int direction)
{
  g_autoptr(GArray) matches = find_matches(self);
  gboolean is_stepping = gw_document_get_selection(self->document)->len == 1;
  guint next = 0;

  if (matches->len == 0)
    return;
  for (guint i = 0; is_stepping && i < matches->len; i++)
    if (g_array_index(matches, GwId, i) == gw_document_get_cursor(self->document))
      next = (i + matches->len + direction) % matches->len;

  g_autofree char *place = g_strdup_printf(_("%s of %s"), gw_number_text(next + 1, 0).text,
                                           gw_number_text(matches->len, 0).text);
  gtk_label_set_text(self->match_count, place);
  gw_document_go_to(self->document, g_array_index(matches, GwId, next));
}

static void
go_to_next(GwPlanPage *self)
{
  step(self, 1);
}

static void
go_to_previous(GwPlanPage *self)
{
  step(self, -1);
}

static gboolean
has_assumed(const GwCampaign *campaign)
{
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++)
    for (guint i = 0; i < gw_campaign_count(campaign, kind); i++)
      if (gw_campaign_nth(campaign, kind, i)->is_assumed)
        return TRUE;
  return FALSE;
}

static void
follow_bar(GwPlanPage *self)
{
  gtk_widget_set_visible(GTK_WIDGET(self->seeks_assumed),
                         has_assumed(gw_document_get_campaign(self->document)));
  gtk_toggle_button_set_active(self->seeks_assumed, FALSE);
}

static void
close_bar(GwPlanPage *self)
{
  gtk_search_bar_set_search_mode(self->search_bar, FALSE);
}

void
gw_plan_page_seek_assumed(GwPlanPage *self)
{
  gtk_search_bar_set_search_mode(self->search_bar, TRUE);
  gtk_editable_set_text(self->search, "");
  gtk_toggle_button_set_active(self->filters, TRUE);
  gtk_toggle_button_set_active(self->seeks_assumed, TRUE);
  select_matches(self);
  go_to_next(self);
}

void
gw_plan_page_set_up_search(GwPlanPage *self)
{
  gtk_search_bar_connect_entry(self->search_bar, self->search);
  gw_follow(self->search, "changed", select_matches, self);
  gw_follow(self->filters, "toggled", follow_option, self);
  gw_follow(self->seeks_assumed, "toggled", follow_option, self);
  gw_follow(self->search_bar, "notify::search-mode-enabled", follow_bar, self);
  gw_follow(self->document, "replaced", close_bar, self);
  gw_follow(self->search, "activate", go_to_next, self);
  gw_follow(self->search, "next-match", go_to_next, self);
  gw_follow(self->search, "previous-match", go_to_previous, self);
  gw_follow(self->search, "stop-search", gw_plan_page_focus_view, self);
}
