/* Exact decimal numbers, and their text for files and for people. */
#pragma once

#include <glib.h>

/* A duration, a time or a weight, in thousandths. */
typedef gint64 GwAmount;
#define GW_AMOUNT_ONE 1000

/* A sum of weight x time, in millionths. */
__extension__ typedef __int128 GwTotal;

/* Refuses what is negative, too large or finer than a thousandth. The message is the cause alone:
 * the caller knows the place. */
gboolean gw_amount_from_double(double value, GwAmount *amount, GError **error);

double gw_amount_to_double(GwAmount amount);
double gw_total_to_double(GwTotal total);

/* Short text that lives until the end of the statement, or in a variable: no need to free it. */
typedef struct {
  char text[96];
} GwText;

/* For files: every digit, a decimal point in any locale, no trailing zeros. */
GwText gw_amount_plain(GwAmount amount);
GwText gw_total_plain(GwTotal total);

/* For entries: every digit, and the locale's decimal mark. */
GwText gw_amount_editable(GwAmount amount);

/* For people: the locale's marks and digit groups, and at most `decimals` decimals. */
GwText gw_number_text(double value, int decimals);

/* From now on, groups digits even in a locale that has no mark for it, such as C. That is for the
 * screen: a script may be reading a terminal. Call it before any thread starts. */
void gw_number_always_group(void);

/* For people: a percentage, with the decimals that it needs not to read as 0% or 100%. */
GwText gw_percent_text(double fraction);
