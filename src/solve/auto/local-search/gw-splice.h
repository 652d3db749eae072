#pragma once

#include "solve/auto/core/gw-block.h"

/* Rewrites `order` with each stretch of `other` that is cheaper, so that it costs no more than
 * either did. Returns its cost. */
gint64 gw_splice(const GwProblem *problem, guint *order, const guint *other);
