#include "io/tables/gw-table-reader.h"

#include "io/tables/gw-claims.h"
#include "io/tables/gw-linker.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
  const GwSheet *sheet;
  const GwCampaign *base;
  GwLoaded *loaded;
  GwBuilder *builder;
  GwId *ids; /* by entry */
  GwLinker linker;
  guint n_rounded;
  guint n_weighted_setups;
  guint n_transient_tests;
} Reader;

static const GwEntry *
nth_entry(const GwSheet *sheet, guint nth)
{
  return &g_array_index(sheet->entries, GwEntry, nth);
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
  if (reader->sheet->has_only_names && reader->base != NULL)
    gw_campaign_set_assumed(gw_builder_campaign(reader->builder), *id, TRUE);
  else if (isnan(entry->duration.value))
    gw_loaded_lack_duration(reader->loaded, gw_builder_campaign(reader->builder), *id);
  return TRUE;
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
    reader->linker.setups[nth_entry(sheet, i)->column] = reader->ids[i];
    shown[reader->ids[i]] = TRUE;
  }
  gw_linker_begin(&reader->linker, reader->builder);
  for (guint i = 0; i < n_entries; i++) {
    if (nth_entry(sheet, i)->is_mention)
      continue;
    forget_requirements(reader, nth_entry(sheet, i), reader->ids[i], shown);
    if (!gw_linker_link(&reader->linker, nth_entry(sheet, i), reader->ids[i], error))
      return FALSE;
  }

  GwCampaign *campaign = gw_builder_campaign(reader->builder);
  for (GwId id = reader->linker.first_unlisted; id < gw_campaign_id_limit(campaign); id++) {
    g_array_append_val(reader->loaded->added, id);
    gw_loaded_lack_duration(reader->loaded, campaign, id);
  }
  return TRUE;
}

static GwUnit
own_unit(const GwSheet *sheet)
{
  GwUnit unit = GW_UNIT_MS;

  if (sheet->seconds == 0 || sheet->n_bare > 0)
    return sheet->request->choices.unit;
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
  loaded->n_assumed = reader->n_rounded = reader->n_weighted_setups = reader->n_transient_tests = 0;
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

/* A plan that has no durations at all is a list of tests. */
static gboolean
may_be_setup(const GwEntry *entry)
{
  const GwSheet *sheet = entry->sheet;

  return isnan(entry->weight) &&
         gw_words_is_nothing(gw_sheet_cell(sheet, entry->row, GW_ROLE_WEIGHT)) &&
         sheet->column_of[GW_ROLE_DURATION] != GW_NO_COLUMN;
}

/* A new item with no kind and no weight is a setup if another requires it. Returns their number. */
static guint
infer_setups(const Reader *reader, guint8 *is_setup)
{
  const GwCampaign *campaign = reader->loaded->campaign;
  guint first_new = reader->base != NULL ? gw_campaign_id_limit(reader->base) : 0;
  g_autofree guint8 *required = g_new0(guint8, gw_campaign_id_limit(campaign) + 1);
  guint count = 0;

  for (guint i = 0; i < reader->linker.undone->len; i++)
    required[g_array_index(reader->linker.undone, GwId, i)] = TRUE;
  for (guint i = 0; i < reader->sheet->entries->len; i++) {
    const GwItem *item = gw_campaign_item(campaign, reader->ids[i]);

    for (guint k = 0; k < item->n_required; k++)
      required[item->required[k]] = TRUE;
  }
  for (guint i = 0; i < reader->sheet->entries->len; i++) {
    const GwEntry *entry = nth_entry(reader->sheet, i);

    is_setup[i] = entry->kind == GW_N_KINDS && may_be_setup(entry) && reader->ids[i] >= first_new &&
                  required[reader->ids[i]];
    count += is_setup[i];
  }
  return count;
}

/* The setups that have no row or duration of their own. */
static void
note_made_up_setups(const Reader *reader)
{
  const GwCampaign *campaign = reader->loaded->campaign;
  g_autoptr(GPtrArray) unlisted = g_ptr_array_new();
  g_autoptr(GPtrArray) marked = g_ptr_array_new();

  for (GwId id = reader->linker.first_unlisted; id < gw_campaign_id_limit(campaign); id++)
    g_ptr_array_add(unlisted, gw_campaign_item(campaign, id)->name);
  for (guint i = 0; i < reader->sheet->entries->len; i++)
    if (nth_entry(reader->sheet, i)->row == reader->sheet->header &&
        gw_campaign_item(campaign, reader->ids[i])->is_assumed)
      g_ptr_array_add(marked, (gpointer)nth_entry(reader->sheet, i)->name);

  g_autofree char *names = gw_list_names(unlisted);
  g_autofree char *headings = gw_list_names(marked);
  if (unlisted->len > 0)
    gw_note(reader->loaded->notes,
            ngettext("%s requirement has no row of its own, and became a setup: %s.",
                     "%s requirements have no rows of their own, and became setups: %s.",
                     unlisted->len),
            GW_COUNT(unlisted->len), names);
  if (marked->len > 0)
    gw_note(reader->loaded->notes,
            ngettext("%s column has marks but no duration, and became a setup: %s.",
                     "%s columns have marks but no duration, and became setups: %s.", marked->len),
            GW_COUNT(marked->len), headings);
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
  if (reader->sheet->has_only_names && reader->base != NULL && loaded->added->len > 0)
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
  note_made_up_setups(reader);
  if (reader->linker.prose.count > 0)
    gw_note(
        loaded->notes,
        ngettext(
            "%s precondition names no test or setup, and was ignored (row %u).",
            "%s preconditions name no test or setup, and were ignored (the first is in row %u).",
            reader->linker.prose.count),
        GW_COUNT(reader->linker.prose.count), reader->linker.prose.row->number);
  loaded->unit_assumed = reader->base == NULL && reader->sheet->n_bare > 0;
  if (loaded->unit_assumed && !loaded->request->choices.has_unit)
    gw_note(loaded->notes, _("Durations with no unit were read as seconds. A heading "
                             "such as “duration (min)” sets another unit."));
}

static gboolean
read_sheet(Reader *reader, GError **error)
{
  g_autofree guint8 *is_setup = g_new0(guint8, reader->sheet->entries->len + 1);

  if (!build(reader, is_setup, error))
    return FALSE;

  /* An item's kind is fixed when it is added, but only the finished links show who is required. */
  guint n_inferred = infer_setups(reader, is_setup);
  g_clear_pointer(&reader->linker.undone, g_array_unref);
  if ((n_inferred > 0 || reader->sheet->column_of[GW_ROLE_UNDOES] != GW_NO_COLUMN) &&
      !build(reader, is_setup, error))
    return FALSE;
  add_notes(reader, n_inferred);
  return TRUE;
}

gboolean
gw_table_read(const GwTableSource *source, GwLoaded *loaded, GError **error)
{
  loaded->source = GW_SOURCE_LIST;

  g_autoptr(GwSheet) sheet = gw_sheet_read(source, loaded, error);
  if (sheet == NULL)
    return FALSE;

  g_autofree GwId *ids = g_new(GwId, sheet->entries->len + 1);
  Reader reader = {.sheet = sheet, .base = loaded->request->base, .loaded = loaded, .ids = ids};
  if (sheet->is_matrix || sheet->is_schedule)
    loaded->source = sheet->is_matrix ? GW_SOURCE_MATRIX : GW_SOURCE_SCHEDULE;
  gw_linker_init(&reader.linker, sheet);

  gboolean is_read = read_sheet(&reader, error);
  gw_linker_clear(&reader.linker);
  return is_read;
}

gboolean
gw_table_read_timings(const GwTableSource *source, GwTimings *timings, GError **error)
{
  g_autoptr(GwRequest) request = gw_request_new();
  g_autoptr(GwLoaded) loaded = gw_loaded_new(request);
  g_autoptr(GwSheet) sheet = gw_sheet_read(source, loaded, error);

  if (sheet == NULL)
    return FALSE;
  for (guint i = 0; i < sheet->entries->len; i++) {
    const GwEntry *entry = nth_entry(sheet, i);

    if (!gw_timings_add(timings, (GwTiming){.name = entry->name, .duration = entry->duration},
                        error))
      return FALSE;
  }
  g_ptr_array_extend_and_steal(timings->notes, g_ptr_array_ref(loaded->notes));
  if (sheet->n_bare > 0)
    gw_note(timings->notes, _("Timings with no unit were read in the unit of the campaign."));
  return TRUE;
}
