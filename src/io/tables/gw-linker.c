#include "io/tables/gw-linker.h"

#include "io/syntax/gw-text.h"
#include "model/gw-requirements.h"
#include "model/names/gw-spelling.h"

#include <glib/gi18n-lib.h>

enum {
  MOST_COMPARISONS = 2000000 /* of spellings: about a second's worth */
};

/* One cell, and whose it is. */
typedef struct {
  GwId id;
  GwRole role;
  const GwGridRow *row;
  guint column;
  gboolean may_be_prose;
} Cell;

void
gw_linker_init(GwLinker *linker, const GwSheet *sheet)
{
  *linker = (GwLinker){.sheet = sheet,
                       .names_by_id = g_hash_table_new(g_str_hash, g_str_equal),
                       .undone = g_array_new(FALSE, FALSE, sizeof(GwId)),
                       .setups = g_new(GwId, sheet->n_columns),
                       .unlisted = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free)};
  for (guint i = 0; i < sheet->entries->len; i++) {
    const GwEntry *entry = &g_array_index(sheet->entries, GwEntry, i);
    const char *id = gw_grid_text(sheet->grid, entry->row, entry->sheet->id_column);

    if (*id != '\0' && entry->row != sheet->header && !entry->is_mention &&
        (entry->sheet == sheet || !g_hash_table_contains(linker->names_by_id, id)))
      g_hash_table_insert(linker->names_by_id, (gpointer)id,
                          g_hash_table_contains(linker->names_by_id, id) ? NULL
                                                                         : (gpointer)entry->name);
  }
}

void
gw_linker_clear(GwLinker *linker)
{
  g_clear_pointer(&linker->names_by_id, g_hash_table_unref);
  g_clear_pointer(&linker->undone, g_array_unref);
  g_clear_pointer(&linker->unlisted, g_hash_table_unref);
  g_free(linker->setups);
}

void
gw_linker_begin(GwLinker *linker, GwBuilder *builder)
{
  linker->builder = builder;
  linker->first_unlisted = gw_campaign_id_limit(gw_builder_campaign(builder));
  linker->n_compared = linker->prose.count = 0;
  g_hash_table_remove_all(linker->unlisted);
}

static void
add_link(GwLinker *linker, const Cell *cell, const char *name)
{
  const GwItem *undone =
      cell->role == GW_ROLE_UNDOES ? gw_builder_find(linker->builder, name) : NULL;
  GwPlace place = GW_GRID_PLACE(cell->row, cell->column);

  if (cell->role == GW_ROLE_REQUIRES)
    gw_builder_require(linker->builder, cell->id, name, place);
  else if (linker->undone == NULL)
    gw_builder_undo(linker->builder, cell->id, name, place);
  else if (undone != NULL)
    g_array_append_val(linker->undone, undone->id);
}

static gboolean
is_near_miss(GwLinker *linker, GwId user, const char *name)
{
  const GwCampaign *campaign = gw_builder_campaign(linker->builder);

  if (linker->n_compared > MOST_COMPARISONS)
    return FALSE;

  g_autofree const char **known = g_new(const char *, linker->first_unlisted);
  guint n_known = 0;
  for (GwId id = 0; id < linker->first_unlisted; id++)
    if (id != user && gw_campaign_item(campaign, id) != NULL)
      known[n_known++] = gw_campaign_item(campaign, id)->name;
  linker->n_compared += linker->first_unlisted;
  return gw_spelling_suggest(name, known, n_known) != NULL;
}

/* The builder reports a near miss, with the name that was likely meant. */
static gboolean
link_unlisted(GwLinker *linker, const Cell *cell, const char *name, GError **error)
{
  g_autofree char *key = g_utf8_casefold(name, -1);
  const char *added = g_hash_table_lookup(linker->unlisted, key);

  if (g_hash_table_contains(linker->sheet->shared_names, name) ||
      g_hash_table_contains(linker->names_by_id, name))
    return gw_grid_fail(cell->row, cell->column, error,
                        _("“%s” stands for several tests, so it is unclear which is meant"), name);
  if (cell->may_be_prose && (strchr(name, ' ') != NULL || !is_near_miss(linker, cell->id, name))) {
    gw_cases_add(&linker->prose, cell->row, cell->column);
    return TRUE;
  }
  if (added == NULL && cell->role == GW_ROLE_REQUIRES && !cell->may_be_prose) {
    if (!is_near_miss(linker, cell->id, name) &&
        gw_builder_add(linker->builder, GW_KIND_SETUP, name, GW_AMOUNT_ONE,
                       GW_GRID_PLACE(cell->row, cell->column), error) == GW_NO_ID)
      return FALSE;
    g_hash_table_insert(linker->unlisted, g_steal_pointer(&key), g_strdup(name));
  }
  add_link(linker, cell, added != NULL ? added : name);
  return TRUE;
}

static gboolean
link_loosely(GwLinker *linker, const Cell *cell, char *rest, GError **error)
{
  while (rest != NULL) {
    const char *name = g_strchomp(g_strchug(strsep(&rest, GW_LOOSE_SEPARATORS)));
    const char *meant = g_hash_table_lookup(linker->names_by_id, name);

    if (gw_builder_find(linker->builder, name) != NULL)
      add_link(linker, cell, name);
    else if (meant != NULL && !gw_words_is_nothing(name))
      add_link(linker, cell, meant);
    else if (!gw_words_is_unknown(name) && !link_unlisted(linker, cell, name, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean
link_all(GwLinker *linker, const Cell *cell, const char *text, GError **error)
{
  for (text = gw_sheet_unguard(text); *text != '\0';) {
    g_autofree char *name = gw_requirements_take_name(&text);

    if (gw_builder_find(linker->builder, name) != NULL)
      add_link(linker, cell, name);
    else if (!link_loosely(linker, cell, name, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean
link_row(GwLinker *linker, const GwSheet *sheet, const GwGridRow *row, GwId id, GError **error)
{
  for (guint i = 0; i < row->n_cells; i++) {
    Cell cell = {id, .row = row};
    const char *text = gw_grid_nth(sheet->grid, row, i, &cell.column);

    cell.role = sheet->columns[MIN(cell.column, sheet->n_columns - 1)].role;
    cell.may_be_prose = sheet->columns[MIN(cell.column, sheet->n_columns - 1)].may_be_prose;
    if ((cell.role == GW_ROLE_REQUIRES || cell.role == GW_ROLE_UNDOES) &&
        !link_all(linker, &cell, text, error))
      return FALSE;

    GwMark mark = cell.role == GW_ROLE_SETUP ? gw_words_mark(text) : GW_MARK_NO;
    if (mark == GW_MARK_OTHER) {
      g_autofree char *shown = gw_text_excerpt(text);

      return gw_grid_fail(row, cell.column, error,
                          _("“%s” is not a mark; use x, 1 or yes, or leave the cell empty"), shown);
    }
    if (mark != GW_MARK_NO)
      gw_builder_require(
          linker->builder, id,
          gw_campaign_item(gw_builder_campaign(linker->builder), linker->setups[cell.column])->name,
          GW_GRID_PLACE(row, cell.column));
  }
  return TRUE;
}

gboolean
gw_linker_link(GwLinker *linker, const GwEntry *entry, GwId id, GError **error)
{
  const GwSheet *sheet = entry->sheet;

  if (entry->row == sheet->header) {
    const GwGridRow *row = sheet->setup_requirements;

    return row == NULL || link_all(linker, &(Cell){id, GW_ROLE_REQUIRES, row, entry->column},
                                   gw_grid_text(sheet->grid, row, entry->column), error);
  }
  for (const GwGridRow *row = entry->row; row <= entry->last_row; row++)
    if (!link_row(linker, sheet, row, id, error))
      return FALSE;
  return TRUE;
}
