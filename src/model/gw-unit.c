#include "model/gw-unit.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static const struct {
  const char *id;
  const char *symbol;
  const char *title;
  double seconds;
} units[GW_N_UNITS] = {
    {"ms", NC_("unit", "ms"), N_("Milliseconds"), 0.001},
    {"s", NC_("unit", "s"), N_("Seconds"), 1},
    {"min", NC_("unit", "min"), N_("Minutes"), 60},
    {"h", NC_("unit", "h"), N_("Hours"), 3600},
};

const char *
gw_unit_id(GwUnit unit)
{
  return units[unit].id;
}

const char *
gw_unit_symbol(GwUnit unit)
{
  return g_dpgettext2(GETTEXT_PACKAGE, "unit", units[unit].symbol);
}

const char *
gw_unit_title(GwUnit unit)
{
  return _(units[unit].title);
}

double
gw_unit_seconds(GwUnit unit)
{
  return units[unit].seconds;
}

gboolean
gw_unit_from_id(const char *id, GwUnit *unit)
{
  for (GwUnit each = 0; each < GW_N_UNITS; each++) {
    if (g_str_equal(id, units[each].id)) {
      *unit = each;
      return TRUE;
    }
  }
  return FALSE;
}

static GwText
with_symbol(double time, int decimals, GwUnit unit)
{
  GwText out;

  g_snprintf(out.text, sizeof out.text, "%s %s", gw_number_text(time, decimals).text,
             gw_unit_symbol(unit));
  return out;
}

GwText
gw_time_text(GwAmount time, GwUnit unit)
{
  return with_symbol(gw_amount_to_double(time), 3, unit);
}

GwText
gw_rough_time_text(double time, GwUnit unit)
{
  /* From here on, the next larger unit reads better. */
  static const double most[GW_UNIT_H] = {1000, 600, 600};

  for (; unit < GW_UNIT_H && fabs(time) >= most[unit]; unit++)
    time *= units[unit].seconds / units[unit + 1].seconds;
  for (; unit > GW_UNIT_MS && time != 0 && fabs(time) < 0.1; unit--)
    time *= units[unit].seconds / units[unit - 1].seconds;

  return with_symbol(time, fabs(time) >= 100 ? 0 : fabs(time) >= 1 ? 1 : 2, unit);
}

GwText
gw_spoken_time_text(double time, GwUnit unit)
{
  double seconds = time * gw_unit_seconds(unit);
  GwUnit small = seconds < 3599.5 ? GW_UNIT_S : GW_UNIT_MIN;
  double count = round(seconds / gw_unit_seconds(small));
  GwText out;

  if (count < 60)
    return gw_rough_time_text(time, unit);
  g_snprintf(out.text, sizeof out.text,
             fmod(count, 60) > 0 ? "%.40s %.16s %d %.16s" : "%.40s %.16s",
             gw_number_text(floor(count / 60), 0).text, gw_unit_symbol(small + 1),
             (int)fmod(count, 60), gw_unit_symbol(small));
  return out;
}
