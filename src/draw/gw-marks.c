#include "draw/gw-marks.h"

static gboolean
has_relatives(const GwMarks *marks)
{
  for (GwId id = 0; id < marks->size; id++)
    if (marks->relations[id] == GW_RELATION_NEEDED || marks->relations[id] == GW_RELATION_UNLOCKED)
      return TRUE;
  return FALSE;
}

void
gw_marks_update(GwMarks *marks, const GwCampaign *campaign, const GwId *selected, guint n_selected,
                const GwId *focus, guint n_focus)
{
  g_autofree GwId *present = g_new(GwId, n_focus + 1);
  guint n_present = 0;

  gw_marks_clear(marks);
  marks->size = gw_campaign_id_limit(campaign);
  marks->selected = g_new0(guint8, marks->size + 1);
  for (guint i = 0; i < n_selected; i++)
    if (selected[i] < marks->size)
      marks->selected[selected[i]] = TRUE;

  for (guint i = 0; i < n_focus; i++)
    if (gw_campaign_item(campaign, focus[i]) != NULL)
      present[n_present++] = focus[i];
  if (n_present > 0)
    marks->relations = gw_requirements_relate(campaign, present, n_present);
  /* An item with no links, such as a new one, has nothing to point out. */
  if (n_present == 1 && !has_relatives(marks))
    g_clear_pointer(&marks->relations, g_free);
}

void
gw_marks_clear(GwMarks *marks)
{
  g_free(marks->selected);
  g_free(marks->relations);
  *marks = (GwMarks){0};
}
