/* How a campaign's run ends on each number of machines, as far as it is known, and what follows. */
#pragma once

#include "solve/gw-method.h"

#define GW_NO_DEADLINE (-1)

/* The best plan that is known for at most `machines`. */
typedef struct {
  guint machines;
  guint machines_used;
  GwAmount finish;
  GwAmount bound; /* no plan ends sooner */
  double mean;    /* the wait for a result, in the campaign's unit */
  GwAmount busy;
  GwAmount repeated;
  GwId most_repeated; /* whose repeats take longest, or GW_NO_ID */
  double effort;      /* the seconds that were granted to this count */
  gboolean is_rushed; /* no run of it had the time to search */

  /* The best of the usual splits on exactly that many. */
  const GwMethod *usual_method;
  GwAmount usual_finish;
  GwAmount usual_busy;
} GwCapacityRow;

/* The longest work that cannot be divided: a test, those tied to it, and all that they bring. */
typedef struct {
  GwAmount time;
  GwId test; /* or GW_NO_ID if there are none */
  guint n_tied;
  GwId setup; /* of the test, that takes most of the time; or GW_NO_ID */
} GwFloor;

/* Immutable once it is shared. From row to row, neither the end nor the bound rises. */
typedef struct {
  GwCampaign *campaign;
  GArray *rows; /* by rising count; some counts may be missing */
  GwFloor floor;
  guint reach;       /* the largest count that is planned, or soon will be */
  gboolean is_whole; /* some survey has given a row to every count that it meant to */
  GwStop stopped_by;
  double seconds;
} GwCapacity;

GwCapacity *gw_capacity_new(GwCampaign *campaign);
GwCapacity *gw_capacity_copy(const GwCapacity *capacity);
GwCapacity *gw_capacity_ref(GwCapacity *capacity);
void gw_capacity_unref(GwCapacity *capacity);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwCapacity, gw_capacity_unref)

/* Takes in what a run found. Its plan also serves more machines, and its bound fewer. */
void gw_capacity_add(GwCapacity *capacity, const GwCapacityRow *found);

static inline const GwCapacityRow *
gw_capacity_nth(const GwCapacity *capacity, guint position)
{
  return &g_array_index(capacity->rows, GwCapacityRow, position);
}

/* NULL if that count has no row. */
const GwCapacityRow *gw_capacity_find(const GwCapacity *capacity, guint machines);

/* Whether the campaign differs from the capacity's own in no more than its machines and goal. */
gboolean gw_capacity_holds_for(const GwCapacity *capacity, const GwCampaign *campaign);

/* The fewest machines past which each doubling saves under 10%, or NULL if the rows show none. */
const GwCapacityRow *gw_capacity_knee(const GwCapacity *capacity);

/* Whether repeats explain more of a row's end than the floor does. */
gboolean gw_capacity_is_held_by_repeats(const GwCapacity *capacity, const GwCapacityRow *row);

typedef struct {
  const GwCapacityRow *fewest; /* that meet it, or NULL */
  guint usual_fewest;          /* with the usual splits, or 0 */
  guint impossible_up_to;      /* proved; 0 for no count, and GW_MAX_MACHINES for all */
} GwDeadlineAnswer;

GwDeadlineAnswer gw_capacity_answer(const GwCapacity *capacity, GwAmount deadline);

/* Whether more work could not change it. */
gboolean gw_deadline_answer_is_proved(const GwDeadlineAnswer *answer);
