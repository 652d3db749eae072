/* Which items a chart shows as selected, lit up or dimmed. */
#pragma once

#include "model/gw-requirements.h"

/* All zero is valid, and marks nothing. */
typedef struct {
  guint size;
  guint8 *selected;  /* by id */
  guint8 *relations; /* by id, or NULL if nothing is in focus */
} GwMarks;

/* The focus is what gets lit up together with what it needs and unlocks; it may be empty. Ids that
 * the campaign lacks are ignored. */
void gw_marks_update(GwMarks *marks, const GwCampaign *campaign, const GwId *selected,
                     guint n_selected, const GwId *focus, guint n_focus);
void gw_marks_clear(GwMarks *marks);

static inline gboolean
gw_marks_is_selected(const GwMarks *marks, GwId id)
{
  return id < marks->size && marks->selected[id];
}

static inline GwRelation
gw_marks_relation(const GwMarks *marks, GwId id)
{
  return marks->relations != NULL && id < marks->size ? marks->relations[id] : GW_RELATION_NONE;
}

static inline gboolean
gw_marks_is_dimmed(const GwMarks *marks, GwId id)
{
  return marks->relations != NULL && gw_marks_relation(marks, id) == GW_RELATION_NONE;
}

#define GW_DIMMED_OPACITY 0.3

/* The colour for a name on its box, which stays legible when the box is dimmed. */
#define gw_marks_label_color(marks, palette, item)                                                 \
  (gw_marks_is_dimmed((marks), (item)->id) ? (palette)->muted                                      \
                                           : gw_item_label_color((palette), (item)))
