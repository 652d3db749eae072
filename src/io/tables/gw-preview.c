#include "io/tables/gw-preview.h"

#include "io/syntax/gw-text.h"
#include "model/gw-error.h"

#include <glib/gi18n-lib.h>

enum {
  MOST_DESCRIBED_COLUMNS = 60,
  MOST_TOP_ROWS = 20,
  SAMPLE_ROWS = 100,
  SAMPLE_CELLS = 3,
};

static guint
find_column(const GwSheet *sheet, const GwColumnChoice *choice)
{
  if (choice->heading == NULL)
    return choice->column;
  for (guint column = 0; column < sheet->n_columns; column++)
    if (gw_words_match(gw_sheet_heading(sheet, column), choice->heading))
      return column;

  gsize length = strlen(choice->heading);
  for (gsize i = 0; i < length; i++)
    if (!g_ascii_isalpha(choice->heading[i]))
      return GW_NO_COLUMN;
  return length >= 1 && length <= 3 ? gw_grid_column_of(choice->heading, length) : GW_NO_COLUMN;
}

static gboolean
refuse_choice(const GwSheet *sheet, const GwColumnChoice *choice, GError **error)
{
  g_autoptr(GPtrArray) headings = g_ptr_array_new();

  for (guint column = 0; column < sheet->n_columns; column++)
    if (*gw_sheet_heading(sheet, column) != '\0')
      g_ptr_array_add(headings, (gpointer)gw_sheet_heading(sheet, column));

  g_autofree char *list = gw_list_names(headings);
  return gw_fail(error, GW_ERROR_USAGE,
                 headings->len > 0 ? _("no column has the heading or the letter “%s”; there are %s")
                                   : _("no column has the letter “%s”"),
                 choice->heading, list);
}

gboolean
gw_preview_apply_choices(GwSheet *sheet, GError **error)
{
  const GArray *choices = sheet->request->choices.columns;

  for (guint i = 0; i < choices->len; i++) {
    const GwColumnChoice *choice = &g_array_index(choices, GwColumnChoice, i);
    guint chosen = find_column(sheet, choice);

    if (chosen >= sheet->n_columns && choice->heading != NULL)
      return refuse_choice(sheet, choice, error);
    if (chosen >= sheet->n_columns)
      continue;
    for (guint column = 0; column < sheet->n_columns; column++) {
      GwHeading *heading = &sheet->columns[column];

      if (column == chosen)
        *heading = (GwHeading){choice->role,
                               0,
                               heading->seconds,
                               heading->clock,
                               heading->priorities,
                               GW_ROLE_NONE,
                               GW_ROLE_NONE,
                               .is_chosen = TRUE,
                               .is_id = choice->role == GW_ROLE_ID,
                               .is_step = heading->is_step};
      else if (heading->role == choice->role && choice->role < GW_N_SINGLE_ROLES)
        heading->role = heading->is_id ? GW_ROLE_ID : GW_ROLE_NONE;
    }
  }
  return TRUE;
}

static void
append_sample(GString *sample, const char *text)
{
  g_autofree char *shown = gw_text_excerpt(text);

  g_string_append_printf(sample, "%s%s", sample->len > 0 ? " · " : "", shown);
}

static char *
sample_column(const GwSheet *sheet, guint column)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
  GString *sample = g_string_new(NULL);

  for (guint i = sheet->first_row;
       i < MIN(sheet->grid->rows->len, sheet->first_row + SAMPLE_ROWS) &&
       g_hash_table_size(seen) < SAMPLE_CELLS;
       i++) {
    const char *text = gw_grid_text(sheet->grid, gw_grid_row(sheet->grid, i), column);

    if (*text != '\0' && g_hash_table_add(seen, (gpointer)text))
      append_sample(sample, text);
  }
  return g_string_free(sample, FALSE);
}

static void
describe_column(GwTablePreview *preview, const GwSheet *sheet, guint column)
{
  const GwHeading *heading = &sheet->columns[column];
  g_autofree char *text = gw_text_excerpt(gw_sheet_heading(sheet, column));
  g_autofree char *sample = sample_column(sheet, column);
  GwText letters = gw_grid_column_letters(column);

  if (heading->role == GW_ROLE_NONE && *text == '\0' && *sample == '\0')
    return;

  GwPreviewColumn described = {column, heading->role,
                               *text != '\0'
                                   ? g_strdup_printf(_("Column %s, “%s”"), letters.text, text)
                                   : g_strdup_printf(_("Column %s"), letters.text),
                               g_steal_pointer(&sample)};
  g_array_append_val(preview->columns, described);
}

static void
describe_row(GwTablePreview *preview, const GwGrid *grid, const GwGridRow *row)
{
  GString *sample = g_string_new(NULL);
  guint column = 0;

  for (guint i = 0; i < MIN(row->n_cells, SAMPLE_CELLS); i++)
    append_sample(sample, gw_grid_nth(grid, row, i, &column));
  g_array_append_vals(preview->top_rows, &(GwTopRow){row->number, g_string_free(sample, FALSE)}, 1);
}

void
gw_preview_fill(GwTablePreview *preview, const GwSheet *sheet)
{
  const GwGrid *grid = sheet->grid;

  preview->separator = grid->separator;
  preview->header_row = sheet->header != NULL ? sheet->header->number : GW_NO_HEADER;
  preview->priorities = sheet->priorities;
  preview->has_short_times = sheet->has_short_times;
  preview->clock = sheet->clock;
  for (guint i = 0; i < MIN(grid->rows->len, sheet->first_row + MOST_TOP_ROWS); i++)
    if (i < MOST_TOP_ROWS || i + MOST_TOP_ROWS >= sheet->first_row)
      describe_row(preview, grid, gw_grid_row(grid, i));
  for (guint column = 0, n_roles = 0; column < sheet->n_columns; column++)
    if (column < MOST_DESCRIBED_COLUMNS ||
        (sheet->columns[column].role < GW_N_SINGLE_ROLES && n_roles++ < GW_N_SINGLE_ROLES))
      describe_column(preview, sheet, column);
}
