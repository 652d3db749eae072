/* Turns rows into entries, and passes over those that only dress the table: rules, comments, units,
 * section titles, a repeated header, totals and footnotes. */
#include "io/tables/gw-rows.h"

#include "io/gw-headway.h"
#include "io/syntax/gw-text.h"
#include "io/tables/gw-identities.h"
#include "io/tables/gw-priorities.h"
#include "io/tables/gw-totals.h"
#include "model/gw-error.h"
#include "model/gw-limits.h"
#include "model/names/gw-spelling.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
  GwSheet *sheet;
  GwNotation notation;
  double heading_seconds;
  GwKind section;
  GwPriorities priorities;
  gboolean is_zephyrs;
  guint previous;  /* the index of the last row's entry, plus 1; 0 after anything else */
  guint last_read; /* the number of the last row that belongs to an entry */
  guint narrowest; /* of the rows with a duration */
  guint last_wide; /* the number of the last row with several cells */
  GwTotals totals;
  GHashTable *mentioned; /* the index of each mention's entry, by name */
  GHashTable *steps;     /* likewise for the rows of a schedule */
  guint n_reruns;
  guint n_footnotes;
} Reader;

static void
learn_notation(Reader *reader)
{
  const GwSheet *sheet = reader->sheet;

  reader->notation.semicolons = sheet->grid->separator == ';';
  reader->narrowest = G_MAXUINT;
  for (guint i = sheet->first_row; i < sheet->grid->rows->len; i++) {
    const GwGridRow *row = gw_grid_row(sheet->grid, i);
    const char *duration = gw_sheet_cell(sheet, row, GW_ROLE_DURATION);

    gw_notation_observe(&reader->notation, duration);
    gw_notation_observe(&reader->notation, gw_grid_text(sheet->grid, row, sheet->mention_times));
    gw_notation_observe(&reader->notation, gw_sheet_cell(sheet, row, GW_ROLE_WEIGHT));
    if (*duration != '\0')
      reader->narrowest = MIN(reader->narrowest, row->width);
    if (row->n_cells > 1)
      reader->last_wide = row->number;
  }
  for (guint column = 0; column < sheet->n_columns && sheet->setup_durations != NULL; column++)
    if (sheet->columns[column].role == GW_ROLE_SETUP)
      gw_notation_observe(&reader->notation,
                          gw_grid_text(sheet->grid, sheet->setup_durations, column));
}

/* The unit may be in the heading, in a row below it, or in the label of the setups' durations. */
static void
learn_unit(Reader *reader)
{
  GwSheet *sheet = reader->sheet;
  guint column = sheet->column_of[GW_ROLE_DURATION];

  if (column == GW_NO_COLUMN)
    return;

  double seconds = sheet->columns[column].seconds;
  if (sheet->first_row < sheet->grid->rows->len) {
    const GwGridRow *row = gw_grid_row(sheet->grid, sheet->first_row);
    double below = gw_words_unit(gw_sheet_cell(sheet, row, GW_ROLE_DURATION));
    const char *name = gw_sheet_cell(sheet, row, GW_ROLE_NAME);

    if (below > 0 && (row == sheet->setup_durations || gw_words_is_nothing(name) ||
                      g_str_has_prefix(gw_words_fold(name).text, "unit"))) {
      seconds = below;
      sheet->first_row++;
    }
  }
  if (seconds == 0 && sheet->setup_durations != NULL)
    seconds = gw_heading_parse(gw_sheet_cell(sheet, sheet->setup_durations, GW_ROLE_NAME)).seconds;

  reader->heading_seconds = seconds;
  reader->notation.clock = sheet->columns[column].clock;
  if (reader->notation.clock == 0 && seconds > 0)
    reader->notation.clock = seconds >= 3600 ? 3600 : 60;
  for (guint each = 0; each < sheet->n_columns && reader->notation.clock == 0; each++) {
    reader->is_zephyrs = gw_heading_is_zephyrs(gw_sheet_heading(sheet, each));
    reader->notation.clock = reader->is_zephyrs ? 3600 : 0;
  }
  if (sheet->request->choices.clock > 0) {
    reader->notation.clock = sheet->request->choices.clock;
    reader->is_zephyrs = FALSE;
  }
}

static gboolean
read_duration(Reader *reader, const GwGridRow *row, guint column, double seconds, GwEntry *entry,
              GError **error)
{
  GwSheet *sheet = reader->sheet;
  const char *text = row != NULL ? gw_grid_text(sheet->grid, row, column) : "";
  g_autoptr(GError) cause = NULL;
  gboolean is_rough = FALSE;

  entry->duration = (GwQuantity){NAN, 0};
  if (gw_words_is_unknown(text))
    return TRUE;

  gboolean is_clear =
      gw_quantity_parse_estimate(text, &reader->notation, &entry->duration, &is_rough, &cause);
  sheet->has_short_times = reader->notation.needs_clock;
  if (!is_clear)
    return gw_grid_fail(
        row, column, error,
        sheet->request->names_flags && strchr(text, ':') != NULL ? _("%s, or add --clock") : "%s",
        cause->message);
  if (sheet->has_short_times)
    sheet->clock = reader->notation.clock > 0 ? reader->notation.clock : 3600;
  if (!(entry->duration.value >= 0)) {
    entry->duration.value = NAN;
    gw_cases_add(&sheet->odd_durations, row, column);
  } else if (is_rough) {
    gw_cases_add(&sheet->rough_durations, row, column);
  }
  if (entry->duration.seconds == 0)
    entry->duration.seconds = seconds;
  return TRUE;
}

static void
add_entry(Reader *reader, const GwEntry *entry)
{
  g_array_append_vals(reader->sheet->entries, entry, 1);
}

static void
find_unit(GwSheet *sheet, double heading_seconds)
{
  gboolean is_mixed = FALSE;
  gboolean has_days = FALSE;

  for (guint i = 0; i < sheet->entries->len; i++) {
    GwQuantity duration = g_array_index(sheet->entries, GwEntry, i).duration;

    sheet->n_bare += !isnan(duration.value) && duration.seconds == 0;
    if (isnan(duration.value) || duration.seconds == 0)
      continue;
    is_mixed |= sheet->seconds > 0 && sheet->seconds != duration.seconds;
    has_days |= duration.seconds > gw_unit_seconds(GW_UNIT_H);
    sheet->seconds = duration.seconds;
  }
  if (heading_seconds > 0 || is_mixed)
    sheet->seconds = heading_seconds > 0 ? heading_seconds : 1;
  if (has_days)
    gw_note(sheet->notes, _("A day was taken as 24 hours."));
}

static gboolean
read_matrix_setups(Reader *reader, GError **error)
{
  GwSheet *sheet = reader->sheet;
  const GwGridRow *durations = sheet->setup_durations;
  double seconds = durations != NULL
                       ? gw_heading_parse(gw_sheet_cell(sheet, durations, GW_ROLE_NAME)).seconds
                       : 0;

  for (guint column = 0; column < sheet->n_columns; column++) {
    if (sheet->columns[column].role != GW_ROLE_SETUP)
      continue;

    GwEntry entry = {.sheet = sheet,
                     .name = gw_sheet_unguard(gw_grid_text(sheet->grid, sheet->header, column)),
                     .kind = GW_KIND_SETUP,
                     .weight = NAN,
                     .row = sheet->header,
                     .column = column};
    if (!read_duration(reader, durations, column, seconds > 0 ? seconds : reader->heading_seconds,
                       &entry, error))
      return FALSE;
    add_entry(reader, &entry);
  }
  return TRUE;
}

/* "#12" is an ID. */
static gboolean
is_comment(const GwSheet *sheet, const GwGridRow *row)
{
  guint column = 0;
  const char *first = gw_grid_nth(sheet->grid, row, 0, &column);

  return *first == '#' &&
         (row->n_cells == 1 || first[1] == ' ' || first[1] == '#' ||
          (!g_ascii_isdigit(first[1]) && column != sheet->id_column &&
           gw_words_is_nothing(gw_sheet_cell(sheet, row, GW_ROLE_WEIGHT)) &&
           sheet->column_of[GW_ROLE_DURATION] != GW_NO_COLUMN && row->width != sheet->n_columns));
}

static gboolean
repeats_header(const GwSheet *sheet, const GwGridRow *row)
{
  guint n_same = 0;

  for (guint i = 0; i < row->n_cells && n_same < 2 && sheet->header != NULL; i++) {
    guint column = 0;
    const char *text = gw_grid_nth(sheet->grid, row, i, &column);

    if (g_str_equal(text, gw_sheet_heading(sheet, column)))
      n_same += column == sheet->column_of[GW_ROLE_DURATION] ||
                        gw_grid_is_merged(sheet->grid, row, column)
                    ? 2
                    : 1;
    else if (column == sheet->column_of[GW_ROLE_NAME] &&
             sheet->column_of[GW_ROLE_DURATION] == GW_NO_COLUMN)
      return FALSE;
  }
  return n_same >= 2;
}

static gboolean
is_dressing(Reader *reader, const GwGridRow *row)
{
  const GwSheet *sheet = reader->sheet;
  const char *duration = gw_sheet_cell(sheet, row, GW_ROLE_DURATION);
  guint column = 0;
  const char *first = gw_grid_nth(sheet->grid, row, 0, &column);

  if (gw_sheet_is_setup_row(sheet, row))
    return TRUE;
  if (gw_quantity_is_duration(duration))
    return FALSE;
  if (is_comment(sheet, row) || repeats_header(sheet, row))
    return TRUE;
  if (row->n_cells == 1 && strlen(first) > 1 && gw_words_kind(first) != GW_N_KINDS) {
    reader->section = gw_words_kind(first);
    return TRUE;
  }
  if (row->n_cells == 1 && reader->last_wide > 0 &&
      row->number > MAX(reader->last_wide, reader->last_read + 1)) {
    if (reader->n_footnotes++ == 0)
      gw_note(sheet->notes, _("The text below row %u was left out."),
              MAX(reader->last_wide, reader->last_read));
    return TRUE;
  }

  for (guint i = 0; i < row->n_cells; i++) {
    const char *text = gw_grid_nth(sheet->grid, row, i, &column);

    if (column == sheet->column_of[GW_ROLE_MACHINES] || column == sheet->column_of[GW_ROLE_GOAL])
      continue;
    /* Spreadsheets fill unused rows with zeros and unticked boxes. */
    if (column == sheet->column_of[GW_ROLE_NAME] ? !gw_words_is_nothing(text)
                                                 : gw_words_mark(text) != GW_MARK_NO)
      return FALSE;
  }
  return TRUE;
}

static gboolean
is_whole_number(const char *text)
{
  return *text != '\0' && text[strspn(text, "0123456789")] == '\0';
}

/* Cells past the header are fine as more requirements. Else a separator has split a cell. */
static gboolean
check_width(const Reader *reader, const GwGridRow *row, GError **error)
{
  const GwSheet *sheet = reader->sheet;
  guint duration = sheet->column_of[GW_ROLE_DURATION];
  guint last = sheet->n_columns - 1;
  guint last_filled = 0;

  gw_grid_nth(sheet->grid, row, row->n_cells - 1, &last_filled);
  if (row->width <= sheet->n_columns ||
      (sheet->columns[last].role == GW_ROLE_REQUIRES && last_filled > last &&
       *gw_grid_text(sheet->grid, row, last) != '\0'))
    return TRUE;
  if (sheet->grid->separator == ',' && row->width > reader->narrowest &&
      is_whole_number(gw_grid_text(sheet->grid, row, duration)) &&
      is_whole_number(gw_grid_text(sheet->grid, row, duration + 1)))
    return gw_grid_fail(row, duration, error,
                        _("the row has more cells than the header; a number with a decimal comma "
                          "needs quotes around it"));
  if (last_filled > last)
    return gw_grid_fail(row, last_filled, error,
                        _("the row has more cells than the header; text with the separator in it "
                          "needs quotes around it"));
  return TRUE;
}

static gboolean
read_kind(const GwSheet *sheet, GwEntry *entry, GError **error)
{
  const char *text = gw_sheet_cell(sheet, entry->row, GW_ROLE_KIND);

  if (gw_words_is_nothing(text))
    return TRUE;
  entry->kind = gw_words_kind(text);
  if (entry->kind != GW_N_KINDS)
    return TRUE;
  if (sheet->has_test_types &&
      gw_spelling_suggest(text, (const char *[]){"setup", "fixture"}, 2) == NULL) {
    entry->kind = GW_KIND_TEST;
    return TRUE;
  }

  g_autofree char *shown = gw_text_excerpt(text);
  return gw_grid_fail(entry->row, sheet->column_of[GW_ROLE_KIND], error,
                      _("the kind must be “test” or “setup”, not “%s”"), shown);
}

/* The setup that a test's row names beside its time. Other rows may repeat the time or leave it
 * out. */
static gboolean
read_mention(Reader *reader, const GwGridRow *row, GError **error)
{
  GwSheet *sheet = reader->sheet;
  double seconds = sheet->columns[sheet->mention_times].seconds;
  GwEntry entry = {.sheet = sheet,
                   .name = gw_sheet_unguard(gw_grid_text(sheet->grid, row, sheet->mention_names)),
                   .kind = GW_KIND_SETUP,
                   .weight = NAN,
                   .row = row,
                   .column = sheet->mention_names,
                   .is_mention = TRUE};
  gboolean is_unnamed = gw_words_is_nothing(entry.name);
  gpointer first = NULL;

  if (!read_duration(reader, row, sheet->mention_times,
                     seconds > 0 ? seconds : reader->heading_seconds, &entry, error))
    return FALSE;
  if (isnan(entry.duration.value) || (is_unnamed && entry.duration.value == 0))
    return TRUE;
  if (is_unnamed ||
      (!sheet->mentions_stand_apart &&
       (strpbrk(entry.name, ";" GW_LOOSE_SEPARATORS) != NULL || strstr(entry.name, " + ") != NULL)))
    return gw_grid_fail(
        row, entry.column, error,
        _("a setup time needs the name of just one setup beside it; for several, give "
          "each setup a row of its own"));
  if (!g_hash_table_lookup_extended(reader->mentioned, entry.name, NULL, &first)) {
    g_hash_table_insert(reader->mentioned, (gpointer)entry.name,
                        GUINT_TO_POINTER(sheet->entries->len));
    add_entry(reader, &entry);
    return TRUE;
  }

  const GwEntry *earlier = &g_array_index(sheet->entries, GwEntry, GPOINTER_TO_UINT(first));
  if (fabs(gw_quantity_in(earlier->duration, GW_UNIT_S) -
           gw_quantity_in(entry.duration, GW_UNIT_S)) > 1e-6)
    return gw_grid_fail(row, sheet->mention_times, error, _("“%s” has another duration in row %u"),
                        entry.name, earlier->row->number);
  return TRUE;
}

static gboolean
is_rerun(Reader *reader, const GwEntry *entry)
{
  GArray *entries = reader->sheet->entries;
  gpointer first = NULL;

  if (!g_hash_table_lookup_extended(reader->steps, entry->name, NULL, &first)) {
    g_hash_table_insert(reader->steps, (gpointer)entry->name, GUINT_TO_POINTER(entries->len));
    return FALSE;
  }

  const GwEntry *earlier = &g_array_index(entries, GwEntry, GPOINTER_TO_UINT(first));
  return earlier->kind == entry->kind && earlier->duration.value == entry->duration.value &&
         (entry->kind == GW_KIND_SETUP ||
          !g_str_equal(gw_sheet_cell(reader->sheet, earlier->row, GW_ROLE_MACHINE),
                       gw_sheet_cell(reader->sheet, entry->row, GW_ROLE_MACHINE)));
}

static gboolean
read_row(Reader *reader, const GwGridRow *row, GError **error)
{
  GwSheet *sheet = reader->sheet;
  GwEntry entry = {.sheet = sheet,
                   .name = gw_sheet_unguard(gw_sheet_cell(sheet, row, GW_ROLE_NAME)),
                   .kind = reader->section,
                   .weight = NAN,
                   .row = row,
                   .last_row = row,
                   .column = sheet->column_of[GW_ROLE_NAME]};
  guint previous = reader->previous;

  reader->previous = 0;
  if (!check_width(reader, row, error) ||
      !read_duration(reader, row, sheet->column_of[GW_ROLE_DURATION], reader->heading_seconds,
                     &entry, error) ||
      !gw_priorities_read(&reader->priorities, sheet, &reader->notation, &entry, error))
    return FALSE;
  if (sheet->mentions_stand_apart && !read_mention(reader, row, error))
    return FALSE;
  if ((sheet->mentions_stand_apart && *entry.name == '\0' && isnan(entry.duration.value)) ||
      gw_totals_take(&reader->totals, sheet, &entry))
    return TRUE;
  if (!read_kind(sheet, &entry, error) ||
      (sheet->mention_times != GW_NO_COLUMN && !sheet->mentions_stand_apart &&
       !read_mention(reader, row, error)))
    return FALSE;
  if (sheet->is_schedule && is_rerun(reader, &entry)) {
    reader->n_reruns++;
    return TRUE;
  }
  if (!gw_identities_absorb(
          sheet, previous > 0 ? &g_array_index(sheet->entries, GwEntry, previous - 1) : NULL,
          &entry)) {
    add_entry(reader, &entry);
    previous = sheet->entries->len;
  }
  if (previous > 0 && g_array_index(sheet->entries, GwEntry, previous - 1).last_row == row) {
    reader->previous = previous;
    reader->last_read = row->number;
  }
  return TRUE;
}

/* Counting separators is far quicker than looking up every name before a refusal. */
static gboolean
check_requirement_count(const GwSheet *sheet, GError **error)
{
  guint count = 0;

  for (guint i = sheet->first_row; i < sheet->grid->rows->len; i++) {
    const GwGridRow *row = gw_grid_row(sheet->grid, i);

    for (guint k = 0; k < row->n_cells; k++) {
      guint column = 0;
      const char *text = gw_grid_nth(sheet->grid, row, k, &column);

      if (row == sheet->setup_requirements ||
          sheet->columns[MIN(column, sheet->n_columns - 1)].role == GW_ROLE_REQUIRES)
        for (; *text != '\0'; text++)
          count += strchr(";" GW_LOOSE_SEPARATORS, *text) != NULL;
    }
  }
  return count <= GW_MAX_LINKS ||
         gw_fail(error, GW_ERROR_TOO_LARGE, _("a campaign may have at most %s requirements"),
                 GW_COUNT(GW_MAX_LINKS));
}

/* Where there are no cells to unpack, the bar starts at 0. */
static gboolean
report_headway(const GwSheet *sheet, guint index, GError **error)
{
  double start = sheet->grid->separator == 0 ? GW_HEADWAY_OF_CELLS : 0;

  return index % 1024 != 0 ||
         gw_headway_report(sheet->cancellable,
                           start + (0.95 - start) * index / sheet->grid->rows->len, error);
}

gboolean
gw_sheet_read_rows(GwSheet *sheet, GError **error)
{
  g_autoptr(GHashTable) mentioned = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) steps = g_hash_table_new(g_str_hash, g_str_equal);
  Reader reader = {.sheet = sheet,
                   .steps = steps,
                   .section = sheet->is_matrix ? GW_KIND_TEST : sheet->kind,
                   .mentioned = mentioned};

  learn_notation(&reader);
  learn_unit(&reader);
  if (!check_requirement_count(sheet, error) || !read_matrix_setups(&reader, error))
    return FALSE;
  for (guint i = sheet->first_row; i < sheet->grid->rows->len; i++) {
    const GwGridRow *row = gw_grid_row(sheet->grid, i);

    if (is_dressing(&reader, row))
      reader.previous = 0;
    else if (!read_row(&reader, row, error))
      return FALSE;
    if (!report_headway(sheet, i, error))
      return FALSE;
  }

  gw_identities_separate(sheet);
  gw_priorities_finish(&reader.priorities, sheet);
  find_unit(sheet, reader.heading_seconds);
  gw_sheet_note_cases(sheet);
  if (reader.is_zephyrs && sheet->has_short_times)
    gw_note(sheet->notes,
            _("Times such as 1:30 were read as hours and minutes, as Zephyr writes them."));
  if (reader.n_reruns > 0)
    gw_note(sheet->notes,
            ngettext("%s row repeats a setup or cleanup and was left out. A schedule does not say "
                     "which setups are transient, or what a cleanup undoes.",
                     "%s rows repeat a setup or cleanup and were left out. A schedule does not say "
                     "which setups are transient, or what a cleanup undoes.",
                     reader.n_reruns),
            GW_COUNT(reader.n_reruns));

  if (reader.notation.guessed)
    gw_note(sheet->notes, _("In numbers such as 1.234 or 1,234, the mark was taken to set off "
                            "decimals, not thousands."));
  return TRUE;
}
