/* Random campaigns, by the scheme of Chao and Lin, section 6.1, and wider ones built on it. */
#pragma once

#include "model/gw-campaign.h"

#define GW_MAX_GENERATED_VALUE 1000000000

/* Whole numbers from `least` to `most`, equally likely. */
typedef struct {
  guint least;
  guint most;
} GwRange;

typedef struct {
  guint tests;
  guint setups;
  double density; /* the chance that a given test requires a given setup */
  GwRange test_duration;
  GwRange setup_duration;
  GwRange weight;
  guint32 seed;

  /* Beyond the paper; zeros ask for none of it. None of it changes what the fields above make. */
  guint machines;
  gboolean has_goal;
  GwGoal goal;
  guint transient; /* further setups, which do not last */
  guint kinds;     /* of those, such as firmware and wiring: a test requires one of each kind */
  guint cleanups;  /* further tests, each of which undoes one of the lasting setups */
} GwRecipe;

typedef struct {
  const char *id;
  const char *title; /* untranslated */
  GwRecipe recipe;
} GwPreset;

/* The first GW_N_PAPER_PRESETS are the paper's sizes, smallest first. */
#define GW_N_PAPER_PRESETS 6
const GwPreset *gw_presets(guint *n_presets);

/* The paper's density and ranges, with seed 1. */
GwRecipe gw_recipe_paper(guint tests, guint setups);

gboolean gw_recipe_check(const GwRecipe *recipe, GError **error);

/* The same recipe gives the same campaign on every machine. */
GwCampaign *gw_generate(const GwRecipe *recipe, GError **error);
