/* What the graph and the matrix show of a campaign: which items, in what order and in what rows. */
#pragma once

#include "draw/graph/folds/gw-folds.h"

#define GW_NO_ROW G_MAXUINT
#define GW_LONG_NAME 36 /* bytes */

/* An item, or a group: closed, it stands for its items; open, it is a heading above their rows.
 * A few items of a closed group may peek out in rows below it, and still count as its own. */
typedef struct {
  GwKind kind;
  guint first, count; /* in the arrangement's `ids` */
  guint depth;
  guint stem; /* the bytes at the start of an item's name that go without saying */

  /* For groups alone. */
  gboolean is_open;
  char *label;
  double time;
  GwFold *fold; /* valid for as long as the folds are */
} GwRow;

typedef struct {
  GwId *ids[GW_N_KINDS];
  guint count[GW_N_KINDS];
  GwRow *rows[GW_N_KINDS];
  guint n_rows[GW_N_KINDS];
  guint *row_of; /* by id: the item's row, that of the closed group around it, or GW_NO_ROW */
  guint size;    /* of `row_of` */
  gboolean is_folded;
  gboolean is_wide; /* it has groups or long names, which want room */
} GwArrangement;

/* A row for each item. Keeps the relative order of the items in `earlier`, and puts the others
 * after them as listed. With NULL it is the listed order. */
GwArrangement *gw_arrangement_new(const GwCampaign *campaign, const GwArrangement *earlier);

/* Each part may be NULL. */
typedef struct {
  const GwArrangement *earlier;
  GwFolds *folds;       /* they decide the order; items that they lack come last */
  const guint8 *shown;  /* by id; NULL for all */
  const GArray *peeked; /* GwIds that get a row below their group even if it is closed */
} GwArranging;

/* Of a part of a campaign, no more is folded than needs to be to fit a screen. */
GwArrangement *gw_arrangement_new_full(const GwCampaign *campaign, const GwArranging *how);

void gw_arrangement_free(GwArrangement *arrangement);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwArrangement, gw_arrangement_free)

/* The row in `row_of`, or NULL for an item that is not shown or is NULL. */
const GwRow *gw_arrangement_find(const GwArrangement *arrangement, const GwItem *item);

/* Whether the item has a row of its own. */
gboolean gw_arrangement_shows(const GwArrangement *arrangement, const GwItem *item);

/* Whether the campaign has items, of which none is shown. */
gboolean gw_arrangement_hides_all(const GwArrangement *arrangement, const GwCampaign *campaign);

static inline gboolean
gw_row_is_group(const GwRow *row)
{
  return row->label != NULL;
}

static inline guint
gw_row_index(const GwArrangement *arrangement, const GwRow *row)
{
  return row - arrangement->rows[row->kind];
}

static inline const GwId *
gw_row_ids(const GwArrangement *arrangement, const GwRow *row)
{
  return arrangement->ids[row->kind] + row->first;
}
