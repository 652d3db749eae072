/* A result's JSON, read back for what a runner needs: which tests each machine runs, in order. */
#pragma once

#include <glib.h>

typedef struct {
  const char *name;
  guint machine; /* from 0 */
  gboolean is_cleanup;
} GwPlannedTest;

typedef struct {
  guint n_machines;
  GArray *tests; /* GwPlannedTests, each machine's in running order; a cleanup may be there often */
  GStringChunk *names;
} GwPlanFile;

GwPlanFile *gw_plan_file_read(const char *text, GError **error);
void gw_plan_file_free(GwPlanFile *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwPlanFile, gw_plan_file_free)
