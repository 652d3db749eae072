/* The ant colony and branch and bound on one small campaign, recorded from their own events.
 *
 * A step of the lesson is one step of each method, which is about the same work: one test added to
 * an order, with a look at all those that are left. A method that has ended stays at its end. */
#pragma once

#include "solve/lesson/gw-colony-log.h"
#include "solve/lesson/gw-tree-log.h"

typedef struct {
  GwSettings colony;
  GwSettings tree;
} GwLessonSettings;

/* A depth-first search from nothing, against a colony that a class can follow: few ants, trails
 * that change visibly, and chances that are a plain product. */
GwLessonSettings gw_lesson_settings_default(void);

typedef enum {
  GW_CUTS_NONE,
  GW_CUTS_BOUND = 1 << 0,
  GW_CUTS_DOMINANCE = 1 << 1,
  GW_CUTS_BOTH = GW_CUTS_BOUND | GW_CUTS_DOMINANCE,
} GwCuts;

/* The nodes that a search visits. */
typedef struct {
  guint64 nodes;
  gboolean is_exact; /* or else it visits more */
} GwEffort;

/* Immutable, so threads may share it. */
typedef struct {
  GwCampaign *campaign;
  GwProblem *problem;
  GwLessonSettings settings;
  GwText labels[GW_LESSON_MOST_TESTS]; /* the tests' names if all are short, or else letters */

  GwColonyLog colony;
  GwTreeLog tree;
  guint last_step; /* the ending; step 0 is the introduction */

  /* To compare with. */
  GwLessonOrder greedy, listed;
  GwEffort efforts[GW_CUTS_BOTH + 1]; /* of the same search with other GwCuts */
} GwLesson;

/* Whether the campaign has the right number of tests. */
gboolean gw_lesson_fits(const GwCampaign *campaign);

/* Runs both methods. The campaign must fit, and must not change afterwards. One that goes beyond
 * the paper's model is refused. */
GwLesson *gw_lesson_new(GwCampaign *campaign, const GwLessonSettings *settings,
                        GCancellable *cancellable, GError **error);
GwLesson *gw_lesson_ref(GwLesson *lesson);
void gw_lesson_unref(GwLesson *lesson);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwLesson, gw_lesson_unref)

GwCuts gw_lesson_cuts(const GwLesson *lesson);

/* Whether that side's best total fell in the step. */
gboolean gw_lesson_colony_improves(const GwLesson *lesson, guint step);
gboolean gw_lesson_tree_improves(const GwLesson *lesson, guint step);

/* The next step after `step` in which either does, or else the last. */
guint gw_lesson_next_improvement(const GwLesson *lesson, guint step);

/* A cost, a time or a weight of the problem, as a bare number in the campaign's terms. */
GwText gw_lesson_cost_text(const GwLesson *lesson, gint64 cost);
GwText gw_lesson_time_text(const GwLesson *lesson, gint64 time);
GwText gw_lesson_weight_text(const GwLesson *lesson, guint test);
