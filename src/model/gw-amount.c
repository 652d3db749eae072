#include "model/gw-amount.h"

#include "model/gw-error.h"
#include "model/gw-limits.h"

#include <float.h>
#include <glib/gi18n-lib.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>

gboolean
gw_amount_from_double(double value, GwAmount *amount, GError **error)
{
  double scaled = value * GW_AMOUNT_ONE;

  if (value < 0)
    return gw_fail(error, GW_ERROR_INVALID, _("it must not be negative"));
  if (!(scaled <= (double)GW_MAX_AMOUNT))
    return gw_fail(error, GW_ERROR_TOO_LARGE, _("it must not be above %s"),
                   gw_number_text(gw_amount_to_double(GW_MAX_AMOUNT), 0).text);
  /* The slack admits binary noise, such as a script's 0.30000000000000004. */
  if (fabs(scaled - round(scaled)) > 1e-6 + 2 * DBL_EPSILON * scaled)
    return gw_fail(error, GW_ERROR_INVALID, _("it may have at most three decimals"));

  *amount = llround(scaled);
  return TRUE;
}

double
gw_amount_to_double(GwAmount amount)
{
  return (double)amount / GW_AMOUNT_ONE;
}

double
gw_total_to_double(GwTotal total)
{
  return (double)total / (GW_AMOUNT_ONE * GW_AMOUNT_ONE);
}

static void
drop_trailing_zeros(char *text, const char *mark)
{
  char *fraction = g_strrstr(text, mark);
  char *end = text + strlen(text);

  if (fraction == NULL)
    return;
  while (end[-1] == '0')
    end--;
  *(end == fraction + strlen(mark) ? fraction : end) = '\0';
}

static GwText
fixed_point_text(GwTotal value, int decimals, const char *mark)
{
  char digits[48];
  int count = 0;
  GwText out = {""};
  char *end = out.text;

  if (value < 0) {
    *end++ = '-';
    value = -value;
  }
  for (; value > 0 || count <= decimals; value /= 10)
    digits[count++] = (char)('0' + (int)(value % 10));
  while (count > 0) {
    if (count == decimals)
      end = g_stpcpy(end, mark);
    *end++ = digits[--count];
  }
  drop_trailing_zeros(out.text, mark);
  return out;
}

GwText
gw_amount_plain(GwAmount amount)
{
  return fixed_point_text(amount, 3, ".");
}

GwText
gw_total_plain(GwTotal total)
{
  return fixed_point_text(total, 6, ".");
}

GwText
gw_amount_editable(GwAmount amount)
{
  return fixed_point_text(amount, 3, g_str_equal(localeconv()->decimal_point, ",") ? "," : ".");
}

static gboolean always_groups;

void
gw_number_always_group(void)
{
  always_groups = TRUE;
}

static void
insert_groups(GwText *number, const char *mark)
{
  char *first = number->text + (number->text[0] == '-');
  gsize size = strlen(mark);

  for (gsize at = strspn(first, "0123456789");
       at > 3 && strlen(number->text) + size < sizeof number->text;) {
    at -= 3;
    memmove(first + at + size, first + at, strlen(first + at) + 1);
    for (gsize i = 0; i < size; i++)
      first[at + i] = mark[i];
  }
}

GwText
gw_number_text(double value, int decimals)
{
  GwText out;

  (void)snprintf(out.text, sizeof out.text, "%'.*f", decimals, value);
  if (decimals > 0)
    drop_trailing_zeros(out.text, localeconv()->decimal_point);
  if (always_groups && *localeconv()->thousands_sep == '\0')
    insert_groups(&out, g_str_equal(localeconv()->decimal_point, ".") ? "," : "\u202f");
  return out;
}

GwText
gw_percent_text(double fraction)
{
  double percent = 100 * fraction;
  double size = fabs(percent);
  int decimals = size >= 10 || size == 0 ? 0 : MIN(8, 1 - (int)floor(log10(size)));
  GwText out;

  if (size >= 99.5 && size < 100)
    decimals = MIN(8, -(int)floor(log10(100 - size)));

  /* Translators: a percentage; %s is the number and %% the sign. */
  g_snprintf(out.text, sizeof out.text, _("%s%%"), gw_number_text(percent, decimals).text);
  return out;
}
