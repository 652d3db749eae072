/* The experiment of Chao and Lin, section 6: three campaigns of each size, solved by each variant
 * of each method in turn. */
#pragma once

#include "model/gw-generator.h"
#include "solve/gw-run.h"

#define GW_CAMPAIGNS_PER_SIZE 3

typedef enum {
  GW_VARIANT_POSITION,
  GW_VARIANT_SEQUENCE,
  GW_VARIANT_ORDERING,
  GW_VARIANT_DFS_PLAIN,
  GW_VARIANT_DFS_BOUND,
  GW_VARIANT_DFS,
  GW_VARIANT_BFS,
  GW_VARIANT_BEST,
  GW_VARIANT_ACO,
  GW_VARIANT_DFS_ACO,
  GW_VARIANT_BFS_ACO,
  GW_VARIANT_BEST_ACO,
  GW_VARIANT_AUTO,
  GW_N_VARIANTS,
} GwVariant;

/* As in the paper's tables: "DFS+ACO". */
const char *gw_variant_name(GwVariant variant);

typedef struct {
  GwRecipe recipe;
  GwResult *results[GW_N_VARIANTS]; /* NULL for a run that a stop cut short or prevented */
} GwStudyRow;

typedef struct {
  GwSettings common; /* its time limit, seed and threads apply to every run */
  GwStudyRow rows[GW_N_PAPER_PRESETS * GW_CAMPAIGNS_PER_SIZE];
  guint n_rows;
  int n_done; /* runs; atomic, and the only field to read while the study executes */
} GwStudy;

/* Takes the paper's sizes up to `most_tests`. The campaigns of a size have the seed of `common`
 * and the next two. As in a race, 0 threads means one. */
GwStudy *gw_study_new(const GwSettings *common, guint most_tests);
void gw_study_free(GwStudy *study);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwStudy, gw_study_free)

/* Cancelling is no error: the runs that were complete stay. */
gboolean gw_study_execute(GwStudy *study, GCancellable *cancellable, GError **error);

/* How far a variant's total lies above the row's least, as a fraction of that. */
double gw_study_deviation(const GwStudyRow *row, GwVariant variant);
