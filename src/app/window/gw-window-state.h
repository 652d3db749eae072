#pragma once

#include "app/plan-page/gw-plan-page.h"
#include "app/race-page/gw-race-page.h"
#include "app/solve-page/gw-solve-page.h"
#include "app/widgets/gw-banner.h"
#include "app/window/gw-window.h"
#include "document/gw-draft.h"

typedef void (*GwWindowStep)(GwWindow *self);

/* A campaign on its way into the window. */
typedef struct {
  GwCampaign *campaign;
  GwOrigin origin;
  gboolean modified; /* it exists nowhere else, so closing must ask */
  char *notes;       /* or NULL */
} GwArrival;

struct _GwWindow {
  AdwApplicationWindow parent;
  GtkStack *content;
  AdwViewStack *pages;
  GtkWidget *switcher, *history_buttons, *file_buttons, *title_box, *modified_mark;
  GtkLabel *title_label;
  GMenu *recent_menu;
  GwBanner *notes, *comparison, *changed_on_disk;
  GwPlanPage *plan;
  GwSolvePage *solve;
  GwRacePage *race;

  GwDocument *document;
  GwDraft *draft;

  GwArrival arrival;      /* waits here while the user is asked about unsaved work */
  GwWindowStep next_step; /* follows that question, or the save that it led to */
  GwLoaded *imported;     /* until its best order has been compared with the test runner's own */
  gboolean is_saving;
  GFile *watched;
  GFileMonitor *monitor;
};

/* gw-window.c */

gboolean gw_window_has_campaign(GwWindow *self);
void gw_window_update(GwWindow *self);

/* gw-window-actions.c */

void gw_window_add_actions(GwWindow *self);
void gw_window_enable_actions(GwWindow *self);

/* gw-window-open.c */

/* Replaces the open campaign, after asking about unsaved work. It copies `arrival`. */
void gw_window_take(GwWindow *self, const GwArrival *arrival);
void gw_window_clear_arrival(GwWindow *self);
void gw_window_open_example(GwWindow *self, const char *name);
void gw_window_reload(GwWindow *self);
void gw_window_compare_with_runner(GwWindow *self, GwPlanner *planner);

/* gw-window-save.c */

void gw_window_save(GwWindow *self);
void gw_window_save_as(GwWindow *self);

/* Calls `next_step` once no unsaved work would be lost unasked; never, if the user cancels. */
void gw_window_confirm_discard(GwWindow *self, GwWindowStep next_step);

/* Watches the document's file, to warn when something else changes it. */
void gw_window_watch_file(GwWindow *self);
