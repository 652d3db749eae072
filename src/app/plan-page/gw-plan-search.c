/* Typing selects every match; Enter then steps through them one by one. */
#include "app/plan-page/gw-plan-search.h"

#include "model/names/gw-search.h"

static GArray *
find_matches(GwPlanPage *self)
{
  return gw_search(gw_document_get_campaign(self->document), gtk_editable_get_text(self->search));
}

static void
select_matches(GwPlanPage *self)
{
  if (*gtk_editable_get_text(self->search) == '\0') {
    gtk_label_set_text(self->match_count, "");
    return;
  }

  g_autoptr(GArray) matches = find_matches(self);
  g_autofree char *count =
      g_strdup_printf(ngettext("%u match", "%u matches", matches->len), matches->len);
  gtk_label_set_text(self->match_count, count);
  gw_document_select(self->document, (GwId *)matches->data, matches->len);
  if (matches->len > 0)
    gw_document_reveal(self->document, g_array_index(matches, GwId, 0));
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

  g_autofree char *place = g_strdup_printf(_("%u of %u"), next + 1, matches->len);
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

void
gw_plan_page_set_up_search(GwPlanPage *self)
{
  gtk_search_bar_connect_entry(self->search_bar, self->search);
  gw_follow(self->search, "changed", select_matches, self);
  gw_follow(self->search, "activate", go_to_next, self);
  gw_follow(self->search, "next-match", go_to_next, self);
  gw_follow(self->search, "previous-match", go_to_previous, self);
  gw_follow(self->search, "stop-search", gw_plan_page_focus_view, self);
}
