#pragma once

#include "solve/auto/core/gw-block.h"

typedef struct {
  const guint *tests;
  guint n_tests;
  gint64 time; /* with the setups that no earlier piece needs */
  gint64 weight;
  gint64 bound; /* on its cost if it started at time 0; exact for one test */
} GwPiece;

typedef struct GwSplitter GwSplitter;

/* Serves any block that is no larger than `largest`. */
GwSplitter *gw_splitter_new(const GwContext *context, const GwProblem *largest);
void gw_splitter_free(GwSplitter *splitter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwSplitter, gw_splitter_free)

/* The pieces that some optimal order runs one after the other, with tests by their `origin`. They
 * last until the next call. If the run is stopped they are as valid, but coarser. */
const GwPiece *gw_split(GwSplitter *splitter, const GwBlock *block, guint *n_pieces,
                        GwEffort *effort);
