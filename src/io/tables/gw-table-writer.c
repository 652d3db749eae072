#include "io/tables/gw-table-writer.h"

#include "model/gw-error.h"
#include "model/gw-limits.h"

#include <glib/gi18n-lib.h>

/* With a decimal comma, 1,234 could be read as a thousand and more. 1,2340 cannot. */
static void
write_amount(GwCsvWriter *writer, GwAmount amount)
{
  GwText plain = gw_amount_plain(amount);

  if (amount % 10 != 0 && amount > GW_AMOUNT_ONE &&
      (writer->style.decimal_comma || writer->style.separator == ';'))
    g_strlcat(plain.text, "0", sizeof plain.text);
  gw_csv_number(writer, plain.text);
}

static void
write_duration_heading(GwCsvWriter *writer, const GwCampaign *campaign)
{
  g_autofree char *heading =
      g_strdup_printf("duration (%s)", gw_unit_id(gw_campaign_get_unit(campaign)));

  gw_csv_text(writer, heading);
}

/* The columns that a table has only if its campaign uses them. */
typedef struct {
  gboolean transient, undoes, machines, goal;
} Extras;

static Extras
extras_of(const GwCampaign *campaign)
{
  return (Extras){(gw_campaign_model(campaign) & GW_MODEL_TRANSIENT) != 0,
                  gw_campaign_has_cleanups(campaign), gw_campaign_get_machines(campaign) > 1,
                  gw_campaign_get_chosen_goal(campaign) != GW_N_GOALS};
}

static void
write_extra_headings(GwCsvWriter *writer, Extras extras)
{
  if (extras.transient)
    gw_csv_text(writer, "transient");
  if (extras.undoes)
    gw_csv_text(writer, "undoes");
  if (extras.machines)
    gw_csv_text(writer, "machines");
  if (extras.goal)
    gw_csv_text(writer, "goal");
}

/* What holds for the whole campaign stands in the first row alone. */
static void
write_extras(GwCsvWriter *writer, Extras extras, const GwCampaign *campaign, const GwItem *item,
             gboolean is_first)
{
  if (extras.transient)
    gw_csv_text(writer, item->is_transient ? "yes" : "");
  if (extras.undoes)
    gw_csv_requirements(writer, campaign,
                        &(GwItem){.required = item->undone, .n_required = item->n_undone});
  if (extras.machines && is_first)
    gw_csv_count(writer, gw_campaign_get_machines(campaign));
  else if (extras.machines)
    gw_csv_text(writer, "");
  if (extras.goal)
    gw_csv_text(writer, is_first ? gw_goal_id(gw_campaign_get_goal(campaign)) : "");
}

static void
write_label(GwCsvWriter *writer, const char *label, guint n_empty)
{
  gw_csv_text(writer, label);
  for (guint i = 0; i < n_empty; i++)
    gw_csv_text(writer, "");
}

/* For a table that has no first row to hold the machines and the goal. */
static void
write_lone_extras(GwCsvWriter *writer, Extras extras, const GwCampaign *campaign, guint n_before)
{
  if (!extras.machines && !extras.goal)
    return;
  write_label(writer, "", n_before - 1);
  write_extras(writer, extras, campaign, &(GwItem){0}, TRUE);
  gw_csv_end_row(writer);
}

static void
write_list(GwCsvWriter *writer, const GwCampaign *campaign)
{
  Extras extras = extras_of(campaign);
  gboolean is_first = TRUE;

  gw_csv_text(writer, "name");
  gw_csv_text(writer, "kind");
  write_duration_heading(writer, campaign);
  gw_csv_text(writer, "weight");
  gw_csv_text(writer, "requires");
  write_extra_headings(writer, extras);
  gw_csv_end_row(writer);

  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    for (guint i = 0; i < gw_campaign_count(campaign, kind); i++) {
      const GwItem *item = gw_campaign_nth(campaign, kind, i);

      gw_csv_text(writer, item->name);
      gw_csv_text(writer, gw_kind_id(kind));
      write_amount(writer, item->duration);
      if (kind == GW_KIND_TEST)
        write_amount(writer, item->weight);
      else
        gw_csv_text(writer, "");
      gw_csv_requirements(writer, campaign, item);
      write_extras(writer, extras, campaign, item, is_first);
      gw_csv_end_row(writer);
      is_first = FALSE;
    }
  }
  if (is_first)
    write_lone_extras(writer, extras, campaign, 5);
}

/* Whether some item of the kind has a requirement that no mark can show. */
static gboolean
needs_names(const GwCampaign *campaign, GwKind kind)
{
  for (guint i = 0; i < gw_campaign_count(campaign, kind); i++) {
    const GwItem *item = gw_campaign_nth(campaign, kind, i);

    for (guint k = 0; k < item->n_required; k++)
      if (kind == GW_KIND_SETUP || gw_campaign_item(campaign, item->required[k])->kind == kind)
        return TRUE;
  }
  return FALSE;
}

static void
write_matrix_head(GwCsvWriter *writer, const GwCampaign *campaign, gboolean with_requires,
                  Extras extras)
{
  guint n_empty = 2 + with_requires + extras.undoes + extras.machines + extras.goal;
  guint n_setups = gw_campaign_count(campaign, GW_KIND_SETUP);

  gw_csv_text(writer, "name");
  write_duration_heading(writer, campaign);
  gw_csv_text(writer, "weight");
  if (with_requires)
    gw_csv_text(writer, "requires");
  write_extra_headings(writer, extras);
  for (guint i = 0; i < n_setups; i++)
    gw_csv_text(writer, gw_campaign_nth(campaign, GW_KIND_SETUP, i)->name);
  gw_csv_end_row(writer);

  if (n_setups > 0) {
    write_label(writer, "setup duration", n_empty);
    for (guint i = 0; i < n_setups; i++)
      write_amount(writer, gw_campaign_nth(campaign, GW_KIND_SETUP, i)->duration);
    gw_csv_end_row(writer);
  }
  if (needs_names(campaign, GW_KIND_SETUP)) {
    write_label(writer, "setup requires", n_empty);
    for (guint i = 0; i < n_setups; i++)
      gw_csv_requirements(writer, campaign, gw_campaign_nth(campaign, GW_KIND_SETUP, i));
    gw_csv_end_row(writer);
  }
  if (gw_campaign_model(campaign) & GW_MODEL_TRANSIENT) {
    write_label(writer, "setup transient", n_empty);
    for (guint i = 0; i < n_setups; i++)
      gw_csv_text(writer, gw_campaign_nth(campaign, GW_KIND_SETUP, i)->is_transient ? "yes" : "");
    gw_csv_end_row(writer);
  }
  if (gw_campaign_count(campaign, GW_KIND_TEST) == 0)
    write_lone_extras(writer, extras, campaign, 3);
}

static void
write_matrix(GwCsvWriter *writer, const GwCampaign *campaign)
{
  gboolean with_requires = needs_names(campaign, GW_KIND_TEST);
  g_autofree guint *last_user = g_new0(guint, gw_campaign_id_limit(campaign) + 1);
  Extras extras = extras_of(campaign);

  extras.transient = FALSE; /* setups are columns here, so that is a row */
  write_matrix_head(writer, campaign, with_requires, extras);
  for (guint i = 0; i < gw_campaign_count(campaign, GW_KIND_TEST); i++) {
    const GwItem *test = gw_campaign_nth(campaign, GW_KIND_TEST, i);
    g_autofree GwId *tests = g_new(GwId, test->n_required + 1);
    GwItem unmarked = {.required = tests};

    for (guint k = 0; k < test->n_required; k++) {
      last_user[test->required[k]] = i + 1;
      if (gw_campaign_item(campaign, test->required[k])->kind == GW_KIND_TEST)
        tests[unmarked.n_required++] = test->required[k];
    }

    gw_csv_text(writer, test->name);
    write_amount(writer, test->duration);
    write_amount(writer, test->weight);
    if (with_requires)
      gw_csv_requirements(writer, campaign, &unmarked);
    write_extras(writer, extras, campaign, test, i == 0);
    for (guint k = 0; k < gw_campaign_count(campaign, GW_KIND_SETUP); k++)
      gw_csv_text(writer,
                  last_user[gw_campaign_listed(campaign, GW_KIND_SETUP)[k]] == i + 1 ? "x" : "");
    gw_csv_end_row(writer);
  }
}

GBytes *
gw_table_write(const GwCampaign *campaign, GwTableLayout layout, GwCsvStyle style, GError **error)
{
  guint64 cells = (guint64)gw_campaign_count(campaign, GW_KIND_TEST) *
                  gw_campaign_count(campaign, GW_KIND_SETUP);

  if (layout == GW_TABLE_MATRIX && cells > GW_MAX_LINKS) {
    g_set_error(error, GW_ERROR, GW_ERROR_TOO_LARGE,
                _("a matrix may have at most %s cells, and this one would have %s; write a list "
                  "instead"),
                gw_number_text(GW_MAX_LINKS, 0).text, gw_number_text((double)cells, 0).text);
    return NULL;
  }

  GwCsvWriter writer = gw_csv_begin(style);
  if (layout == GW_TABLE_MATRIX)
    write_matrix(&writer, campaign);
  else
    write_list(&writer, campaign);
  return gw_csv_finish(&writer);
}
