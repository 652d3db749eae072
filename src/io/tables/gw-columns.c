/* Decides what each column is for. A heading alone cannot, as a setup may well be called "Type". */
#include "io/tables/gw-columns.h"

#include "io/syntax/gw-text.h"
#include "io/tables/gw-claims.h"
#include "io/tables/gw-rivals.h"

#include <glib/gi18n-lib.h>

enum {
  MOST_NOTED_COLUMNS = 3,
  LONGEST_MARK = 10,      /* in bytes, with spaces */
  LONGEST_SETUP_NAME = 5, /* in words; more make a sentence */
  MOST_CLAIMS = 20,       /* each costs a pass over the rows */
};

/* What the cells of a column hold. */
typedef struct {
  guint marks[GW_MARK_OTHER + 1];
  guint kinds[GW_N_KINDS + 1];
  gboolean has_name; /* of some row */
  guint n_sentences;
  gboolean claim_holds;
} Content;

/* The corner of a matrix is often empty, or has a word of its own. */
static gboolean
find_unlabelled_names(GwSheet *sheet, GError **error)
{
  if (sheet->header == NULL || !gw_heading_is_open(&sheet->columns[0]))
    return gw_grid_fail(sheet->header != NULL ? sheet->header : gw_grid_row(sheet->grid, 0), 0,
                        error,
                        sheet->request->names_flags
                            ? _("no column holds the names; choose one with --column name=HEADING")
                            : _("no column holds the names; give one the heading “name”"));
  sheet->columns[0].role = GW_ROLE_NAME;
  gw_rivals_choose(sheet);
  if (*gw_sheet_heading(sheet, 0) != '\0')
    gw_note(sheet->notes, _("No column has the heading “name”, so the first one gave the names."));
  return TRUE;
}

static void
find_ids_and_steps(GwSheet *sheet)
{
  sheet->id_column = sheet->step_column = GW_NO_COLUMN;
  for (guint column = 0; column < sheet->n_columns; column++) {
    const GwHeading *heading = &sheet->columns[column];

    if (column == sheet->column_of[GW_ROLE_NAME])
      continue;
    if (heading->is_id && (heading->role == GW_ROLE_ID || heading->role == GW_ROLE_NAME) &&
        (sheet->id_column == GW_NO_COLUMN || heading->rank < sheet->columns[sheet->id_column].rank))
      sheet->id_column = column;
    if (heading->is_step && heading->role != GW_ROLE_SETUP)
      sheet->step_column = MIN(sheet->step_column, column);
  }
}

static gboolean
has_duration_under_a_name(const GwSheet *sheet, const GwGridRow *row)
{
  for (guint i = 0; i < row->n_cells; i++) {
    guint column = 0;
    const char *text = gw_grid_nth(sheet->grid, row, i, &column);

    if (column < sheet->n_columns &&
        (gw_heading_is_open(&sheet->columns[column]) ||
         sheet->columns[column].role == GW_ROLE_SETUP) &&
        !sheet->columns[column].is_id && sheet->columns[column].claim != GW_ROLE_MACHINES &&
        !gw_heading_is_setup_time(&sheet->columns[column]) &&
        *gw_sheet_heading(sheet, column) != '\0' && gw_quantity_is_duration(text))
      return TRUE;
  }
  return FALSE;
}

/* By column. */
static guint8 *
find_crosses(const GwSheet *sheet)
{
  guint8 *has_cross = g_new0(guint8, sheet->n_columns);

  for (guint i = sheet->first_row; i < sheet->grid->rows->len; i++) {
    const GwGridRow *row = gw_grid_row(sheet->grid, i);

    for (guint k = 0, column = 0; k < row->n_cells; k++) {
      const char *text = gw_grid_nth(sheet->grid, row, k, &column);

      if (column < sheet->n_columns && !has_cross[column] &&
          strnlen(text, LONGEST_MARK) < LONGEST_MARK)
        has_cross[column] = gw_words_mark(text) == GW_MARK_CROSS;
    }
  }
  return has_cross;
}

/* In a test plan, a row without a name is more often a step or a section, and has words.
 * `has_cross` is filled when first needed. */
static gboolean
times_setups(const GwSheet *sheet, const GwGridRow *row, guint8 **has_cross)
{
  guint n_numbers = 0;

  if (*has_cross == NULL)
    *has_cross = find_crosses(sheet);
  for (guint i = 0, column = 0; i < row->n_cells; i++) {
    if (!gw_quantity_is_duration(gw_grid_nth(sheet->grid, row, i, &column)))
      continue;
    if (column < sheet->n_columns && (*has_cross)[column])
      return TRUE;
    n_numbers++;
  }
  return sheet->column_of[GW_ROLE_DURATION] != GW_NO_COLUMN && sheet->step_column == GW_NO_COLUMN &&
         2 * n_numbers + (row == gw_grid_row(sheet->grid, sheet->first_row)) > row->n_cells;
}

/* What a row says of the setups above its cells: DURATION, REQUIRES, TRANSIENT or NONE. */
static GwRole
role_of_row(const GwSheet *sheet, const GwGridRow *row, guint8 **has_cross)
{
  const char *label = gw_sheet_cell(sheet, row, GW_ROLE_NAME);

  /* The row of durations may hold a 0 or their sum, but "setup" alone may well be a name. */
  if (gw_quantity_is_duration(gw_sheet_cell(sheet, row, GW_ROLE_DURATION)))
    return strchr(label, ' ') != NULL && has_duration_under_a_name(sheet, row) &&
                   gw_heading_parse(label).row_role == GW_ROLE_DURATION
               ? GW_ROLE_DURATION
               : GW_ROLE_NONE;
  if (*label == '\0')
    return has_duration_under_a_name(sheet, row) && times_setups(sheet, row, has_cross)
               ? GW_ROLE_DURATION
               : GW_ROLE_NONE;
  if (strchr(label, ' ') == NULL && sheet->column_of[GW_ROLE_DURATION] == GW_NO_COLUMN &&
      sheet->request->base == NULL)
    return GW_ROLE_NONE;

  GwRole role = gw_heading_parse(label).row_role;
  return role == GW_ROLE_DURATION && row->n_cells == 1 ? GW_ROLE_NONE : role; /* a section title */
}

static void
find_setup_rows(GwSheet *sheet)
{
  g_autofree guint8 *has_cross = NULL;

  for (guint i = sheet->first_row; i < sheet->grid->rows->len; i++) {
    const GwGridRow *row = gw_grid_row(sheet->grid, i);
    GwRole role = role_of_row(sheet, row, &has_cross);

    if (role == GW_ROLE_REQUIRES && sheet->setup_requirements == NULL)
      sheet->setup_requirements = row;
    if (role == GW_ROLE_TRANSIENT && sheet->setup_transience == NULL)
      sheet->setup_transience = row;
    if (role == GW_ROLE_DURATION && sheet->setup_durations == NULL)
      sheet->setup_durations = row;
  }
}

static void
add_cells(GHashTable *names, const GwSheet *sheet, guint column)
{
  for (guint i = sheet->first_row; i < sheet->grid->rows->len && column != GW_NO_COLUMN; i++)
    g_hash_table_add(names, (gpointer)gw_sheet_unguard(
                                gw_grid_text(sheet->grid, gw_grid_row(sheet->grid, i), column)));
}

/* All that a cell could name. */
static GHashTable *
index_names(const GwSheet *sheet)
{
  GHashTable *names = g_hash_table_new(g_str_hash, g_str_equal);
  const GwCampaign *base = sheet->request->base;

  for (guint column = 0; column < sheet->n_columns; column++)
    if (sheet->columns[column].claim == GW_ROLE_NONE || sheet->setup_durations != NULL)
      g_hash_table_add(names, (gpointer)gw_sheet_unguard(gw_sheet_heading(sheet, column)));
  for (GwId id = 0; base != NULL && id < gw_campaign_id_limit(base); id++)
    if (gw_campaign_item(base, id) != NULL)
      g_hash_table_add(names, gw_campaign_item(base, id)->name);
  if (sheet->setup_table != NULL)
    add_cells(names, sheet->setup_table, sheet->setup_table->column_of[GW_ROLE_NAME]);

  add_cells(names, sheet, sheet->column_of[GW_ROLE_NAME]);
  add_cells(names, sheet, sheet->id_column);
  return names;
}

static void
survey_cell(const GwHeading *heading, const char *text, GHashTable *names, Content *content)
{
  /* One word is enough to show that a column is none of marks. */
  content->marks[content->marks[GW_MARK_OTHER] > 0 ? GW_MARK_OTHER : gw_words_mark(text)]++;
  if (heading->role == GW_ROLE_KIND)
    content->kinds[gw_words_kind(text)]++;
  if (heading->role == GW_ROLE_REQUIRES && !content->has_name) {
    g_autofree char *first = g_strndup(text, strcspn(text, ";" GW_LOOSE_SEPARATORS));
    guint n_words = 1;

    content->has_name = g_hash_table_contains(names, text) ||
                        (g_hash_table_contains(names, g_strstrip(first)) && *first != '\0');
    for (const char *at = first; *at != '\0'; at++)
      n_words += *at == ' ';
    content->n_sentences += n_words > LONGEST_SETUP_NAME;
  }
}

static void
survey_claims(const GwSheet *sheet, GHashTable *names, Content *content)
{
  for (guint column = 0, n_surveyed = 0; column < sheet->n_columns && n_surveyed < MOST_CLAIMS;
       column++) {
    if (sheet->columns[column].role == GW_ROLE_NONE &&
        sheet->columns[column].claim != GW_ROLE_NONE) {
      content[column].claim_holds = gw_claim_holds(sheet, column, names);
      n_surveyed++;
    }
  }
}

static Content *
survey(const GwSheet *sheet)
{
  Content *content = g_new0(Content, sheet->n_columns);
  g_autoptr(GHashTable) names = index_names(sheet);

  for (guint i = sheet->first_row; i < sheet->grid->rows->len; i++) {
    const GwGridRow *row = gw_grid_row(sheet->grid, i);

    if (gw_sheet_is_setup_row(sheet, row) ||
        (i + 1 == sheet->grid->rows->len &&
         gw_words_is_total(gw_sheet_cell(sheet, row, GW_ROLE_NAME))))
      continue;
    for (guint k = 0; k < row->n_cells; k++) {
      guint column = 0;
      const char *text = gw_grid_nth(sheet->grid, row, k, &column);

      if (column >= sheet->n_columns || column == sheet->column_of[GW_ROLE_NAME] ||
          column == sheet->column_of[GW_ROLE_DURATION])
        continue;
      survey_cell(&sheet->columns[column], text, names, &content[column]);
    }
  }
  survey_claims(sheet, names, content);
  return content;
}

/* A column of marks with no duration counts too, and gets one assumed. But "yes" is no mark
 * in a table that has crosses. */
static gboolean
is_setup(const GwSheet *sheet, guint column, const Content *content, gboolean has_crosses,
         GHashTable *known)
{
  const char *name = gw_sheet_unguard(gw_sheet_heading(sheet, column));
  gboolean has_role = !gw_heading_is_open(&sheet->columns[column]);
  gboolean only_marks = content->marks[GW_MARK_OTHER] == 0;
  gboolean crossed = only_marks && content->marks[GW_MARK_CROSS] > 0;

  if (sheet->columns[column].is_chosen)
    return sheet->columns[column].role == GW_ROLE_SETUP && sheet->header != NULL;
  if (column == sheet->column_of[GW_ROLE_NAME] || column == sheet->column_of[GW_ROLE_DURATION] ||
      *name == '\0' || sheet->kind == GW_KIND_SETUP)
    return FALSE;
  if (sheet->setup_durations != NULL &&
      gw_quantity_is_duration(gw_grid_text(sheet->grid, sheet->setup_durations, column)))
    return only_marks || sheet->columns[column].role == GW_ROLE_NONE;
  if (has_role || !only_marks)
    return FALSE;
  if (known != NULL && g_hash_table_contains(known, name))
    return TRUE;
  if (content->claim_holds || (sheet->setup_table == NULL && gw_heading_is_status(name)))
    return FALSE;
  if (sheet->setup_durations != NULL)
    return crossed || (content->marks[GW_MARK_YES] > 0 && !has_crosses);
  return crossed && !sheet->has_requires;
}

static guint
count_role(const GwSheet *sheet, GwRole role)
{
  guint count = 0;

  for (guint column = 0; column < sheet->n_columns; column++)
    count += sheet->columns[column].role == role;
  return count;
}

static void
find_requires(GwSheet *sheet)
{
  sheet->has_requires = count_role(sheet, GW_ROLE_REQUIRES) > 0;
}

static gboolean
is_headed_kind(const GwSheet *sheet, guint column)
{
  return g_str_equal(gw_words_fold(gw_sheet_heading(sheet, column)).text, "kind");
}

/* A "type" may be smoke or regression, and "preconditions" may be sentences. */
static gboolean
belies_heading(const GwSheet *sheet, guint column, const Content *content)
{
  const GwHeading *heading = &sheet->columns[column];
  gboolean has_setup_times = FALSE;

  if (heading->is_chosen || sheet->header == NULL)
    return heading->role == GW_ROLE_SETUP;
  if (heading->role == GW_ROLE_KIND)
    return !is_headed_kind(sheet, column) &&
           (content->kinds[GW_KIND_SETUP] + content->kinds[GW_KIND_TEST] == 0 ||
            (sheet->column_of[GW_ROLE_DURATION] == GW_NO_COLUMN && !sheet->has_requires &&
             sheet->request->base == NULL));
  for (guint near = MAX(column, 1) - 1; near < MIN(column + 2, sheet->n_columns); near++)
    has_setup_times |= gw_heading_is_setup_time(&sheet->columns[near]);
  return heading->role == GW_ROLE_REQUIRES && !content->has_name &&
         (heading->may_be_prose
              ? content->marks[GW_MARK_OTHER] + content->marks[GW_MARK_YES] > 0 ||
                    sheet->request->base == NULL
              : !has_setup_times && 4 * content->n_sentences > content->marks[GW_MARK_OTHER]);
}

/* A column "Type" may hold "smoke" beside "setup". */
static void
find_test_types(GwSheet *sheet)
{
  guint kind = sheet->column_of[GW_ROLE_KIND];

  sheet->has_test_types =
      kind != GW_NO_COLUMN && sheet->header != NULL && !is_headed_kind(sheet, kind);
}

static gboolean
has_gap_between(const GwSheet *sheet, const Content *content, guint a, guint b)
{
  static const guint no_marks[GW_MARK_OTHER + 1];

  for (guint column = MIN(a, b) + 1; column < MAX(a, b); column++)
    if (*gw_sheet_heading(sheet, column) == '\0' &&
        memcmp(content[column].marks, no_marks, sizeof no_marks) == 0)
      return TRUE;
  return FALSE;
}

/* The column "Setup" next to a column "Setup time". What the user chose may stand anywhere. */
static guint
find_mentioned(const GwSheet *sheet, guint times)
{
  for (guint names = MAX(times, 1) - 1; names < MIN(times + 2, sheet->n_columns); names++)
    if (sheet->columns[names].role == GW_ROLE_REQUIRES &&
        (sheet->columns[names].is_chosen ||
         gw_words_kind(gw_sheet_heading(sheet, names)) == GW_KIND_SETUP))
      return names;
  for (guint names = 0; names < sheet->n_columns && sheet->columns[times].is_chosen; names++)
    if (sheet->columns[names].role == GW_ROLE_REQUIRES)
      return names;
  return GW_NO_COLUMN;
}

static void
find_mentions(GwSheet *sheet, const Content *content)
{
  for (guint times = 0; times < sheet->n_columns && sheet->mention_names == GW_NO_COLUMN; times++) {
    guint names = gw_heading_is_setup_time(&sheet->columns[times]) ? find_mentioned(sheet, times)
                                                                   : GW_NO_COLUMN;

    if (names == GW_NO_COLUMN)
      continue;
    sheet->mention_names = names;
    sheet->mention_times = times;
    sheet->mentions_stand_apart =
        has_gap_between(sheet, content, names, sheet->column_of[GW_ROLE_NAME]);
    sheet->columns[times].role = GW_ROLE_SETUP_TIME;
    if (sheet->mentions_stand_apart)
      sheet->columns[names].role = GW_ROLE_SETUP_NAME;
  }
}

static gboolean
is_passed_over(const GwHeading *heading, const Content *content)
{
  const guint *marks = content->marks;

  return heading->role == GW_ROLE_NONE && !heading->is_chosen &&
         marks[GW_MARK_YES] + marks[GW_MARK_CROSS] + marks[GW_MARK_OTHER] > 0;
}

static void
note_columns(const GwSheet *sheet, const Content *content)
{
  g_autoptr(GPtrArray) ignored = g_ptr_array_new_with_free_func(g_free);

  for (guint column = 0; column < sheet->n_columns; column++) {
    const char *heading = gw_sheet_heading(sheet, column);

    if (is_passed_over(&sheet->columns[column], &content[column]))
      g_ptr_array_add(ignored,
                      g_strdup(*heading != '\0' ? heading : gw_grid_column_letters(column).text));
  }

  g_autofree char *list = gw_list_names(ignored);
  if (ignored->len > MOST_NOTED_COLUMNS)
    gw_note(sheet->notes,
            ngettext("%s column was ignored: %s.", "%s columns were ignored: %s.", ignored->len),
            GW_COUNT(ignored->len), list);
  for (guint column = 0; column < sheet->n_columns && ignored->len <= MOST_NOTED_COLUMNS;
       column++) {
    if (!is_passed_over(&sheet->columns[column], &content[column]))
      continue;

    g_autofree char *heading = gw_text_excerpt(gw_sheet_heading(sheet, column));
    if (*heading != '\0')
      gw_note(sheet->notes, _("Column %s, “%s”, was ignored."), gw_grid_column_letters(column).text,
              heading);
    else
      gw_note(sheet->notes, _("Column %s has no heading and was ignored."),
              gw_grid_column_letters(column).text);
    if (gw_claim_explain(sheet->columns[column].claim) != NULL)
      gw_note(sheet->notes, "%s", gw_claim_explain(sheet->columns[column].claim));
  }
}

static void
settle_by_content(GwSheet *sheet, const Content *content)
{
  const GwCampaign *base = sheet->request->base;
  g_autoptr(GHashTable) known = base != NULL ? gw_campaign_index_names(base) : NULL;
  gboolean has_crosses = FALSE;

  for (guint column = 0; column < sheet->n_columns; column++)
    has_crosses |= content[column].marks[GW_MARK_CROSS] > 0;
  for (guint column = 0; column < sheet->n_columns; column++) {
    GwHeading *heading = &sheet->columns[column];

    if (is_setup(sheet, column, &content[column], has_crosses, known)) {
      heading->role = GW_ROLE_SETUP;
      sheet->is_matrix = TRUE;
    } else if (content[column].claim_holds) {
      heading->role = heading->claim;
      heading->rank = column + 1;
    } else if (belies_heading(sheet, column, &content[column])) {
      heading->role = GW_ROLE_NONE;
    }
  }
  if (!sheet->is_matrix)
    sheet->setup_durations = sheet->setup_requirements = sheet->setup_transience = NULL;
}

gboolean
gw_sheet_settle_columns(GwSheet *sheet, GError **error)
{
  sheet->mention_names = sheet->mention_times = GW_NO_COLUMN;
  gw_rivals_weigh(sheet);
  if (sheet->column_of[GW_ROLE_NAME] == GW_NO_COLUMN && !find_unlabelled_names(sheet, error))
    return FALSE;
  find_requires(sheet);
  find_ids_and_steps(sheet);
  if (sheet->header != NULL)
    find_setup_rows(sheet);
  sheet->is_schedule = count_role(sheet, GW_ROLE_DERIVED) >= 3;

  g_autofree Content *content = survey(sheet);
  settle_by_content(sheet, content);
  if (!gw_rivals_drop(sheet, error))
    return FALSE;
  find_ids_and_steps(sheet);
  find_test_types(sheet);
  find_mentions(sheet, content);
  find_requires(sheet);
  note_columns(sheet, content);
  return TRUE;
}
