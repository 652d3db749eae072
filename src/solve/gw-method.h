/* What a method is, and the table of them all. Panels, help texts and validation derive from it. */
#pragma once

#include "model/compiled/gw-problem.h"
#include "solve/gw-progress.h"

typedef struct GwSettings GwSettings;

typedef enum {
  GW_OPTION_SWITCH,
  GW_OPTION_INTEGER,
  GW_OPTION_REAL,
  GW_OPTION_CHOICE,
} GwOptionType;

/* Titles, help and summaries are marked with N_(); translate them where they are shown. */
typedef struct {
  const char *key;
  GwOptionType type;
  const char *title;
  const char *help;
  double standard; /* the default: 0 or 1 for a switch, an index for a choice */
  double least;
  double most;
  const char *const *choices; /* ends with NULL */
} GwOption;

/* Reports orders and bounds to `progress`, and returns when done or when it says stop. A proof is a
 * bound that equals the best cost. Returns FALSE only to refuse the problem. */
typedef gboolean (*GwMethodFunc)(const GwProblem *problem, const GwSettings *settings,
                                 GwProgress *progress, GError **error);

typedef struct {
  const char *id;
  const char *title;
  const char *summary; /* one sentence on what it is good for */
  GwModel plans;       /* a campaign that asks for more is refused before `solve` sees it */
  GwMethodFunc solve;
  const GwOption *options;
  guint n_options;
} GwMethod;

/* The default method is the first. */
guint gw_method_count(void);
const GwMethod *gw_method_nth(guint position);
const GwMethod *gw_method_find(const char *id, GError **error);

/* Fails with what the method cannot plan, and which methods can. */
gboolean gw_method_check_model(const GwMethod *method, GwModel model, GError **error);
