/* A symmetric matrix, and the proof that it is positive definite but for rounding. */
#pragma once

#include "solve/auto/core/gw-context.h"

typedef enum {
  GW_CHOLESKY_UNFINISHED,
  GW_CHOLESKY_DEFINITE,
  GW_CHOLESKY_FAILED,
} GwCholeskyState;

/* Writes the entries of a row from column 0 to the diagonal. */
typedef void (*GwRowFunc)(guint row, double *entries, gpointer data);

typedef struct GwCholesky GwCholesky;

gint64 gw_cholesky_bytes(guint size);

GwCholesky *gw_cholesky_new(const GwContext *context, guint size, GwRowFunc fill_row,
                            gpointer data);
void gw_cholesky_free(GwCholesky *cholesky);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwCholesky, gw_cholesky_free)

/* Factors a few more rows. It must not be called again once it has given a verdict. */
GwCholeskyState gw_cholesky_step(GwCholesky *cholesky, GwEffort *effort);

/* If it is definite: s'As is at least minus this, for every vector s of ones and minus ones. */
double gw_cholesky_error(const GwCholesky *cholesky);
