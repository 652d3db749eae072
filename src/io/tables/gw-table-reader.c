#include "io/tables/gw-table-reader.h"

#include "io/syntax/gw-text.h"
#include "io/tables/gw-claims.h"
#include "io/tables/gw-sheet-reader.h"
#include "model/gw-requirements.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
  MOST_DESCRIBED_COLUMNS = 40
};

typedef struct {
  const GwSheet *sheet;
  const GwCampaign *base;
  GwLoaded *loaded;
  GwBuilder *builder;
  GwId *ids;               /* by entry */
  GwId *setups;            /* by column */
  GHashTable *names_by_id; /* from a column of IDs; NULL for one that is used twice */
  GArray *undone;          /* of GwId. While kinds are not settled, it takes what is undone. */
  guint n_rounded;
  guint n_weighted_setups;
  guint n_transient_tests;
} Reader;

static const GwEntry *
nth_entry(const GwSheet *sheet, guint nth)
{
  return &g_array_index(sheet->entries, GwEntry, nth);
}

static GHashTable *
index_ids(const GwSheet *sheet)
{
  GHashTable *names = g_hash_table_new(g_str_hash, g_str_equal);
  guint column = 0;

  while (column < sheet->n_columns && sheet->columns[column].role != GW_ROLE_ID)
    column++;
  for (guint i = 0; column < sheet->n_columns && i < sheet->entries->len; i++) {
    const GwEntry *entry = nth_entry(sheet, i);
    const char *id = gw_grid_text(sheet->grid, entry->row, column);

    if (*id != '\0' && entry->sheet == sheet && entry->row != sheet->header && !entry->is_mention)
      g_hash_table_insert(names, (gpointer)id,
                          g_hash_table_contains(names, id) ? NULL : (gpointer)entry->name);
  }
  return names;
}

static void
add_link(Reader *reader, GwRole role, GwId id, const char *name, GwPlace place)
{
  const GwItem *undone = role == GW_ROLE_UNDOES ? gw_builder_find(reader->builder, name) : NULL;

  if (role == GW_ROLE_REQUIRES)
    gw_builder_require(reader->builder, id, name, place);
  else if (reader->undone == NULL)
    gw_builder_undo(reader->builder, id, name, place);
  else if (undone != NULL)
    g_array_append_val(reader->undone, undone->id);
}

static void
link_loosely(Reader *reader, GwRole role, GwId id, const char *text, GwPlace place)
{
  g_autofree char *copy = g_strdup(text);
  char *rest = copy;

  while (rest != NULL) {
    const char *name = g_strchomp(g_strchug(strsep(&rest, GW_LOOSE_SEPARATORS)));
    const char *meant = g_hash_table_lookup(reader->names_by_id, name);
    gboolean is_known = gw_builder_find(reader->builder, name) != NULL;

    if (is_known || !gw_words_is_nothing(name))
      add_link(reader, role, id, is_known || meant == NULL ? name : meant, place);
  }
}

static void
link_all(Reader *reader, GwRole role, GwId id, const char *cell, GwPlace place)
{
  for (const char *text = gw_sheet_unguard(cell); *text != '\0';) {
    g_autofree char *name = gw_requirements_take_name(&text);

    if (gw_builder_find(reader->builder, name) != NULL)
      add_link(reader, role, id, name, place);
    else
      link_loosely(reader, role, id, name, place);
  }
}

static gboolean
read_requirements(Reader *reader, const GwEntry *entry, GwId id, GError **error)
{
  const GwSheet *sheet = entry->sheet;

  if (entry->row == sheet->header) {
    const GwRow *row = sheet->setup_requirements;

    if (row != NULL)
      link_all(reader, GW_ROLE_REQUIRES, id, gw_grid_text(sheet->grid, row, entry->column),
               GW_GRID_PLACE(row, entry->column));
    return TRUE;
  }

  for (guint i = 0; i < entry->row->n_cells; i++) {
    guint column = 0;
    const char *text = gw_grid_nth(sheet->grid, entry->row, i, &column);
    GwRole role = sheet->columns[MIN(column, sheet->n_columns - 1)].role;
    GwMark mark = role == GW_ROLE_SETUP ? gw_words_mark(text) : GW_MARK_NO;

    if (role == GW_ROLE_REQUIRES || role == GW_ROLE_UNDOES)
      link_all(reader, role, id, text, GW_GRID_PLACE(entry->row, column));
    if (mark == GW_MARK_OTHER) {
      g_autofree char *shown = gw_text_excerpt(text);

      return gw_grid_fail(entry->row, column, error,
                          _("“%s” is not a mark; use x, 1 or yes, or leave the cell empty"), shown);
    }
    if (mark != GW_MARK_NO)
      gw_builder_require(
          reader->builder, id,
          gw_campaign_item(gw_builder_campaign(reader->builder), reader->setups[column])->name,
          GW_GRID_PLACE(entry->row, column));
  }
  return TRUE;
}

/* Drops what the table has the say on: everything if it has a cell for the item's requirements, and
 * else the setups that it has columns for. `shown` is by id. */
static void
forget_requirements(Reader *reader, const GwEntry *entry, GwId id, const guint8 *shown)
{
  GwCampaign *campaign = gw_builder_campaign(reader->builder);
  const GwItem *item = gw_campaign_item(campaign, id);
  const GwSheet *sheet = entry->sheet;
  gboolean is_column = entry->row == sheet->header;
  gboolean all = is_column ? sheet->setup_requirements != NULL : sheet->has_requires;
  g_autofree GwId *kept = g_new(GwId, item->n_required + 1);
  guint n_kept = 0;

  for (guint i = 0; i < item->n_required && !all; i++)
    if (is_column || !shown[item->required[i]])
      kept[n_kept++] = item->required[i];
  if (n_kept < item->n_required)
    gw_campaign_set_required(campaign, id, kept, n_kept);
  if (!is_column && sheet->column_of[GW_ROLE_UNDOES] != GW_NO_COLUMN)
    gw_campaign_set_undone(campaign, id, NULL, 0);
}

/* The cell that says whether the entry is transient, or NULL if the table has none. */
static const char *
transience_of(const GwEntry *entry)
{
  const GwSheet *sheet = entry->sheet;

  if (entry->row == sheet->header)
    return sheet->setup_transience != NULL
               ? gw_grid_text(sheet->grid, sheet->setup_transience, entry->column)
               : NULL;
  return sheet->column_of[GW_ROLE_TRANSIENT] != GW_NO_COLUMN
             ? gw_sheet_cell(sheet, entry->row, GW_ROLE_TRANSIENT)
             : NULL;
}

static void
set_transience(Reader *reader, const GwEntry *entry, GwId id)
{
  GwCampaign *campaign = gw_builder_campaign(reader->builder);
  const char *text = transience_of(entry);

  if (text == NULL)
    return;
  if (gw_campaign_item(campaign, id)->kind == GW_KIND_SETUP)
    gw_campaign_set_transient(campaign, id, gw_words_mark(text) != GW_MARK_NO);
  else if (entry->sheet->mention_names == GW_NO_COLUMN)
    reader->n_transient_tests += gw_words_mark(text) != GW_MARK_NO;
}

static gboolean
to_amount(Reader *reader, const GwEntry *entry, GwRole role, double value, GwAmount *amount,
          GError **error)
{
  const GwSheet *sheet = entry->sheet;
  gboolean is_column = entry->row == sheet->header;
  guint column = entry->is_mention ? sheet->mention_times : sheet->column_of[role];
  g_autoptr(GError) cause = NULL;

  if (gw_quantity_round(value, amount, &reader->n_rounded, &cause))
    return TRUE;
  return gw_grid_fail(is_column ? sheet->setup_durations : entry->row,
                      is_column ? entry->column : column, error,
                      role == GW_ROLE_WEIGHT ? _("the weight of “%s” is wrong: %s")
                                             : _("the duration of “%s” is wrong: %s"),
                      entry->name, cause->message);
}

static gboolean
set_values(Reader *reader, const GwEntry *entry, GwId id, GError **error)
{
  GwCampaign *campaign = gw_builder_campaign(reader->builder);
  double duration = gw_quantity_in(entry->duration, gw_campaign_get_unit(campaign));
  GwAmount amount = 0;

  if (!isnan(duration)) {
    if (!to_amount(reader, entry, GW_ROLE_DURATION, duration, &amount, error))
      return FALSE;
    gw_campaign_set_duration(campaign, id, amount);
  }
  if (isnan(entry->weight))
    return TRUE;
  if (gw_campaign_item(campaign, id)->kind == GW_KIND_SETUP) {
    reader->n_weighted_setups += entry->weight != 0;
    return TRUE;
  }
  if (!to_amount(reader, entry, GW_ROLE_WEIGHT, entry->weight, &amount, error))
    return FALSE;
  gw_campaign_set_weight(campaign, id, amount);
  return TRUE;
}

static gboolean
refuse_untimed(const GwEntry *entry, GError **error)
{
  const GwSheet *sheet = entry->sheet;
  guint column = sheet->column_of[GW_ROLE_DURATION];

  if (entry->row == sheet->header)
    return gw_grid_fail(entry->row, entry->column, error,
                        _("the column “%s” has marks like a setup, but no duration; give one in a "
                          "row called “setup duration”, or remove the column"),
                        entry->name);
  return gw_grid_fail(entry->row, column != GW_NO_COLUMN ? column : entry->column, error,
                      _("“%s” has no duration"), entry->name);
}

static gboolean
place_entry(Reader *reader, const GwEntry *entry, GwKind kind, GwId *id, GError **error)
{
  if (entry->is_repeat) {
    *id = gw_builder_find(reader->builder, entry->name)->id;
    return TRUE;
  }

  GwPlace place = GW_GRID_PLACE(entry->row, entry->column);
  const GwItem *known = reader->base != NULL ? gw_builder_find(reader->builder, entry->name) : NULL;

  if (known != NULL && known->id < gw_campaign_id_limit(reader->base)) {
    if (entry->kind != GW_N_KINDS && entry->kind != known->kind)
      return gw_grid_fail(entry->row, entry->column, error,
                          known->kind == GW_KIND_TEST
                              ? _("“%s” is a test in the campaign, but a setup here")
                              : _("“%s” is a setup in the campaign, but a test here"),
                          known->name);
    *id = known->id;
    g_array_append_val(reader->loaded->updated, *id);
    return gw_builder_revisit(reader->builder, *id, place, error);
  }

  *id = gw_builder_add(reader->builder, kind, entry->name, GW_AMOUNT_ONE, place, error);
  if (*id == GW_NO_ID)
    return FALSE;
  g_array_append_val(reader->loaded->added, *id);
  return !isnan(entry->duration.value) || reader->sheet->has_only_names ||
         refuse_untimed(entry, error);
}

/* `is_setup` is by entry, and decides for those that have no kind. */
static gboolean
fill(Reader *reader, const guint8 *is_setup, GError **error)
{
  const GwSheet *sheet = reader->sheet;
  guint n_entries = sheet->entries->len;

  for (guint i = 0; i < n_entries; i++) {
    const GwEntry *entry = nth_entry(sheet, i);
    GwKind kind = entry->kind != GW_N_KINDS ? entry->kind
                  : is_setup[i]             ? GW_KIND_SETUP
                                            : GW_KIND_TEST;

    if (!place_entry(reader, entry, kind, &reader->ids[i], error) ||
        !set_values(reader, entry, reader->ids[i], error))
      return FALSE;
    set_transience(reader, entry, reader->ids[i]);
  }

  g_autofree guint8 *shown =
      g_new0(guint8, gw_campaign_id_limit(gw_builder_campaign(reader->builder)) + 1);
  for (guint i = 0; i < n_entries && nth_entry(sheet, i)->row == sheet->header; i++) {
    reader->setups[nth_entry(sheet, i)->column] = reader->ids[i];
    shown[reader->ids[i]] = TRUE;
  }
  for (guint i = 0; i < n_entries; i++) {
    if (nth_entry(sheet, i)->is_mention)
      continue;
    forget_requirements(reader, nth_entry(sheet, i), reader->ids[i], shown);
    if (!read_requirements(reader, nth_entry(sheet, i), reader->ids[i], error))
      return FALSE;
  }
  return TRUE;
}

static GwUnit
own_unit(const GwSheet *sheet)
{
  GwUnit unit = GW_UNIT_MS;

  if (sheet->seconds == 0 || sheet->n_bare > 0)
    return GW_UNIT_S;
  while (unit < GW_UNIT_H && gw_unit_seconds(unit) < sheet->seconds)
    unit++;
  return unit;
}

static gboolean
build(Reader *reader, const guint8 *is_setup, GError **error)
{
  GwLoaded *loaded = reader->loaded;
  g_autoptr(GwBuilder) builder =
      reader->base != NULL ? gw_builder_new_from(reader->base, gw_grid_describe_place, NULL)
                           : gw_builder_new(gw_grid_describe_place, NULL);

  reader->builder = builder;
  reader->n_rounded = reader->n_weighted_setups = reader->n_transient_tests = 0;
  g_clear_pointer(&loaded->campaign, gw_campaign_unref);
  g_array_set_size(loaded->added, 0);
  g_array_set_size(loaded->updated, 0);
  if (reader->base == NULL)
    gw_campaign_set_unit(gw_builder_campaign(builder), own_unit(reader->sheet));
  if (gw_claims_apply(reader->sheet, gw_builder_campaign(builder), error) &&
      fill(reader, is_setup, error))
    loaded->campaign = gw_builder_finish(builder, error);
  return loaded->campaign != NULL;
}

/* A new item with no kind and no weight is a setup if another requires it. Returns their number. */
static guint
infer_setups(const Reader *reader, guint8 *is_setup)
{
  const GwCampaign *campaign = reader->loaded->campaign;
  guint first_new = reader->base != NULL ? gw_campaign_id_limit(reader->base) : 0;
  g_autofree guint8 *required = g_new0(guint8, gw_campaign_id_limit(campaign) + 1);
  guint count = 0;

  for (guint i = 0; i < reader->undone->len; i++)
    required[g_array_index(reader->undone, GwId, i)] = TRUE;
  for (guint i = 0; i < reader->sheet->entries->len; i++) {
    const GwItem *item = gw_campaign_item(campaign, reader->ids[i]);

    for (guint k = 0; k < item->n_required; k++)
      required[item->required[k]] = TRUE;
  }
  for (guint i = 0; i < reader->sheet->entries->len; i++) {
    const GwEntry *entry = nth_entry(reader->sheet, i);

    is_setup[i] = entry->kind == GW_N_KINDS && isnan(entry->weight) &&
                  reader->ids[i] >= first_new && required[reader->ids[i]];
    count += is_setup[i];
  }
  return count;
}

static void
describe_columns(const GwSheet *sheet, GwLoaded *loaded)
{
  static const char *const titles[] = {
      [GW_ROLE_NAME] = N_("Name"),           [GW_ROLE_DURATION] = N_("Duration"),
      [GW_ROLE_KIND] = N_("Kind"),           [GW_ROLE_WEIGHT] = N_("Weight"),
      [GW_ROLE_TRANSIENT] = N_("Transient"), [GW_ROLE_UNDOES] = N_("Undoes"),
      [GW_ROLE_MACHINES] = N_("Machines"),   [GW_ROLE_GOAL] = N_("Goal"),
      [GW_ROLE_MACHINE] = N_("Machine"),     [GW_ROLE_REQUIRES] = N_("Requires"),
      [GW_ROLE_DERIVED] = N_("Not needed"),  [GW_ROLE_ID] = N_("ID"),
      [GW_ROLE_SETUP] = N_("Setup"),         [GW_ROLE_SETUP_TIME] = N_("Setup duration"),
      [GW_ROLE_SETUP_NAME] = N_("Setup"),    [GW_ROLE_NONE] = N_("Ignored"),
  };

  for (guint column = 0; column < sheet->n_columns; column++) {
    GwRole role = sheet->columns[column].role;
    const char *text =
        sheet->header != NULL ? gw_grid_text(sheet->grid, sheet->header, column) : "";

    if ((role == GW_ROLE_NONE && *text == '\0') ||
        (role >= GW_N_SINGLE_ROLES && loaded->columns->len >= MOST_DESCRIBED_COLUMNS))
      continue;

    g_autofree char *heading = gw_text_excerpt(text);
    GwText letters = gw_grid_column_letters(column);
    g_autofree char *label = *text != '\0'
                                 ? g_strdup_printf(_("Column %s, “%s”"), letters.text, heading)
                                 : g_strdup_printf(_("Column %s"), letters.text);
    gw_facts_add(loaded->columns, label, _(titles[role]));
  }
  loaded->separator = sheet->grid->separator;
  loaded->source = sheet->is_matrix     ? GW_SOURCE_MATRIX
                   : sheet->is_schedule ? GW_SOURCE_SCHEDULE
                                        : GW_SOURCE_LIST;
}

static void
add_notes(const Reader *reader, guint n_inferred)
{
  GwLoaded *loaded = reader->loaded;

  if (n_inferred > 0)
    gw_note(loaded->notes,
            ngettext("%s row has no kind and is required by another, so it became a setup.",
                     "%s rows have no kind and are required by others, so they became setups.",
                     n_inferred),
            GW_COUNT(n_inferred));
  if (reader->sheet->has_only_names && loaded->added->len > 0)
    gw_note(loaded->notes, _("There are only names, so each new item has a duration of 1."));
  if (reader->n_weighted_setups > 0)
    gw_note(loaded->notes, _("Setups have no weight, so the weights given for them were ignored."));
  if (reader->n_transient_tests > 0)
    gw_note(loaded->notes, _("Only a setup can be transient, so that mark was ignored for tests."));
  if (reader->n_rounded > 0)
    gw_note(loaded->notes,
            ngettext("%s number was rounded to three decimals.",
                     "%s numbers were rounded to three decimals.", reader->n_rounded),
            GW_COUNT(reader->n_rounded));
  if (reader->base == NULL && reader->sheet->n_bare > 0) {
    loaded->unit_assumed = reader->sheet->seconds == 0;
    gw_loaded_assume(loaded, g_strdup(_("Durations with no unit were read as seconds. A heading "
                                        "such as “duration (min)” sets another unit.")));
  }
}

gboolean
gw_table_read(const char *text, const GwCampaign *base, GwLoaded *loaded, GError **error)
{
  g_autoptr(GwSheet) sheet = gw_sheet_read(text, base, loaded->notes, error);

  if (sheet == NULL)
    return FALSE;

  g_autofree GwId *ids = g_new(GwId, sheet->entries->len + 1);
  g_autofree GwId *setups = g_new(GwId, sheet->n_columns);
  g_autofree guint8 *is_setup = g_new0(guint8, sheet->entries->len + 1);
  g_autoptr(GHashTable) names_by_id = index_ids(sheet);
  g_autoptr(GArray) undone = g_array_new(FALSE, FALSE, sizeof(GwId));
  Reader reader = {.sheet = sheet,
                   .undone = undone,
                   .names_by_id = names_by_id,
                   .base = base,
                   .loaded = loaded,
                   .ids = ids,
                   .setups = setups};
  if (!build(&reader, is_setup, error))
    return FALSE;

  /* An item's kind is fixed when it is added, but only the finished links show who is required. */
  guint n_inferred = infer_setups(&reader, is_setup);
  reader.undone = NULL;
  if ((n_inferred > 0 || sheet->column_of[GW_ROLE_UNDOES] != GW_NO_COLUMN) &&
      !build(&reader, is_setup, error))
    return FALSE;

  describe_columns(sheet, loaded);
  add_notes(&reader, n_inferred);
  return TRUE;
}

gboolean
gw_table_read_timings(const char *text, GwTimings *timings, GError **error)
{
  g_autoptr(GwSheet) sheet = gw_sheet_read(text, NULL, timings->notes, error);

  if (sheet == NULL)
    return FALSE;
  for (guint i = 0; i < sheet->entries->len; i++) {
    const GwEntry *entry = nth_entry(sheet, i);

    if (entry->duration.value < 0)
      return gw_grid_fail(entry->row, entry->column, error, _("the duration of “%s” is negative"),
                          entry->name);
    gw_timings_add(timings, "", entry->name, entry->duration);
  }
  if (sheet->n_bare > 0)
    gw_note(timings->notes, _("Timings with no unit were read in the unit of the campaign."));
  return TRUE;
}
