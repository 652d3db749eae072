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

static void
write_list(GwCsvWriter *writer, const GwCampaign *campaign)
{
  gw_csv_text(writer, "name");
  gw_csv_text(writer, "kind");
  write_duration_heading(writer, campaign);
  gw_csv_header(writer, "weight,requires");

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
      gw_csv_end_row(writer);
    }
  }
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
write_label(GwCsvWriter *writer, const char *label, guint n_empty)
{
  gw_csv_text(writer, label);
  for (guint i = 0; i < n_empty; i++)
    gw_csv_text(writer, "");
}

static void
write_matrix_head(GwCsvWriter *writer, const GwCampaign *campaign, gboolean with_requires)
{
  guint n_setups = gw_campaign_count(campaign, GW_KIND_SETUP);

  gw_csv_text(writer, "name");
  write_duration_heading(writer, campaign);
  gw_csv_text(writer, "weight");
  if (with_requires)
    gw_csv_text(writer, "requires");
  for (guint i = 0; i < n_setups; i++)
    gw_csv_text(writer, gw_campaign_nth(campaign, GW_KIND_SETUP, i)->name);
  gw_csv_end_row(writer);

  if (n_setups > 0) {
    write_label(writer, "setup duration", 2 + with_requires);
    for (guint i = 0; i < n_setups; i++)
      write_amount(writer, gw_campaign_nth(campaign, GW_KIND_SETUP, i)->duration);
    gw_csv_end_row(writer);
  }
  if (needs_names(campaign, GW_KIND_SETUP)) {
    write_label(writer, "setup requires", 2 + with_requires);
    for (guint i = 0; i < n_setups; i++)
      gw_csv_requirements(writer, campaign, gw_campaign_nth(campaign, GW_KIND_SETUP, i));
    gw_csv_end_row(writer);
  }
}

static void
write_matrix(GwCsvWriter *writer, const GwCampaign *campaign)
{
  gboolean with_requires = needs_names(campaign, GW_KIND_TEST);
  g_autofree guint *last_user = g_new0(guint, gw_campaign_id_limit(campaign) + 1);

  write_matrix_head(writer, campaign, with_requires);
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
