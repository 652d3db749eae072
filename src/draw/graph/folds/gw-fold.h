/* A node in the tree of one column: an item, or a group of them that can be shown as one. */
#pragma once

#include "model/gw-campaign.h"

/* What fits a small window. The setups mirror the tests, and have up to three rows of their own. */
#define GW_SCREENFUL 12
#define GW_MOST_TEST_GROUPS (GW_SCREENFUL - 3)

typedef struct {
  const GwItem *item; /* of a group, its first */
  guint rank;         /* the place of that item in the listed order */
  guint count;        /* of items */
  guint first;        /* the place of its first item in the finished tree */
  guint n_shown;      /* scratch, for an arrangement */

  /* For groups alone. */
  GPtrArray *parts; /* of GwFold, two or more */
  char *name;
  char *audience; /* of tests: the name for the setups that serve just these, or NULL */
  guint stem;     /* the bytes at the start of the names inside that go without saying, or 0 */
  gboolean is_open;
} GwFold;

void gw_fold_free(GwFold *fold);

/* The functions that sort folds into groups take over the arrays that they are given. These arrays
 * do not own their folds until they become the parts of a group. */

/* Appends to `into` a group of `parts`, or else the only item among them, or nothing. Takes `name`.
 * Returns the group, or NULL. */
GwFold *gw_fold_wrap(GPtrArray *into, GPtrArray *parts, char *name);

/* An array of arrays, one for each value of `class_of`, which is by id, in order of appearance. */
GPtrArray *gw_fold_classes(GPtrArray *folds, const guint *class_of);

/* Its name without the first `stem` bytes, where those are the start of the items' names. */
const char *gw_fold_label(const GwFold *fold, guint stem);

/* The position of the part that holds a place. */
guint gw_fold_part_at(const GwFold *group, guint place);
