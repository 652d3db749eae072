#include "document/gw-field.h"

#include "io/syntax/gw-quantity.h"
#include "model/gw-builder.h"
#include "model/gw-edit.h"
#include "model/gw-error.h"
#include "model/gw-requirements.h"
#include "model/names/gw-spelling.h"

#include <glib/gi18n-lib.h>
#include <locale.h>

const char *
gw_field_title(GwField field)
{
  static const char *const titles[] = {N_("Name"),     N_("Duration"),  N_("Weight"),
                                       N_("Requires"), N_("Cleans Up"), N_("Campaign Name")};

  return _(titles[field]);
}

static gboolean
has_field(const GwItem *item, GwField field)
{
  gboolean is_for_tests = field == GW_FIELD_WEIGHT || field == GW_FIELD_UNDOES;

  return field == GW_FIELD_TITLE || (item != NULL && (!is_for_tests || item->kind == GW_KIND_TEST));
}

char *
gw_field_get(const GwCampaign *campaign, GwId id, GwField field)
{
  const GwItem *item = gw_campaign_item(campaign, id);

  if (!has_field(item, field))
    return NULL;

  switch (field) {
  case GW_FIELD_NAME:
    return g_strdup(item->name);
  case GW_FIELD_DURATION:
    return g_strconcat(item->is_assumed ? GW_ASSUMED_SIGN " " : "",
                       gw_amount_editable(item->duration).text, NULL);
  case GW_FIELD_WEIGHT:
    return g_strdup(gw_amount_editable(item->weight).text);
  case GW_FIELD_REQUIRES:
    return gw_requirements_join(campaign, item, "; ");
  case GW_FIELD_UNDOES:
    return gw_requirements_join(
        campaign, &(GwItem){.required = item->undone, .n_required = item->n_undone}, "; ");
  default:
    return g_strdup(gw_campaign_get_name(campaign));
  }
}

static gboolean
set_name(GwCampaign *campaign, GwId id, const char *name, GError **error)
{
  const GwItem *namesake = gw_campaign_find(campaign, name);

  if (!gw_name_check(name, error))
    return FALSE;
  if (namesake != NULL && namesake->id != id)
    return gw_fail(error, GW_ERROR_INVALID, _("the name “%s” is already in use"), name);
  gw_campaign_rename_item(campaign, id, name);
  return TRUE;
}

/* In 1,500 only the locale's own mark sets off decimals. Having seen both makes the other unclear.
 */
static GwNotation
typed_notation(const char *text, GwUnit unit)
{
  gboolean writes_comma = *localeconv()->decimal_point == ',';
  gboolean has_other_mark = strchr(text, writes_comma ? '.' : ',') != NULL;

  return (GwNotation){.decimal_point = !writes_comma || has_other_mark,
                      .decimal_comma = writes_comma || has_other_mark,
                      .clock = unit == GW_UNIT_H ? 3600 : 60};
}

/* As in a table whose heading has the unit. A duration in another is rounded, but never to 0. */
static gboolean
parse_amount(const char *text, GwField field, GwUnit unit, GwAmount *amount, GError **error)
{
  GwNotation notation = typed_notation(text, unit);
  GwQuantity typed = {0};

  if (!(field == GW_FIELD_DURATION
            ? gw_quantity_parse_duration(text, &notation, &typed, error)
            : gw_quantity_parse_weight(text, &notation, &typed.value, error)))
    return FALSE;

  double value = gw_quantity_in(typed, unit);
  if (typed.seconds == 0 || value * GW_AMOUNT_ONE < 0.5)
    return gw_amount_from_double(value, amount, error);
  return gw_quantity_round(value, amount, NULL, error);
}

static gboolean
set_amount(GwCampaign *campaign, GwId id, GwField field, const char *text, GError **error)
{
  gboolean is_duration = field == GW_FIELD_DURATION;
  GwAmount amount = 0;

  if (is_duration && g_str_has_prefix(text, GW_ASSUMED_SIGN))
    text += strlen(GW_ASSUMED_SIGN) + strspn(text + strlen(GW_ASSUMED_SIGN), " ");
  if (!parse_amount(text, field, gw_campaign_get_unit(campaign), &amount, error)) {
    g_prefix_error(error, "%s: ", gw_field_title(field));
    return FALSE;
  }
  (is_duration ? gw_campaign_set_duration : gw_campaign_set_weight)(campaign, id, amount);
  return TRUE;
}

static gboolean
refuse_name(GHashTable *items, const char *name, GError **error)
{
  guint n_known = 0;
  g_autofree gpointer *known = g_hash_table_get_keys_as_array(items, &n_known);
  const char *nearest = gw_spelling_suggest(name, (const char *const *)known, n_known);

  if (nearest != NULL)
    return gw_fail(error, GW_ERROR_INVALID,
                   _("no setup or test is called “%s”. Did you mean “%s”?"), name, nearest);
  return gw_fail(error, GW_ERROR_INVALID,
                 _("no setup or test is called “%s”; put semicolons between names"), name);
}

static gboolean
read_names(const GwCampaign *campaign, const char *text, GArray *ids, GError **error)
{
  g_autoptr(GHashTable) items = gw_campaign_index_names(campaign);

  while (*text != '\0') {
    g_autofree char *name = gw_requirements_take_name(&text);
    /* A name from a file may have spaces around it. */
    const GwItem *item = g_hash_table_lookup(items, name + (*name == ' '));

    if (item == NULL && *g_strstrip(name) == '\0')
      continue;
    if (item == NULL && (item = g_hash_table_lookup(items, name)) == NULL)
      return refuse_name(items, name, error);
    g_array_append_val(ids, item->id);
  }
  return TRUE;
}

static gboolean
set_names(GwCampaign *campaign, GwId id, GwField field, const char *text, GError **error)
{
  g_autoptr(GArray) named = g_array_new(FALSE, FALSE, sizeof(GwId));
  g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(GwLink));

  if (!read_names(campaign, text, named, error))
    return FALSE;
  if (field == GW_FIELD_UNDOES)
    return gw_edit_set_undone(campaign, id, (GwId *)named->data, named->len, error);

  for (guint i = 0; i < named->len; i++)
    g_array_append_vals(links, &(GwLink){id, g_array_index(named, GwId, i)}, 1);
  gw_campaign_set_required(campaign, id, NULL, 0);
  return gw_edit_link(campaign, links, TRUE, error);
}

gboolean
gw_field_set(GwCampaign *campaign, GwId id, GwField field, const char *text, GError **error)
{
  g_autofree char *trimmed = g_strstrip(g_strdup(text));

  if (!has_field(gw_campaign_item(campaign, id), field))
    return TRUE;

  switch (field) {
  case GW_FIELD_NAME:
    return set_name(campaign, id, trimmed, error);
  case GW_FIELD_DURATION:
  case GW_FIELD_WEIGHT:
    return set_amount(campaign, id, field, trimmed, error);
  case GW_FIELD_REQUIRES:
  case GW_FIELD_UNDOES:
    return set_names(campaign, id, field, text, error);
  default:
    gw_campaign_set_name(campaign, trimmed);
    return TRUE;
  }
}
