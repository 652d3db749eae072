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
gw_clock_text(GwAmount time, GwUnit unit)
{
  GwAmount size = GW_AMOUNT_ONE; /* of `unit`, as that changes */
  GwText out = {""};

  if (unit == GW_UNIT_S && time > 0 && time < size)
    return gw_time_text(time * 1000, GW_UNIT_MS);
  if (unit == GW_UNIT_MS && time >= 1000 * size) {
    unit = GW_UNIT_S;
    size *= 1000;
  }
  if (unit == GW_UNIT_MS || time == 0)
    return gw_time_text(time, unit);

  for (GwUnit part = GW_UNIT_H; time > 0; part--) {
    GwAmount one = size * llround(units[part].seconds / units[unit].seconds);
    GwAmount taken = part == unit ? time : time - time % one;

    if (taken > 0 && out.text[0] != '\0')
      g_strlcat(out.text, " ", sizeof out.text);
    if (taken > 0)
      g_strlcat(out.text, with_symbol((double)taken / (double)one, 6, part).text, sizeof out.text);
    time -= taken;
  }
  return out;
}

GwText
gw_spoken_time_text(double time, GwUnit unit)
{
  double seconds = time * gw_unit_seconds(unit);
  GwUnit small = MAX(unit, seconds < 3599.5 ? GW_UNIT_S : GW_UNIT_MIN);
  double count = seconds / gw_unit_seconds(small);

  if (count >= 59.95 && small < GW_UNIT_H && count < 1e15)
    return gw_clock_text(llround(count) * GW_AMOUNT_ONE, small);
  if (unit == GW_UNIT_S && time > 0 && time < 0.9995)
    return gw_rough_time_text(time * 1000, GW_UNIT_MS);
  return gw_rough_time_text(time, unit);
}
