/* Parts of one block as keys: a bit set of tests, then one of open setups. */
#pragma once

#include "solve/auto/divide/gw-split.h"

typedef struct {
  guint test_words;
  guint n_words;
  guint64 *of_test; /* for each test, the key of it and its setups */
} GwKeys;

void gw_keys_init(GwKeys *keys, const GwProblem *problem);
void gw_keys_clear(GwKeys *keys);

static inline const guint64 *
gw_key_of_test(const GwKeys *keys, guint test)
{
  return keys->of_test + (gsize)test * keys->n_words;
}

/* A piece whose order is still to be found. */
typedef struct {
  const guint64 *key;
  guint start; /* in the order of its layout */
  guint n_tests;
  gint64 bound;
} GwPart;

/* The pieces of one key, kept for longer than a splitter keeps them. */
typedef struct {
  guint *order; /* final but for the parts */
  guint n_tests;
  gint64 fixed_cost; /* all but the parts' own costs */
  GwPart *parts;     /* the largest first */
  guint n_parts;
  guint64 *words;
} GwLayout;

GwLayout gw_layout_of(const GwKeys *keys, const guint64 *key, const GwPiece *pieces,
                      guint n_pieces);
void gw_layout_clear(GwLayout *layout);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwLayout, gw_layout_clear)
