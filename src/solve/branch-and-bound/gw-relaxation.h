/* The lower bound of a node of the tree. */
#pragma once

#include "solve/gw-prefix.h"

typedef struct GwRelaxation GwRelaxation;

GwRelaxation *gw_relaxation_new(const GwProblem *problem);
void gw_relaxation_free(GwRelaxation *relaxation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwRelaxation, gw_relaxation_free)

/* No order that begins with `prefix` costs less. For a complete order, it is the cost. */
gint64 gw_relaxation_bound(GwRelaxation *relaxation, const GwPrefix *prefix);
