/* What the colony tells a listener, as it happens. */
#pragma once

#include "solve/ant/gw-pheromone.h"

typedef enum {
  GW_ANT_SETS_OUT, /* a generation begins, and all its ants will sense these levels */
  GW_ANT_EVAPORATED,
  GW_ANT_CHOSE,
  GW_ANT_TRIED_REVERSALS, /* all that start at one position */
  GW_ANT_DEPOSITED,
} GwAntEventKind;

typedef struct {
  GwAntEventKind kind;
  const GwPheromone *pheromone; /* NULL for a choice and for reversals */
  const guint *order;           /* after the event; for a choice, the tests before it */

  /* A choice. */
  const guint *candidates;
  const double *wheel; /* their shares of the roulette wheel, summed up */
  guint n_candidates;
  guint pick; /* an index into both */

  /* The positions that were reversed. They are equal if no reversal helped. */
  guint start, end;

  double amount; /* of a deposit, on each step of `order` */
} GwAntEvent;

typedef struct {
  void (*hear)(const GwAntEvent *event, gpointer data);
  gpointer data;
} GwAntListener;

/* A macro, so that no event is made while nobody listens. The arguments are its fields. */
#define gw_ant_tell(listener, ...)                                                                 \
  G_STMT_START                                                                                     \
  {                                                                                                \
    if (G_UNLIKELY((listener) != NULL))                                                            \
      (listener)->hear(&(GwAntEvent){__VA_ARGS__}, (listener)->data);                              \
  }                                                                                                \
  G_STMT_END
