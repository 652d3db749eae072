/* Cholesky's factorisation, a band of rows at a time, since LAPACK's could not be stopped.
 *
 * If it runs to its end in floating point, A + E = LL' exactly, where no |E(a, b)| is above
 * (size + 1) roundings of sqrt(A(a, a) A(b, b)), to first order and in any order of summing. LL'
 * is never negative, so s'As >= -(size + 1) roundings of (the sum of sqrt(A(a, a)))^2. */
#include "solve/auto/cut-bound/gw-cholesky.h"

#include <float.h>
#include <math.h>

#define BAND 32

typedef double Quad __attribute__((vector_size(32), aligned(8)));

/* One column of the band. Its rows lie side by side, so that they share vector instructions. */
typedef union {
  double rows[BAND];
  Quad quads[BAND / 4];
} Column;

/* A column of the band, less what the columns before it account for. */
typedef Column (*RemainderFunc)(const Column *band, const double *factored_row, guint column);

static inline __attribute__((always_inline)) Column
remainder_of(const Column *band, const double *factored_row, guint column)
{
  Column rest = band[column];

  for (guint earlier = 0; earlier < column; earlier++)
    for (guint i = 0; i < BAND / 4; i++)
      rest.quads[i] -= factored_row[earlier] * band[earlier].quads[i];
  return rest;
}

static Column
remainder_plain(const Column *band, const double *factored_row, guint column)
{
  return remainder_of(band, factored_row, column);
}

static GW_TARGET_AVX2 Column
remainder_avx2(const Column *band, const double *factored_row, guint column)
{
  return remainder_of(band, factored_row, column);
}

struct GwCholesky {
  RemainderFunc remainder_of;
  guint size;
  GwRowFunc fill_row;
  gpointer data;
  guint n_done;
  double root_sum;
  double *triangle;
  Column *band;
};

static gsize
row_start(gsize row)
{
  return row * (row + 1) / 2;
}

gint64
gw_cholesky_bytes(guint size)
{
  return (gint64)(row_start(size) * sizeof(double) + size * sizeof(Column));
}

GwCholesky *
gw_cholesky_new(const GwContext *context, guint size, GwRowFunc fill_row, gpointer data)
{
  GwCholesky *cholesky = g_new0(GwCholesky, 1);

  cholesky->remainder_of =
      gw_context_vectors(context) == GW_VECTORS_PLAIN ? remainder_plain : remainder_avx2;
  cholesky->size = size;
  cholesky->fill_row = fill_row;
  cholesky->data = data;
  cholesky->triangle = g_new(double, row_start(size));
  cholesky->band = g_new(Column, size);
  return cholesky;
}

void
gw_cholesky_free(GwCholesky *cholesky)
{
  g_free(cholesky->triangle);
  g_free(cholesky->band);
  g_free(cholesky);
}

static void
load_band(GwCholesky *cholesky, guint first, guint end)
{
  memset(cholesky->band, 0, end * sizeof(Column));
  for (guint row = first; row < end; row++) {
    double *entries = cholesky->triangle + row_start(row);

    cholesky->fill_row(row, entries, cholesky->data);
    cholesky->root_sum += sqrt(fabs(entries[row]));
    for (guint column = 0; column <= row; column++)
      cholesky->band[column].rows[row - first] = entries[column];
  }
}

GwCholeskyState
gw_cholesky_step(GwCholesky *cholesky, GwEffort *effort)
{
  guint first = cholesky->n_done;
  guint end = MIN(first + BAND, cholesky->size);
  Column *band = cholesky->band;

  *effort += 2 * (GwEffort)end * (end + 2 * BAND);
  load_band(cholesky, first, end);
  for (guint column = 0; column < end; column++) {
    double *row = cholesky->triangle + row_start(column);

    for (guint earlier = 0; column >= first && earlier < column; earlier++)
      row[earlier] = band[earlier].rows[column - first];

    Column rest = cholesky->remainder_of(band, row, column);
    if (column >= first) {
      if (!isgreater(rest.rows[column - first], 0))
        return GW_CHOLESKY_FAILED;
      row[column] = sqrt(rest.rows[column - first]);
    }
    /* Rows of the band above the diagonal get values that nothing reads. */
    for (guint i = 0; i < BAND; i++)
      band[column].rows[i] = rest.rows[i] / row[column];
  }
  cholesky->n_done = end;
  return end < cholesky->size ? GW_CHOLESKY_UNFINISHED : GW_CHOLESKY_DEFINITE;
}

double
gw_cholesky_error(const GwCholesky *cholesky)
{
  /* DBL_EPSILON is two roundings, which covers the higher orders. */
  return (cholesky->size + 1) * DBL_EPSILON * cholesky->root_sum * cholesky->root_sum;
}
