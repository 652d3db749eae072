/* Numbers and durations as people type them: 90, 1,5, 1 234.5, 1m30s, 0:01:30. */
#pragma once

#include "model/gw-unit.h"

/* What a table shows of its own way to write numbers. */
typedef struct {
  gboolean decimal_point;
  gboolean decimal_comma;
  gboolean semicolons;  /* as separators, which goes with decimal commas */
  double clock;         /* the seconds in the 1 of 1:30, or 0 if unknown */
  gboolean needs_clock; /* set when a time such as 1:30 was met */
  gboolean guessed;     /* set when a number such as 1.234 was read without evidence */
} GwNotation;

/* Learns from a cell whose decimal mark can be nothing else. */
void gw_notation_observe(GwNotation *notation, const char *text);

typedef struct {
  double value;
  double seconds; /* in the value's unit, or 0 for a bare number */
} GwQuantity;

/* The messages are the cause alone. */
gboolean gw_quantity_parse_duration(const char *text, GwNotation *notation, GwQuantity *duration,
                                    GError **error);
gboolean gw_quantity_parse_weight(const char *text, GwNotation *notation, double *weight,
                                  GError **error);

/* The same for what people estimate: "~10 min", and "3-4h", which gives its middle. It sets
 * `is_rough` for those. Text that is neither gives NAN, and only what is ambiguous fails. */
gboolean gw_quantity_parse_estimate(const char *text, GwNotation *notation, GwQuantity *duration,
                                    gboolean *is_rough, GError **error);
gboolean gw_quantity_is_estimate(const char *text);

/* Follows 1:30 where a workbook's format says what it is. The notation may overrule that. */
#define GW_FORMATTED_AS_HOURS " (h:mm)"

/* Whether it has the form of a duration, ambiguous or not. */
gboolean gw_quantity_is_duration(const char *text);

/* A bare number is taken to be in `unit` already. */
double gw_quantity_in(GwQuantity quantity, GwUnit unit);

/* To the nearest thousandth. Counts in `n_rounded`, which may be NULL, if that changes the value.
 */
gboolean gw_quantity_round(double value, GwAmount *amount, guint *n_rounded, GError **error);
