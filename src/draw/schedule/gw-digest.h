/* What a machine runs, in brief: a row for each group of tests whose names start alike, such as a
 * file's, which shows when they run. A setup counts with the test that it precedes. */
#pragma once

#include "draw/gw-canvas.h"
#include "model/gw-schedule.h"

typedef struct GwDigest GwDigest;

/* The graph's folds by name, opened where the time goes, in at most `most_rows`. NULL if the names
 * have no structure to go by, or the machine is idle. It borrows `schedule`. */
GwDigest *gw_digest_new(const GwSchedule *schedule, guint machine, guint most_rows);
void gw_digest_free(GwDigest *digest);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwDigest, gw_digest_free)

typedef struct {
  const char *name;
  guint n_tests;
  GwAmount time; /* with the setups */
} GwDigestRow;

/* Of GwDigestRow. */
const GArray *gw_digest_rows(const GwDigest *digest);

double gw_digest_height(const GwDigest *digest, const GwCanvas *canvas);
void gw_digest_paint(const GwDigest *digest, const GwCanvas *canvas);
