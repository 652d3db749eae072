/* The pheromone on each step from one test to the next. Row `n_tests` is the nest, where every ant
 * starts. */
#pragma once

#include "solve/gw-progress.h"

typedef struct GwPheromone GwPheromone;

gsize gw_pheromone_bytes(guint n_tests);

/* Every step starts at level 1. */
GwPheromone *gw_pheromone_new(guint n_tests);
void gw_pheromone_free(GwPheromone *pheromone);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwPheromone, gw_pheromone_free)

/* Leaves `amount` on each step of an order. Ants sense it after the next update. */
void gw_pheromone_deposit(GwPheromone *pheromone, const guint *order, double amount);

/* Ends a generation, and evaporates the share `rho` ahead of the next one's deposits. */
void gw_pheromone_update(GwPheromone *pheromone, double alpha, double rho, GwProgress *progress);

/* By next test. */
const double *gw_pheromone_levels(const GwPheromone *pheromone, guint from);

/* By next test: level^alpha, up to a factor. Never 0. */
const double *gw_pheromone_appeal(const GwPheromone *pheromone, guint from);

GwInsight *gw_pheromone_picture(const GwPheromone *pheromone, guint64 generation);
