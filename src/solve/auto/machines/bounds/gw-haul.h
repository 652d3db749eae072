/* Given a price for each unit, how much can one machine earn in a given time? */
#pragma once

#include "solve/auto/machines/gw-fleet.h"

/* It also answers for this many earlier times, evenly spaced. */
#define GW_HAUL_STEPS 8

typedef struct {
  const double *prices;
  double time;
  double step;   /* between the earlier times */
  double target; /* what to show that no machine exceeds; a lower one takes longer */
  GwEffort most_effort;
} GwHaulQuestion;

typedef struct {
  gboolean is_complete;       /* or else the effort ran out, and `most` says nothing */
  gboolean is_beaten;         /* some set may exceed the target */
  double most[GW_HAUL_STEPS]; /* no set earns more by `time` - i x `step` */
  const double *presence;     /* by unit: its part in the sets that came closest */
  GwEffort used;
} GwHaulAnswer;

typedef struct GwHaul GwHaul;

/* The setups of `units` last. */
GwHaul *gw_haul_new(GwFleet *fleet, const GwProblem *units);
void gw_haul_free(GwHaul *haul);

/* The answer holds until the next question. */
GwHaulAnswer gw_haul_ask(GwHaul *haul, const GwHaulQuestion *question);
