/* What the heading of a column says of it. Headings are not translated: a file means the same
 * everywhere. */
#pragma once

#include "io/syntax/gw-words.h"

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

/* The roles that a user can give a column, in the order to offer them; GW_ROLE_NONE is the last. */
extern const GwRole gw_offered_roles[];

const char *gw_role_id(GwRole role);    /* as on the command line, or NULL if it is not offered */
const char *gw_role_title(GwRole role); /* translated */
gboolean gw_role_from_id(const char *id, GwRole *role);

typedef enum {
  GW_PRIORITIES_UNSTATED,
  GW_PRIORITIES_LARGEST_FIRST,
  GW_PRIORITIES_SMALLEST_FIRST,
} GwPriorityOrder;

typedef struct {
  GwRole role;
  guint rank;     /* of two columns for one role, the lower is the likelier */
  double seconds; /* the unit that it names, or 0 */
  double clock;   /* the seconds in the 1 of 1:30 by a hint such as "mm:ss", or 0 */
  GwPriorityOrder priorities;
  GwRole row_role; /* as the label of a matrix row: what it says of the setups, or NONE */
  GwRole claim;    /* a role that it has only if the cells bear that out, or NONE */
  guint is_priority : 1;
  guint is_id : 1;
  guint is_step : 1;      /* about one step of a test */
  guint is_guess : 1;     /* told from some of its words, as "Original Estimate" is */
  guint is_stopgap : 1;   /* serves as names for want of better, as "Summary" does */
  guint is_chosen : 1;    /* by the user */
  guint may_be_prose : 1; /* rather than names of requirements */
} GwHeading;

#define GW_RANK_OF_NAME 2 /* the heading "name" itself */

#define GW_NO_HEADING ((GwHeading){GW_ROLE_NONE, .row_role = GW_ROLE_NONE, .claim = GW_ROLE_NONE})

GwHeading gw_heading_parse(const char *text);

static inline gboolean
gw_heading_is_setup_time(const GwHeading *heading)
{
  return heading->role == GW_ROLE_SETUP_TIME ||
         (heading->role == GW_ROLE_NONE && heading->row_role == GW_ROLE_DURATION);
}

/* Whether it means nothing for certain, and so may be the name of a setup. */
static inline gboolean
gw_heading_is_open(const GwHeading *heading)
{
  return !heading->is_chosen && (heading->role == GW_ROLE_NONE || heading->is_guess);
}

/* One that only Zephyr Scale writes, whose times are hours and minutes. */
gboolean gw_heading_is_zephyrs(const char *text);

/* "Passed" or "Automated", under which a tick is no requirement. */
gboolean gw_heading_is_status(const char *text);
