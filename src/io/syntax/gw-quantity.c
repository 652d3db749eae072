#include "io/syntax/gw-quantity.h"

#include "io/syntax/gw-text.h"
#include "io/syntax/gw-words.h"
#include "model/gw-error.h"

#include <glib/gi18n-lib.h>
#include <locale.h>
#include <math.h>

#define DIGITS "0123456789"

typedef enum {
  READ_FINE,
  READ_MALFORMED,
  READ_UNCLEAR_MARK,
  READ_UNCLEAR_CLOCK,
} Outcome;

/* The length of the digits and marks at `at`. A space counts only between groups of digits. */
static gsize
numeral_length(const char *at)
{
  gsize length = strspn(at, DIGITS ".,");

  while (length > 0 && (at[length] == ' ' || at[length] == '\'') &&
         strspn(at + length + 1, DIGITS) == 3)
    length += 1 + strspn(at + length + 1, DIGITS ".,");
  return length;
}

/* The decimal mark of a numeral: 0 if it has none, and '?' for the likes of 1,234. */
static char
own_mark(const char *at, gsize length)
{
  gsize last = length;
  guint n_marks = 0;
  guint n_same = 0;

  for (gsize i = 0; i < length; i++)
    if (at[i] == '.' || at[i] == ',')
      last = i;
  if (last == length)
    return 0;
  for (gsize i = 0; i < length; i++) {
    n_marks += !g_ascii_isdigit(at[i]);
    n_same += at[i] == at[last];
  }

  if (n_same > 1)
    return 0;
  if (n_marks == 1 && length - last == 4 && last >= 1 && last <= 3 && at[0] != '0' &&
      at[length] != 'e')
    return '?';
  return at[last];
}

void
gw_notation_observe(GwNotation *notation, const char *text)
{
  if (strpbrk(text, ".,") == NULL)
    return;

  GwText folded = gw_words_fold(text);
  char mark = own_mark(folded.text, numeral_length(folded.text));
  notation->decimal_point |= mark == '.';
  notation->decimal_comma |= mark == ',';
}

/* The decimal mark for a numeral whose only mark, `used`, could also group thousands. */
static char
settle_mark(GwNotation *notation, char used)
{
  if (notation->decimal_point != notation->decimal_comma)
    return notation->decimal_point ? '.' : ',';
  if (notation->decimal_point || (used == ',' && !notation->semicolons))
    return '?';
  notation->guessed |= notation->semicolons || *localeconv()->decimal_point == ',';
  return used;
}

static Outcome
read_number(const char **cursor, GwNotation *notation, double *value)
{
  const char *at = *cursor;
  gsize length = numeral_length(at);
  char mark = own_mark(at, length);
  GwText plain = {""};
  char *out = plain.text;
  char *end = NULL;

  if (mark == '?')
    mark = settle_mark(notation, at[strspn(at, DIGITS)]);
  if (mark == '?')
    return READ_UNCLEAR_MARK;

  for (gsize i = 0; i < length; i++) {
    if (g_ascii_isdigit(at[i]) || at[i] == mark)
      *out++ = at[i] == mark ? '.' : at[i];
    else if (i == 0 || strspn(at + i + 1, DIGITS) != 3 || strchr(plain.text, '.') != NULL)
      return READ_MALFORMED;
  }
  if (at[length] == 'e') {
    gsize sign = at[length + 1] == '+' || at[length + 1] == '-';
    gsize exponent = 1 + sign + strspn(at + length + 1 + sign, DIGITS);

    memcpy(out, at + length, exponent);
    length += exponent;
  }

  *value = g_ascii_strtod(plain.text, &end);
  *cursor = at + length + strspn(at + length, " ");
  return end != plain.text && *end == '\0' ? READ_FINE : READ_MALFORMED;
}

/* It may be followed by the unit of its first part: 1:30 h. */
static Outcome
read_clock(const char *at, GwNotation *notation, GwQuantity *duration)
{
  const char *ending = at + strspn(at, DIGITS ":.,");
  g_autofree char *pointed = g_strdelimit(g_strndup(at, ending - at), ",", '.');
  gboolean is_formatted = g_str_equal(ending, GW_FORMATTED_AS_HOURS);
  double unit = gw_words_unit(ending);
  guint n_parts = 0;
  double value = 0;

  if (*ending != '\0' && !is_formatted && unit != 60 && unit != 3600)
    return READ_MALFORMED;
  for (char *part = pointed;; part++) {
    gsize length = strspn(part, DIGITS ".");
    char *end = NULL;
    double number = g_ascii_strtod(part, &end);

    if (length == 0 || end != part + length || (n_parts > 0 && number >= 60) || ++n_parts > 3)
      return READ_MALFORMED;
    value = value * 60 + number;
    part = end;
    if (*part == '\0')
      break;
  }

  *duration = (GwQuantity){value, 1};
  if (n_parts != 2 || strchr(pointed, '.') != NULL)
    return n_parts > 1 ? READ_FINE : READ_MALFORMED;

  double clock = unit > 0 ? unit : notation->clock > 0 ? notation->clock : is_formatted * 3600;
  notation->needs_clock |= unit == 0;
  duration->value *= clock / 60;
  return clock > 0 ? READ_FINE : READ_UNCLEAR_CLOCK;
}

/* A number, or numbers with ever smaller units. */
static Outcome
read_terms(const char *at, GwNotation *notation, GwQuantity *duration)
{
  *duration = (GwQuantity){0, 0};
  do {
    double number = 0;
    Outcome outcome = read_number(&at, notation, &number);
    gsize length = strcspn(at, DIGITS);
    GwText word = {""};

    if (outcome != READ_FINE)
      return outcome;
    if (*at == '\0' && duration->seconds == 0) {
      duration->value = number;
      return READ_FINE;
    }

    memcpy(word.text, at, length);
    /* The 30 of 1h30 has the next smaller unit. */
    double seconds = *at == '\0' && (duration->seconds == 3600 || duration->seconds == 60)
                         ? duration->seconds / 60
                         : gw_words_unit(word.text);
    if (seconds == 0 || (duration->seconds > 0 && seconds >= duration->seconds) ||
        strpbrk(word.text, "-+/*") != NULL)
      return READ_MALFORMED;
    *duration = (GwQuantity){duration->value * duration->seconds / seconds + number, seconds};
    at += length;
  } while (*at != '\0');
  return READ_FINE;
}

static Outcome
read_duration(const char *text, GwNotation *notation, GwQuantity *duration)
{
  GwText folded = gw_words_fold(text);
  const char *at = folded.text + (folded.text[0] == '\'');
  gboolean negative = *at == '-';

  /* ISO 8601: PT1M30S, P1DT2H */
  if (*at == 'p' && strstr(at, "dt") != NULL) {
    strstr(folded.text, "dt")[1] = ' ';
    at++;
  }
  at += negative || *at == '+' ? 1 : g_str_has_prefix(at, "pt") ? 2 : 0;
  Outcome outcome = strchr(at, ':') != NULL ? read_clock(at, notation, duration)
                                            : read_terms(at, notation, duration);
  if (outcome == READ_FINE && negative)
    duration->value = -duration->value;
  return outcome;
}

/* `malformed` takes the text. */
static gboolean
explain(Outcome outcome, const char *text, const char *malformed, GError **error)
{
  if (outcome == READ_FINE)
    return TRUE;

  g_autofree char *shown = gw_text_excerpt(text);
  if (outcome == READ_UNCLEAR_MARK)
    return gw_fail(error, GW_ERROR_INVALID,
                   _("the mark in “%s” could set off decimals or thousands; leave it out for "
                     "thousands, or add a 0 at the end for decimals"),
                   shown);
  if (outcome == READ_UNCLEAR_CLOCK)
    return gw_fail(error, GW_ERROR_INVALID,
                   _("“%s” could be minutes and seconds or hours and minutes; put “(mm:ss)” or "
                     "“(h:mm)” in the heading"),
                   shown);
  return gw_fail(error, GW_ERROR_INVALID, malformed, shown);
}

gboolean
gw_quantity_parse_duration(const char *text, GwNotation *notation, GwQuantity *duration,
                           GError **error)
{
  return explain(read_duration(text, notation, duration), text,
                 _("“%s” is not a duration such as 90, 1.5, 1m30s or 0:01:30"), error);
}

/* Without what stands before the number, as "about" does, and without a remark after it. */
static GwText
strip_hedges(const char *text)
{
  GwText folded = gw_words_fold(text);
  GwText bare = {""};
  gsize start = strcspn(folded.text, DIGITS);

  memcpy(bare.text, folded.text, start);

  GwText hedge = gw_words_of(bare.text);
  if ((*hedge.text == '\0' && strpbrk(bare.text, "-#$.,") != NULL) ||
      (*hedge.text != '\0' && !gw_words_among(hedge.text, "|about|approx|approximately|around|ca|"
                                                          "circa|est|max|up to|under|less than|")))
    return (GwText){""};

  gsize length = 0;
  for (const char *at = folded.text + start; *at != '\0' && *at != '('; at++)
    if (strchr("+?*~", *at) == NULL || g_ascii_isdigit(at[1 + strspn(at + 1, " ")]))
      bare.text[length++] = *at;
  bare.text[length] = '\0';
  g_strchomp(bare.text);
  return bare;
}

static Outcome
read_rough(const char *text, GwNotation *notation, GwQuantity *duration)
{
  static const char *const dashes[] = {"-", "–", "—", "~", " to "};
  GwText bare = strip_hedges(text);
  GwQuantity low = {0};
  guint i = 0;

  while (i < G_N_ELEMENTS(dashes) && strstr(bare.text, dashes[i]) == NULL)
    i++;
  if (i == G_N_ELEMENTS(dashes))
    return read_duration(bare.text, notation, duration);

  char *dash = strstr(bare.text, dashes[i]);
  *dash = '\0';
  Outcome first = read_duration(bare.text, notation, &low);
  Outcome second = read_duration(dash + strlen(dashes[i]), notation, duration);
  if (first == READ_MALFORMED || second == READ_MALFORMED)
    return READ_MALFORMED;
  if (first != READ_FINE || second != READ_FINE)
    return MAX(first, second);

  if (duration->seconds == 0)
    duration->seconds = low.seconds;
  else if (low.seconds > 0)
    low.value *= low.seconds / duration->seconds;
  if (low.value > duration->value)
    return READ_MALFORMED;
  duration->value = (low.value + duration->value) / 2;
  return READ_FINE;
}

gboolean
gw_quantity_parse_estimate(const char *text, GwNotation *notation, GwQuantity *duration,
                           gboolean *is_rough, GError **error)
{
  Outcome outcome = read_duration(text, notation, duration);

  *is_rough = outcome == READ_MALFORMED;
  if (*is_rough)
    outcome = read_rough(text, notation, duration);
  if (outcome != READ_MALFORMED)
    return explain(outcome, text, "%s", error);
  *duration = (GwQuantity){NAN, 0};
  *is_rough = FALSE;
  return TRUE;
}

gboolean
gw_quantity_is_estimate(const char *text)
{
  GwQuantity duration;

  return gw_quantity_is_duration(text) ||
         read_rough(text, &(GwNotation){0}, &duration) != READ_MALFORMED;
}

gboolean
gw_quantity_parse_weight(const char *text, GwNotation *notation, double *weight, GError **error)
{
  GwText folded = gw_words_fold(text);
  const char *at = folded.text + (folded.text[0] == '\'');
  gboolean negative = *at == '-';

  at += negative || *at == '+';
  Outcome outcome = read_number(&at, notation, weight);
  if (outcome == READ_FINE && *at != '\0' && !g_str_equal(at, "%"))
    outcome = READ_MALFORMED;
  if (outcome == READ_FINE)
    *weight *= (negative ? -1 : 1) * (*at == '%' ? 0.01 : 1);
  return explain(outcome, text, _("“%s” is not a weight, which is a number such as 1 or 2.5"),
                 error);
}

gboolean
gw_quantity_is_duration(const char *text)
{
  GwNotation notation = {0};
  GwQuantity duration;

  return read_duration(text, &notation, &duration) != READ_MALFORMED;
}

double
gw_quantity_in(GwQuantity quantity, GwUnit unit)
{
  return quantity.seconds > 0 ? quantity.value * (quantity.seconds / gw_unit_seconds(unit))
                              : quantity.value;
}

gboolean
gw_quantity_round(double value, GwAmount *amount, guint *n_rounded, GError **error)
{
  if (gw_amount_from_double(value, amount, NULL))
    return TRUE;
  if (n_rounded != NULL)
    ++*n_rounded;
  return gw_amount_from_double(value < 0 ? value : round(value * GW_AMOUNT_ONE) / GW_AMOUNT_ONE,
                               amount, error);
}
