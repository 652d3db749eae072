/* The words that people use in tables. They are not translated: a file means the same everywhere.
 */
#pragma once

#include "model/gw-campaign.h"

/* In lower case, with plain forms of letters and no outer spaces. Long text gives "?". */
GwText gw_words_fold(const char *text);

/* Folded, with one space for each run of punctuation or symbols and none at the ends. */
GwText gw_words_of(const char *text);

/* Equal but for letter case and outer spaces. */
gboolean gw_words_match(const char *one, const char *other);

/* `list` has a bar on both sides of every word. */
gboolean gw_words_among(const char *word, const char *list);

/* The seconds in a unit such as "min" or "(Hours)", or 0. */
double gw_words_unit(const char *text);

/* GW_N_KINDS if the text names none. */
GwKind gw_words_kind(const char *text);

/* The weight for a priority such as "high", "P2" or "4 - Must Test", or 0. */
guint gw_words_rank(const char *text);

typedef enum {
  GW_MARK_NO,
  GW_MARK_YES,   /* 1, yes: other columns hold these too */
  GW_MARK_CROSS, /* x, a tick */
  GW_MARK_OTHER,
} GwMark;

GwMark gw_words_mark(const char *text);

/* Empty, a dash, "none" and the like. */
gboolean gw_words_is_nothing(const char *text);

/* The same, or "TBD", "?" and the like. */
gboolean gw_words_is_unknown(const char *text);

gboolean gw_words_is_total(const char *text);

/* "Shop total" or "Total (min)", which may also be the name of a test. */
gboolean gw_words_mention_total(const char *text);
