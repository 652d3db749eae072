/* The work of filling in a GwCapacity: a run of `auto` for each count, under the goal finish. */
#pragma once

#include "solve/capacity/gw-capacity.h"
#include "solve/gw-settings.h"

#define GW_DEFAULT_UP_TO 16

typedef struct {
  GwSettings settings; /* the time limit is for all counts together */
  guint up_to;         /* every count up to this one gets a row */

  /* Leaves out the counts that cannot be put to use, and adds larger ones until the knee shows and
   * the deadline is met. */
  gboolean chooses_range;
  guint in_use;      /* a count that then gets a row in any case, or 0 */
  GwAmount deadline; /* the counts that decide it get more time; or GW_NO_DEADLINE */
} GwSurveyOptions;

GwSurveyOptions gw_survey_options_default(void);

typedef struct GwSurvey GwSurvey;

/* Goes on from `start`, which is a gw_capacity_new() or the outcome of an earlier survey. */
GwSurvey *gw_survey_new(GwCapacity *start, const GwSurveyOptions *options);
GwSurvey *gw_survey_ref(GwSurvey *survey);
void gw_survey_unref(GwSurvey *survey);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwSurvey, gw_survey_unref)

/* Does the work, once. Past the time limit, a count still gets the usual splits. Cancelling is no
 * error: the rows so far remain, and there is at least one. */
gboolean gw_survey_execute(GwSurvey *survey, GCancellable *cancellable, GError **error);

/* The same in a thread of its own. */
void gw_survey_execute_async(GwSurvey *survey, GCancellable *cancellable,
                             GAsyncReadyCallback callback, gpointer user_data);
gboolean gw_survey_execute_finish(GAsyncResult *task, GError **error);

/* Both may be called from any thread, during the survey or after it. */
GwCapacity *gw_survey_peek(GwSurvey *survey);
char *gw_survey_describe_progress(GwSurvey *survey);
