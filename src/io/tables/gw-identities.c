#include "io/tables/gw-identities.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
  MOST_COLUMNS = 60, /* that are searched for a difference */
  LONGEST_DIFFERENCE = 60,
};

/* Whether what stands before the steps, such as a section, is empty or as before. */
static gboolean
repeats_cells(const GwSheet *sheet, const GwGridRow *first, const GwGridRow *row)
{
  for (guint i = 0, column = 0; i < row->n_cells; i++) {
    const char *text = gw_grid_nth(sheet->grid, row, i, &column);

    if (column < sheet->step_column && sheet->columns[column].role != GW_ROLE_DERIVED &&
        !g_str_equal(text, gw_grid_text(sheet->grid, first, column)))
      return FALSE;
  }
  return TRUE;
}

/* A lone cell before the names. */
static gboolean
is_section(const GwSheet *sheet, const GwEntry *entry)
{
  guint column = 0;

  gw_grid_nth(sheet->grid, entry->row, 0, &column);
  return entry->row->n_cells == 1 && column < entry->column &&
         sheet->columns[column].role == GW_ROLE_NONE && column != sheet->step_column;
}

static gboolean
is_step_of(const GwSheet *sheet, const GwEntry *previous, const GwEntry *entry)
{
  const GwGrid *grid = sheet->grid;
  const char *id = gw_grid_text(grid, entry->row, sheet->id_column);
  const char *step = gw_grid_text(grid, entry->row, sheet->step_column);
  const char *duration = gw_sheet_cell(sheet, entry->row, GW_ROLE_DURATION);
  gboolean has_same_id = g_str_equal(id, gw_grid_text(grid, previous->row, sheet->id_column));

  if (*id != '\0' && !has_same_id)
    return FALSE;
  if (gw_grid_is_merged(grid, entry->row, entry->column))
    return TRUE;
  if (*entry->name == '\0' && is_section(sheet, entry))
    return FALSE;
  if (*entry->name == '\0')
    return *id != '\0' || *step != '\0' || (isnan(entry->duration.value) && isnan(entry->weight));

  /* Some tools repeat the test's own cells beside each step. */
  return g_str_equal(gw_sheet_cell(sheet, entry->row, GW_ROLE_NAME),
                     gw_sheet_cell(sheet, previous->row, GW_ROLE_NAME)) &&
         has_same_id && sheet->step_column != GW_NO_COLUMN &&
         (*id != '\0' ||
          (!g_str_equal(step, gw_grid_text(grid, previous->row, sheet->step_column)) &&
           repeats_cells(sheet, previous->row, entry->row))) &&
         (*duration == '\0' ||
          g_str_equal(duration, gw_sheet_cell(sheet, previous->row, GW_ROLE_DURATION)));
}

static void
add_step(GwSheet *sheet, GwEntry *test, const GwEntry *step)
{
  gboolean is_repeated =
      *step->name != '\0' && !gw_grid_is_merged(sheet->grid, step->row, step->column);
  GwQuantity time = step->duration;

  test->last_row = step->row;
  gw_cases_add(&sheet->steps, step->row, step->column);
  if (isnan(test->weight)) {
    test->weight = step->weight;
    test->has_rank = step->has_rank;
  }
  if (isnan(time.value) || is_repeated ||
      gw_grid_is_merged(sheet->grid, step->row, sheet->column_of[GW_ROLE_DURATION]))
    return;
  sheet->has_timed_steps = TRUE;
  if (isnan(test->duration.value))
    test->duration = time;
  else if (time.seconds > 0 && test->duration.seconds > 0)
    test->duration.value += time.value * time.seconds / test->duration.seconds;
  else
    test->duration.value += time.value;
}

/* One cell across the table, as over a section, or an ID that is not in use yet. */
static gboolean
is_title(const GwSheet *sheet, const GwEntry *entry)
{
  gboolean has_id = *gw_grid_text(sheet->grid, entry->row, sheet->id_column) != '\0';

  if (*entry->name != '\0')
    return entry->row->n_cells == 1 && sheet->id_column != GW_NO_COLUMN &&
           sheet->request->base == NULL;
  return isnan(entry->duration.value) && isnan(entry->weight) &&
         (!has_id || entry->row->n_cells <= 2);
}

gboolean
gw_identities_absorb(GwSheet *sheet, GwEntry *previous, GwEntry *entry)
{
  const char *id = gw_grid_text(sheet->grid, entry->row, sheet->id_column);

  if (previous != NULL && is_step_of(sheet, previous, entry)) {
    add_step(sheet, previous, entry);
    return TRUE;
  }
  if (is_title(sheet, entry)) {
    gw_cases_add(&sheet->titles, entry->row, entry->column);
    return TRUE;
  }
  if (entry->name[strspn(entry->name, " \t\r\n")] == '\0') {
    g_autofree char *name =
        *id != '\0' ? g_strdup(id) : g_strdup_printf("row %u", entry->row->number);

    entry->name = g_string_chunk_insert(sheet->texts, name);
    gw_cases_add(&sheet->unnamed, entry->row, entry->column);
  } else if (sheet->columns[entry->column].is_guess) {
    /* What a tool made of rich text may end in line breaks. */
    entry->name = g_strstrip(g_string_chunk_insert(sheet->texts, entry->name));
  }
  return FALSE;
}

static gboolean
tells_apart(const GwSheet *sheet, const GPtrArray *namesakes, guint column)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint i = 0; i < namesakes->len; i++) {
    const char *text = gw_grid_text(sheet->grid, ((GwEntry *)namesakes->pdata[i])->row, column);

    if (*text == '\0' || strlen(text) > LONGEST_DIFFERENCE || strchr(text, '\n') != NULL ||
        !g_hash_table_add(seen, (gpointer)text))
      return FALSE;
  }
  return TRUE;
}

/* A table with nothing but our own columns has no way to mean two tests by one name. */
static void
separate(GwSheet *sheet, const GPtrArray *namesakes)
{
  guint telling = tells_apart(sheet, namesakes, sheet->id_column) ? sheet->id_column : GW_NO_COLUMN;
  gboolean has_other_columns = sheet->id_column != GW_NO_COLUMN;

  for (guint column = 0; column < MIN(sheet->n_columns, MOST_COLUMNS) && telling == GW_NO_COLUMN;
       column++) {
    if (sheet->columns[column].role != GW_ROLE_NONE || *gw_sheet_heading(sheet, column) == '\0')
      continue;
    has_other_columns = TRUE;
    if (tells_apart(sheet, namesakes, column))
      telling = column;
  }
  for (guint i = 0; i < namesakes->len && has_other_columns; i++) {
    GwEntry *entry = namesakes->pdata[i];
    g_autofree char *name = telling != GW_NO_COLUMN
                                ? g_strdup_printf("%s (%s)", entry->name,
                                                  gw_grid_text(sheet->grid, entry->row, telling))
                                : g_strdup_printf("%s (row %u)", entry->name, entry->row->number);

    g_hash_table_add(sheet->shared_names, (gpointer)entry->name);
    entry->name = g_string_chunk_insert(sheet->texts, name);
  }
}

void
gw_identities_separate(GwSheet *sheet)
{
  g_autoptr(GHashTable) first = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) shared = g_hash_table_new(NULL, NULL);
  g_autoptr(GPtrArray) groups = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
  guint count = 0;

  for (guint i = 0; i < sheet->entries->len; i++) {
    GwEntry *entry = &g_array_index(sheet->entries, GwEntry, i);
    GwEntry *earlier = g_hash_table_lookup(first, entry->name);

    if (entry->kind == GW_KIND_SETUP)
      continue;
    if (earlier == NULL) {
      g_hash_table_insert(first, (gpointer)entry->name, entry);
      continue;
    }
    if (!g_hash_table_contains(shared, earlier)) {
      g_ptr_array_add(groups, g_ptr_array_new());
      g_hash_table_insert(shared, earlier, groups->pdata[groups->len - 1]);
      g_ptr_array_add(g_hash_table_lookup(shared, earlier), earlier);
    }
    g_ptr_array_add(g_hash_table_lookup(shared, earlier), entry);
  }
  for (guint i = 0; i < groups->len; i++) {
    separate(sheet, groups->pdata[i]);
    count += ((GPtrArray *)groups->pdata[i])->len;
  }
  if (g_hash_table_size(sheet->shared_names) > 0)
    gw_note(sheet->notes,
            ngettext("%s test shares its name with another, and became “%s”.",
                     "%s tests share their names with others, and were told apart as in “%s”.",
                     count),
            GW_COUNT(count), ((GwEntry *)((GPtrArray *)groups->pdata[0])->pdata[0])->name);
}
