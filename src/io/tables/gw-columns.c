/* Decides what each column is for. A heading alone cannot, as a setup may well be called "Type". */
#include "io/tables/gw-columns.h"

#include "io/gw-loaded.h"
#include "io/syntax/gw-text.h"
#include "io/tables/gw-claims.h"

#include <glib/gi18n-lib.h>

enum {
  MOST_NOTED_COLUMNS = 5,
  MOST_CLAIMS = 20, /* each costs a pass over the rows */
};

/* What the cells of a column hold. */
typedef struct {
  guint marks[GW_MARK_OTHER + 1];
  guint kinds[GW_N_KINDS + 1];
  gboolean has_rank;
  gboolean has_name; /* of some row */
  gboolean claim_holds;
} Content;

static const char *
heading_text(const GwSheet *sheet, guint column)
{
  return sheet->header != NULL ? gw_grid_text(sheet->grid, sheet->header, column) : "";
}

static void
choose_likeliest(GwSheet *sheet)
{
  for (GwRole role = 0; role < GW_N_SINGLE_ROLES; role++)
    sheet->column_of[role] = GW_NO_COLUMN;

  for (guint column = 0; column < sheet->n_columns; column++) {
    const GwHeading *heading = &sheet->columns[column];
    guint *chosen = heading->role < GW_N_SINGLE_ROLES ? &sheet->column_of[heading->role] : NULL;

    if (chosen != NULL && (*chosen == GW_NO_COLUMN || heading->rank < sheet->columns[*chosen].rank))
      *chosen = column;
  }
}

/* The corner of a matrix is often empty, or has a word of its own. */
static gboolean
find_unlabelled_names(GwSheet *sheet, GError **error)
{
  if (sheet->columns[0].role != GW_ROLE_NONE)
    return gw_grid_fail(sheet->header, 0, error,
                        _("no column holds the names; give one the heading “name”"));
  sheet->columns[0].role = GW_ROLE_NAME;
  sheet->column_of[GW_ROLE_NAME] = 0;
  if (*heading_text(sheet, 0) != '\0')
    gw_note(sheet->notes, _("No column has the heading “name”, so the first one gave the names."));
  return TRUE;
}

static gboolean
has_duration_under_a_name(const GwSheet *sheet, const GwRow *row)
{
  for (guint i = 0; i < row->n_cells; i++) {
    guint column = 0;
    const char *text = gw_grid_nth(sheet->grid, row, i, &column);

    if (column < sheet->n_columns && sheet->columns[column].role == GW_ROLE_NONE &&
        sheet->columns[column].claim != GW_ROLE_MACHINES &&
        !gw_heading_is_setup_time(&sheet->columns[column]) &&
        *heading_text(sheet, column) != '\0' && gw_quantity_is_duration(text))
      return TRUE;
  }
  return FALSE;
}

/* What a row says of the setups above its cells: DURATION, REQUIRES, TRANSIENT or NONE. */
static GwRole
role_of_row(const GwSheet *sheet, const GwRow *row)
{
  const char *label = gw_sheet_cell(sheet, row, GW_ROLE_NAME);

  /* The row of durations may hold a 0 or their sum, but "setup" alone may well be a name. */
  if (gw_quantity_is_duration(gw_sheet_cell(sheet, row, GW_ROLE_DURATION)))
    return strchr(label, ' ') != NULL && has_duration_under_a_name(sheet, row) &&
                   gw_words_heading(label).row_role == GW_ROLE_DURATION
               ? GW_ROLE_DURATION
               : GW_ROLE_NONE;
  if (*label == '\0')
    return has_duration_under_a_name(sheet, row) ? GW_ROLE_DURATION : GW_ROLE_NONE;

  GwRole role = gw_words_heading(label).row_role;
  return role == GW_ROLE_DURATION && row->n_cells == 1 ? GW_ROLE_NONE : role; /* a section title */
}

static void
find_setup_rows(GwSheet *sheet)
{
  for (guint i = sheet->first_row; i < sheet->grid->rows->len; i++) {
    const GwRow *row = gw_grid_row(sheet->grid, i);
    GwRole role = role_of_row(sheet, row);

    if (role == GW_ROLE_REQUIRES && sheet->setup_requirements == NULL)
      sheet->setup_requirements = row;
    if (role == GW_ROLE_TRANSIENT && sheet->setup_transience == NULL)
      sheet->setup_transience = row;
    if (role == GW_ROLE_DURATION && sheet->setup_durations == NULL)
      sheet->setup_durations = row;
  }
}

static GHashTable *
index_names(const GwSheet *sheet)
{
  GHashTable *names = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint i = 0; i < sheet->grid->rows->len; i++)
    g_hash_table_add(names,
                     (gpointer)gw_sheet_cell(sheet, gw_grid_row(sheet->grid, i), GW_ROLE_NAME));
  return names;
}

static void
survey_cell(const GwHeading *heading, const char *text, GHashTable *names, Content *content)
{
  content->marks[gw_words_mark(text)]++;
  if (heading->role == GW_ROLE_KIND)
    content->kinds[gw_words_kind(text)]++;
  if (heading->role == GW_ROLE_WEIGHT)
    content->has_rank |= gw_words_rank(text) > 0;
  if (heading->may_be_prose) {
    g_autofree char *first = g_strndup(text, strcspn(text, ";" GW_LOOSE_SEPARATORS));

    content->has_name |= g_hash_table_contains(names, g_strstrip(first)) && *first != '\0';
  }
}

static void
survey_claims(const GwSheet *sheet, const GwCampaign *base, GHashTable *names, Content *content)
{
  guint n_surveyed = 0;

  for (guint column = 0; column < sheet->n_columns; column++)
    if (sheet->columns[column].claim == GW_ROLE_NONE || sheet->setup_durations != NULL)
      g_hash_table_add(names, (gpointer)gw_sheet_unguard(heading_text(sheet, column)));
  for (guint i = 0; base != NULL && i < gw_campaign_count(base, GW_KIND_SETUP); i++)
    g_hash_table_add(names, gw_campaign_nth(base, GW_KIND_SETUP, i)->name);
  for (guint i = 0; sheet->setup_table != NULL && i < sheet->setup_table->entries->len; i++)
    g_hash_table_add(names, (gpointer)g_array_index(sheet->setup_table->entries, GwEntry, i).name);
  for (guint i = sheet->first_row; i < sheet->grid->rows->len; i++)
    g_hash_table_add(names, (gpointer)gw_sheet_unguard(
                                gw_sheet_cell(sheet, gw_grid_row(sheet->grid, i), GW_ROLE_NAME)));

  for (guint column = 0; column < sheet->n_columns && n_surveyed < MOST_CLAIMS; column++) {
    if (sheet->columns[column].role == GW_ROLE_NONE &&
        sheet->columns[column].claim != GW_ROLE_NONE) {
      content[column].claim_holds = gw_claim_holds(sheet, column, names);
      n_surveyed++;
    }
  }
}

static Content *
survey(const GwSheet *sheet, const GwCampaign *base)
{
  Content *content = g_new0(Content, sheet->n_columns);
  g_autoptr(GHashTable) names = index_names(sheet);

  for (guint i = sheet->first_row; i < sheet->grid->rows->len; i++) {
    const GwRow *row = gw_grid_row(sheet->grid, i);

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
  survey_claims(sheet, base, names, content);
  return content;
}

/* A column of marks with no duration counts too, so that the lack is reported. But "yes" is no mark
 * in a table that has crosses. */
static gboolean
is_setup(const GwSheet *sheet, guint column, const Content *content, gboolean has_crosses,
         GHashTable *known)
{
  const char *name = gw_sheet_unguard(heading_text(sheet, column));
  gboolean has_role = sheet->columns[column].role != GW_ROLE_NONE;
  gboolean only_marks = content->marks[GW_MARK_OTHER] == 0;
  gboolean crossed = only_marks && content->marks[GW_MARK_CROSS] > 0;

  if (column == sheet->column_of[GW_ROLE_NAME] || column == sheet->column_of[GW_ROLE_DURATION] ||
      *name == '\0' || sheet->kind == GW_KIND_SETUP)
    return FALSE;
  if (sheet->setup_durations != NULL &&
      gw_quantity_is_duration(gw_grid_text(sheet->grid, sheet->setup_durations, column)))
    return only_marks || !has_role;
  if (has_role || !only_marks)
    return FALSE;
  if (known != NULL && g_hash_table_contains(known, name))
    return TRUE;
  if (content->claim_holds)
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
  return g_str_equal(gw_words_fold(heading_text(sheet, column)).text, "kind");
}

/* A "type" may be smoke or regression, and "preconditions" may be sentences. */
static gboolean
belies_heading(const GwSheet *sheet, guint column, const Content *content)
{
  if (sheet->columns[column].role == GW_ROLE_KIND)
    return content->kinds[GW_KIND_SETUP] + content->kinds[GW_KIND_TEST] == 0 &&
           !is_headed_kind(sheet, column);
  return sheet->columns[column].may_be_prose && !content->has_name;
}

static void
find_words(GwSheet *sheet, const Content *content)
{
  guint kind = sheet->column_of[GW_ROLE_KIND];
  guint weight = sheet->column_of[GW_ROLE_WEIGHT];

  sheet->has_test_types = kind != GW_NO_COLUMN && !is_headed_kind(sheet, kind) &&
                          content[kind].kinds[GW_KIND_SETUP] > 0 &&
                          content[kind].kinds[GW_KIND_TEST] == 0;
  sheet->has_ranks = weight != GW_NO_COLUMN && content[weight].has_rank;
}

static gboolean
has_gap_between(const GwSheet *sheet, const Content *content, guint a, guint b)
{
  static const guint no_marks[GW_MARK_OTHER + 1];

  for (guint column = MIN(a, b) + 1; column < MAX(a, b); column++)
    if (*heading_text(sheet, column) == '\0' &&
        memcmp(content[column].marks, no_marks, sizeof no_marks) == 0)
      return TRUE;
  return FALSE;
}

/* A column "Setup" with a column "Setup time" next to it. */
static void
find_mentions(GwSheet *sheet, const Content *content)
{
  for (guint times = 0; times < sheet->n_columns; times++) {
    for (guint names = MAX(times, 1) - 1; names < MIN(times + 2, sheet->n_columns); names++) {
      if (!gw_heading_is_setup_time(&sheet->columns[times]) ||
          sheet->columns[names].role != GW_ROLE_REQUIRES ||
          gw_words_kind(heading_text(sheet, names)) != GW_KIND_SETUP)
        continue;
      sheet->mention_names = names;
      sheet->mention_times = times;
      sheet->mentions_stand_apart =
          has_gap_between(sheet, content, names, sheet->column_of[GW_ROLE_NAME]);
      sheet->columns[times].role = GW_ROLE_SETUP_TIME;
      if (sheet->mentions_stand_apart)
        sheet->columns[names].role = GW_ROLE_SETUP_NAME;
      return;
    }
  }
}

static gboolean
drop_rivals(GwSheet *sheet, GError **error)
{
  for (guint column = 0; column < sheet->n_columns; column++) {
    GwHeading *heading = &sheet->columns[column];

    if (heading->role >= GW_N_SINGLE_ROLES || sheet->column_of[heading->role] == column)
      continue;

    guint chosen = sheet->column_of[heading->role];
    if (heading->rank == sheet->columns[chosen].rank)
      return gw_grid_fail(sheet->header, column, error,
                          _("the headings “%s” and “%s” mean the same; rename or remove one"),
                          heading_text(sheet, chosen), heading_text(sheet, column));
    heading->role = heading->is_id ? GW_ROLE_ID : GW_ROLE_NONE;
  }
  return TRUE;
}

static void
note_columns(const GwSheet *sheet, const Content *content)
{
  guint weight = sheet->column_of[GW_ROLE_WEIGHT];
  guint n_ignored = 0;

  for (guint column = 0; column < sheet->n_columns; column++) {
    const guint *marks = content[column].marks;

    if (sheet->columns[column].role != GW_ROLE_NONE ||
        marks[GW_MARK_YES] + marks[GW_MARK_CROSS] + marks[GW_MARK_OTHER] == 0 ||
        ++n_ignored > MOST_NOTED_COLUMNS)
      continue;

    g_autofree char *heading = gw_text_excerpt(heading_text(sheet, column));
    if (*heading != '\0')
      gw_note(sheet->notes, _("Column %s, “%s”, was ignored."), gw_grid_column_letters(column).text,
              heading);
    else
      gw_note(sheet->notes, _("Column %s has no heading and was ignored."),
              gw_grid_column_letters(column).text);
    if (gw_claim_explain(sheet->columns[column].claim) != NULL)
      gw_note(sheet->notes, "%s", gw_claim_explain(sheet->columns[column].claim));
  }
  if (n_ignored > MOST_NOTED_COLUMNS)
    gw_note(
        sheet->notes,
        ngettext("In all, %s column was ignored.", "In all, %s columns were ignored.", n_ignored),
        GW_COUNT(n_ignored));
  if (sheet->has_ranks)
    gw_note(sheet->notes,
            _("Priorities in words became weights: 8 for critical or P0, 4 for high or P1, "
              "2 for medium or P2, and 1 for lower ones."));
  else if (weight != GW_NO_COLUMN && sheet->columns[weight].is_priority)
    gw_note(sheet->notes, _("“%s” was read as a weight: a larger number runs sooner."),
            heading_text(sheet, weight));
}

gboolean
gw_sheet_settle_columns(GwSheet *sheet, const GwCampaign *base, GError **error)
{
  sheet->mention_names = sheet->mention_times = GW_NO_COLUMN;
  choose_likeliest(sheet);
  find_requires(sheet);
  if (sheet->header == NULL)
    return TRUE;
  if (sheet->column_of[GW_ROLE_NAME] == GW_NO_COLUMN && !find_unlabelled_names(sheet, error))
    return FALSE;
  find_setup_rows(sheet);

  sheet->is_schedule = count_role(sheet, GW_ROLE_DERIVED) >= 3;

  g_autofree Content *content = survey(sheet, base);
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
      heading->rank = column;
    } else if (belies_heading(sheet, column, &content[column])) {
      heading->role = GW_ROLE_NONE;
    }
  }
  if (!sheet->is_matrix)
    sheet->setup_durations = sheet->setup_requirements = sheet->setup_transience = NULL;

  choose_likeliest(sheet);
  if (!drop_rivals(sheet, error))
    return FALSE;
  find_words(sheet, content);
  find_mentions(sheet, content);
  find_requires(sheet);
  note_columns(sheet, content);
  return TRUE;
}
