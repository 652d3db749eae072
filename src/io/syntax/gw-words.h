/* The words that people use in tables. They are not translated: a file means the same everywhere.
 */
#pragma once

#include "model/gw-campaign.h"

typedef enum {
  GW_ROLE_NAME,
  GW_ROLE_DURATION,
  GW_ROLE_KIND,
  GW_ROLE_WEIGHT,
  GW_ROLE_TRANSIENT,
  GW_ROLE_UNDOES,
  GW_ROLE_MACHINES,
  GW_ROLE_GOAL,
  GW_ROLE_MACHINE, /* of a step in a schedule */
  GW_ROLE_REQUIRES,
  GW_ROLE_DERIVED,    /* follows from the rest, such as a start time */
  GW_ROLE_ID,         /* a second name, for requirements to use */
  GW_ROLE_SETUP,      /* a column of marks in a matrix */
  GW_ROLE_SETUP_TIME, /* the duration of the setup that a test's row names */
  GW_ROLE_SETUP_NAME, /* in a table of setups beside that of the tests */
  GW_ROLE_NONE,
} GwRole;

/* The roles that only one column can have come first. */
#define GW_N_SINGLE_ROLES GW_ROLE_REQUIRES

typedef struct {
  GwRole role;
  guint rank;     /* of two columns for one role, the lower is the likelier */
  double seconds; /* the unit that it names, or 0 */
  double clock;   /* the seconds in the 1 of 1:30 by a hint such as "mm:ss", or 0 */
  gboolean is_priority;
  gboolean is_id;
  gboolean may_be_prose; /* rather than names of requirements */
  GwRole row_role;       /* as the label of a matrix row: what it says of the setups, or NONE */
  GwRole claim;          /* a role that it has only if the cells bear that out, or NONE */
} GwHeading;

GwHeading gw_words_heading(const char *text);

static inline gboolean
gw_heading_is_setup_time(const GwHeading *heading)
{
  return heading->role == GW_ROLE_NONE && heading->row_role == GW_ROLE_DURATION;
}

/* In lower case, with plain forms of letters and no outer spaces. Long text gives "?". */
GwText gw_words_fold(const char *text);

/* The seconds in a unit such as "min" or "(Hours)", or 0. */
double gw_words_unit(const char *text);

/* GW_N_KINDS if the text names none. */
GwKind gw_words_kind(const char *text);

/* The weight for a priority such as "high" or "P2", or 0. */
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

gboolean gw_words_is_total(const char *text);

/* "Shop total" or "Total (min)", which may also be the name of a test. */
gboolean gw_words_mention_total(const char *text);
