#include "io/tables/gw-claims.h"

#include "io/syntax/gw-text.h"
#include "model/gw-limits.h"
#include "model/gw-requirements.h"
#include "model/names/gw-spelling.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The next cell of a column that says something, from the row with index `*at` on, or NULL. */
static const char *
next_cell(const GwSheet *sheet, guint column, guint *at)
{
  while (*at < sheet->grid->rows->len) {
    const char *text = gw_grid_text(sheet->grid, gw_grid_row(sheet->grid, (*at)++), column);

    if (!gw_words_is_nothing(text) &&
        !(sheet->header != NULL &&
          g_str_equal(text, gw_grid_text(sheet->grid, sheet->header, column))))
      return text;
  }
  return NULL;
}

/* NAN for anything but a whole number. */
static double
count_in(const char *text)
{
  GwNotation notation = {0};
  double count = NAN;

  return gw_quantity_parse_weight(text, &notation, &count, NULL) && count == floor(count) ? count
                                                                                          : NAN;
}

static gboolean
is_machine_count(double count)
{
  return count >= 1 && count <= GW_MAX_MACHINES;
}

/* A lone number out of range counts, so that it is reported. */
static gboolean
states_machines(const GwSheet *sheet, guint column, const char *text, guint at)
{
  double count = count_in(text);

  while ((text = next_cell(sheet, column, &at)) != NULL)
    if (count_in(text) != count || !is_machine_count(count))
      return FALSE;
  return !isnan(count);
}

/* So does a slip such as "finsh". */
static gboolean
states_goal(const GwSheet *sheet, guint column, const char *text, guint at)
{
  const char *goals[] = {gw_goal_id(GW_GOAL_RESULTS), gw_goal_id(GW_GOAL_FINISH)};
  GwText first = gw_words_fold(text);

  while ((text = next_cell(sheet, column, &at)) != NULL)
    if (!g_str_equal(gw_words_fold(text).text, first.text))
      return FALSE;
  return gw_spelling_suggest(first.text, goals, G_N_ELEMENTS(goals)) != NULL;
}

static gboolean
names_an_item(const char *cell, GHashTable *names, gboolean roughly)
{
  const char *rest = gw_sheet_unguard(cell);
  g_autofree char *name = gw_requirements_take_name(&rest);

  if (g_hash_table_contains(names, name))
    return TRUE;
  name[strcspn(name, GW_LOOSE_SEPARATORS)] = '\0';
  if (!roughly)
    return *g_strstrip(name) != '\0' && g_hash_table_contains(names, name);

  guint n_names = 0;
  g_autofree gpointer *all = g_hash_table_get_keys_as_array(names, &n_names);
  return gw_spelling_suggest(name, (const char *const *)all, n_names) != NULL;
}

gboolean
gw_claim_holds(const GwSheet *sheet, guint column, GHashTable *names)
{
  GwRole claim = sheet->columns[column].claim;
  guint at = sheet->first_row;
  const char *first = claim != GW_ROLE_NONE ? next_cell(sheet, column, &at) : NULL;

  if (first == NULL)
    return claim == GW_ROLE_TRANSIENT || claim == GW_ROLE_UNDOES;
  if (claim == GW_ROLE_MACHINES)
    return states_machines(sheet, column, first, at);
  if (claim == GW_ROLE_GOAL)
    return states_goal(sheet, column, first, at);

  for (const char *text = first; text != NULL; text = next_cell(sheet, column, &at)) {
    if (claim == GW_ROLE_UNDOES && names_an_item(text, names, text == first))
      return TRUE;
    if ((claim == GW_ROLE_TRANSIENT && gw_words_mark(text) == GW_MARK_OTHER) ||
        (claim == GW_ROLE_MACHINE && !(sheet->is_schedule && is_machine_count(count_in(text)))))
      return FALSE;
  }
  return claim != GW_ROLE_UNDOES;
}

const char *
gw_claim_explain(GwRole claim)
{
  switch (claim) {
  case GW_ROLE_MACHINES:
    return _("To set the number of machines, it must hold one whole number.");
  case GW_ROLE_GOAL:
    return _("To set the goal, it must hold either “results” or “finish”.");
  case GW_ROLE_TRANSIENT:
    return _("To mark transient setups, it must hold only marks such as x or yes.");
  case GW_ROLE_UNDOES:
    return _("To mark cleanups, it must hold the names of setups.");
  default:
    return NULL;
  }
}

static gboolean
refuse(const GwSheet *sheet, guint column, guint after, const char *format, GError **error)
{
  const GwGridRow *row = gw_grid_row(sheet->grid, after - 1);
  g_autofree char *shown = gw_text_excerpt(gw_grid_text(sheet->grid, row, column));

  return gw_grid_fail(row, column, error, format, shown);
}

gboolean
gw_claims_apply(const GwSheet *sheet, GwCampaign *campaign, GError **error)
{
  guint column = MIN(sheet->column_of[GW_ROLE_MACHINES], sheet->column_of[GW_ROLE_MACHINE]);
  const char *text = NULL;
  GwGoal goal = GW_N_GOALS;
  guint machines = 0;

  for (guint at = sheet->first_row;
       column != GW_NO_COLUMN && (text = next_cell(sheet, column, &at)) != NULL;) {
    if (!is_machine_count(count_in(text)))
      return refuse(sheet, column, at,
                    _("the number of machines must be from 1 to 1,000, not “%s”"), error);
    machines = MAX(machines, (guint)count_in(text));
    gw_campaign_set_machines(campaign, machines);
  }

  column = sheet->column_of[GW_ROLE_GOAL];
  for (guint at = sheet->first_row;
       column != GW_NO_COLUMN && (text = next_cell(sheet, column, &at)) != NULL;) {
    if (!gw_goal_from_id(gw_words_fold(text).text, &goal))
      return refuse(sheet, column, at, _("the goal must be “results” or “finish”, not “%s”"),
                    error);
    gw_campaign_set_goal(campaign, goal);
  }
  return TRUE;
}
