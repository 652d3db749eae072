#include "io/tables/gw-priorities.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The 2 of "2 - Soon" or of "Priority 2", or NAN. */
static double
lone_number(const char *text)
{
  GwText words = gw_words_of(text);
  const char *digits = strpbrk(words.text, "0123456789");
  gsize length = digits != NULL ? strspn(digits, "0123456789") : 0;

  return length > 0 && length <= 2 && *text != '-' && *text != '#' &&
                 strpbrk(digits + length, "0123456789") == NULL
             ? g_ascii_strtod(digits, NULL)
             : NAN;
}

gboolean
gw_priorities_read(GwPriorities *seen, GwSheet *sheet, GwNotation *notation, GwEntry *entry,
                   GError **error)
{
  const char *text = gw_sheet_cell(sheet, entry->row, GW_ROLE_WEIGHT);
  guint column = sheet->column_of[GW_ROLE_WEIGHT];
  g_autoptr(GError) cause = NULL;

  if (gw_words_is_unknown(text))
    return TRUE;
  if (!gw_quantity_parse_weight(text, notation, &entry->weight, &cause)) {
    if (text[strspn(text, "0123456789.,%")] == '\0' && gw_quantity_is_duration(text))
      return gw_grid_fail(entry->row, column, error, "%s", cause->message);
    entry->has_rank = gw_words_rank(text) > 0;
    entry->weight = entry->has_rank ? gw_words_rank(text) : lone_number(text);
  }
  if (!(entry->weight >= 0)) {
    entry->weight = NAN;
    gw_cases_add(&sheet->odd_weights, entry->row, column);
  }
  seen->has_percentage |= strchr(text, '%') != NULL;
  seen->has_words |= entry->has_rank;
  seen->has_numbers |= !entry->has_rank && !isnan(entry->weight);
  return TRUE;
}

static GwEntry *
numbered_entry(const GwSheet *sheet, guint nth)
{
  GwEntry *entry = &g_array_index(sheet->entries, GwEntry, nth);

  return !isnan(entry->weight) && !entry->has_rank && entry->kind != GW_KIND_SETUP ? entry : NULL;
}

/* The largest number becomes 1, so that no test is left without weight. */
static void
turn_round(GwSheet *sheet)
{
  double largest = 0;

  for (guint i = 0; i < sheet->entries->len; i++)
    if (numbered_entry(sheet, i) != NULL)
      largest = MAX(largest, numbered_entry(sheet, i)->weight);
  for (guint i = 0; i < sheet->entries->len; i++)
    if (numbered_entry(sheet, i) != NULL)
      numbered_entry(sheet, i)->weight = largest + 1 - numbered_entry(sheet, i)->weight;
  gw_note(sheet->notes,
          _("In “%s” a smaller number runs sooner: %s became a weight of 1, and each step below it "
            "adds 1."),
          gw_sheet_heading(sheet, sheet->column_of[GW_ROLE_WEIGHT]),
          gw_number_text(largest, 0).text);
}

static gboolean
has_unweighted(const GwSheet *sheet)
{
  for (guint i = 0; i < sheet->entries->len; i++) {
    const GwEntry *entry = &g_array_index(sheet->entries, GwEntry, i);

    if (isnan(entry->weight) && entry->kind != GW_KIND_SETUP)
      return TRUE;
  }
  return FALSE;
}

void
gw_priorities_finish(const GwPriorities *seen, GwSheet *sheet)
{
  if (seen->has_words)
    gw_note(sheet->notes,
            _("Priorities in words became weights: 8 for critical or P0, 4 for high or P1, "
              "2 for medium or P2, and 1 for lower ones."));
  if (seen->has_percentage && has_unweighted(sheet))
    gw_note(sheet->notes,
            _("A test with no weight counts as 1, which is the same as 100 percent."));
  if (!seen->has_numbers)
    return;

  guint column = sheet->column_of[GW_ROLE_WEIGHT];
  const GwHeading *heading = &sheet->columns[column];
  GwPriorityOrder order = sheet->request->choices.priorities != GW_PRIORITIES_UNSTATED
                              ? sheet->request->choices.priorities
                              : heading->priorities;
  sheet->priorities = order != GW_PRIORITIES_UNSTATED ? order : GW_PRIORITIES_LARGEST_FIRST;
  if (order == GW_PRIORITIES_SMALLEST_FIRST)
    turn_round(sheet);
  else if (order == GW_PRIORITIES_UNSTATED && (heading->is_priority || heading->is_chosen))
    gw_note(sheet->notes,
            sheet->request->names_flags
                ? _("“%s” was read as a weight: a larger number runs sooner. If 1 is the most "
                    "urgent, add --priorities smallest-first.")
                : _("“%s” was read as a weight: a larger number runs sooner."),
            gw_sheet_heading(sheet, column));
}
