/* A run of the ant colony, kept step by step. */
#pragma once

#include "solve/gw-settings.h"
#include "solve/lesson/gw-lesson-order.h"

/* In the order in which a generation goes through them. */
typedef enum {
  GW_COLONY_START,
  GW_COLONY_CHOICE,
  GW_COLONY_REVERSAL,
  GW_COLONY_EVAPORATION,
  GW_COLONY_DEPOSIT,
  GW_COLONY_END,
} GwColonyPhase;

/* Pheromone by [from][to]. The row after the last test's is the nest. */
typedef struct {
  double level[GW_LESSON_MOST_TESTS + 1][GW_LESSON_MOST_TESTS];
} GwTrails;

typedef struct {
  GwColonyPhase phase;
  guint generation, ant; /* from 1 */
  GwLessonOrder order;   /* the one in hand, after the step */
  GwLessonOrder best;
  guint trails; /* after the step; read them with gw_colony_log_trails() */

  /* A choice, by test. The chance is negative for a test that was no candidate. */
  double chance[GW_LESSON_MOST_TESTS];
  gint64 time[GW_LESSON_MOST_TESTS]; /* with its open setups */

  /* A reversal: its positions, which are equal if none helped. */
  guint start, end;
  GwLessonOrder before;

  double amount; /* of a deposit */
} GwColonyStep;

typedef struct {
  GArray *steps; /* GwColonyStep, from GW_COLONY_START to GW_COLONY_END */
  GArray *trails;
  double strongest; /* the highest level at any time */
} GwColonyLog;

gboolean gw_colony_log_record(GwColonyLog *log, const GwProblem *problem,
                              const GwSettings *settings, GCancellable *cancellable,
                              GError **error);
void gw_colony_log_clear(GwColonyLog *log);

/* Past the end, it is the end. */
static inline const GwColonyStep *
gw_colony_log_at(const GwColonyLog *log, guint step)
{
  return &g_array_index(log->steps, GwColonyStep, MIN(step, log->steps->len - 1));
}

static inline const GwTrails *
gw_colony_log_trails(const GwColonyLog *log, guint step)
{
  return &g_array_index(log->trails, GwTrails, gw_colony_log_at(log, step)->trails);
}
