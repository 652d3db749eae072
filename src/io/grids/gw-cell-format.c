#include "io/grids/gw-cell-format.h"

#include "io/syntax/gw-quantity.h"
#include "io/syntax/gw-words.h"

#include <math.h>

enum {
  DAY_ZERO = 693594, /* 30 December 1899, as GDate counts */
  LAST_DAY = 2958465,
};

/* The numbers are those of ECMA-376, part 1, 18.8.30. From 27 on they are East Asian. */
GwCellFormat
gw_cell_format_builtin(guint id)
{
  if (id == 18 || id == 20 || id == 32)
    return (GwCellFormat){GW_CELL_HOURS_AND_MINUTES};
  if (id == 19 || id == 21 || id == 33 || (id >= 45 && id <= 47))
    return (GwCellFormat){GW_CELL_TIME};
  if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58))
    return (GwCellFormat){GW_CELL_DATE};
  return (GwCellFormat){GW_CELL_NUMBER};
}

GwCellFormat
gw_cell_format_of_shown(const char *shown)
{
  GwCellFormat format = {GW_CELL_NUMBER};
  const char *unit = shown + strspn(shown, "0123456789.,' ");

  if (gw_words_unit(unit) > 0 && strlen(unit) < sizeof format.unit)
    g_strlcpy(format.unit, unit, sizeof format.unit);
  return format;
}

/* Parts the first section of a format code into what is shown as it is, and the rest. */
static void
split_code(const char *at, GString *letters, GString *literal)
{
  while (*at != '\0' && *at != ';') {
    gboolean is_group = *at == '"' || *at == '[';
    gsize length = is_group ? strcspn(at + 1, *at == '"' ? "\"" : "]")
                   : strchr("\\_*", *at) != NULL && at[1] != '\0'
                       ? (gsize)g_utf8_skip[(guchar)at[1]]
                       : 0;

    if (*at == '"' || *at == '\\')
      g_string_append_len(literal, at + 1, (gssize)length);
    else if (*at == '[' && strspn(at + 1, "hms") == length) /* [h], but not [red] */
      g_string_append_len(letters, at + 1, (gssize)length);
    else if (length == 0)
      g_string_append_c(letters, *at);
    at += 1 + length;
    at += is_group && *at != '\0';
  }
}

GwCellFormat
gw_cell_format_parse(const char *code)
{
  g_autofree char *lower = g_ascii_strdown(code, -1);
  g_autoptr(GString) letters = g_string_new(NULL);
  g_autoptr(GString) literal = g_string_new(NULL);

  split_code(lower, letters, literal);
  g_string_replace(letters, "standard", "", 0);

  gboolean has_clock = strpbrk(letters->str, "hs") != NULL || strstr(lower, "m]") != NULL;
  if (strchr(letters->str, 'y') != NULL || (!has_clock && strpbrk(letters->str, "dm") != NULL) ||
      strstr(letters->str, "mmm") != NULL)
    return (GwCellFormat){GW_CELL_DATE};
  if (!has_clock)
    return gw_cell_format_of_shown(literal->str);
  return (GwCellFormat){strstr(letters->str, "h:m") != NULL && strchr(letters->str, 's') == NULL
                            ? GW_CELL_HOURS_AND_MINUTES
                            : GW_CELL_TIME};
}

static GwText
time_text(double days, gboolean hides_seconds)
{
  GwText out = {""};
  gint64 all = llround(fabs(days) * 86400e3);
  const char *sign = days < 0 ? "-" : "";
  int hours = (int)(all / 3600000);
  int minutes = (int)(all / 60000 % 60);
  int rest = (int)(all % 60000);

  if (hides_seconds && rest == 0)
    g_snprintf(out.text, sizeof out.text, "%s%d:%02d" GW_FORMATTED_AS_HOURS, sign, hours, minutes);
  else if (rest % 1000 == 0)
    g_snprintf(out.text, sizeof out.text, "%s%d:%02d:%02d", sign, hours, minutes, rest / 1000);
  else
    g_snprintf(out.text, sizeof out.text, "%s%d:%02d:%02d.%03d", sign, hours, minutes, rest / 1000,
               rest % 1000);
  return out;
}

GwText
gw_cell_format_apply(const GwCellFormat *format, double value)
{
  GwText out = {""};
  GDate date;

  if (format->type == GW_CELL_NUMBER || !(fabs(value) <= LAST_DAY)) {
    g_ascii_formatd(out.text, sizeof out.text, "%.15g", value);
    if (*format->unit != '\0') {
      g_strlcat(out.text, " ", sizeof out.text);
      g_strlcat(out.text, format->unit, sizeof out.text);
    }
    return out;
  }
  if (format->type != GW_CELL_DATE || value < 1)
    return time_text(value, format->type == GW_CELL_HOURS_AND_MINUTES);

  g_date_clear(&date, 1);
  g_date_set_julian(&date, DAY_ZERO + (guint32)value);
  g_snprintf(out.text, sizeof out.text, "%04d-%02d-%02d", g_date_get_year(&date),
             g_date_get_month(&date), g_date_get_day(&date));
  return out;
}
