/* What the parts of the window share. gw-window.c owns it and calls the actions, which call
 * opening, which calls saving. None calls back: the window follows them through signals. */
#pragma once

#include "app/capacity-page/gw-capacity-page.h"
#include "app/plan-page/gw-plan-page.h"
#include "app/race-page/gw-race-page.h"
#include "app/solve-page/gw-solve-page.h"
#include "app/widgets/gw-banner.h"
#include "document/gw-draft.h"

typedef struct _GwWindow GwWindow;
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
  GwCapacityPage *capacity;

  GwDocument *document;
  GwDraft *draft;

  GwArrival arrival;      /* waits here while the user is asked about unsaved work */
  GwWindowStep next_step; /* follows that question, or the save that it led to */
  GwLoaded *imported;     /* until its best order has been compared with the test runner's own */
  gboolean is_saving;
  GFile *watched;
  GFileMonitor *monitor;
  gboolean has_warned_of_change; /* so that a dismissed warning does not return with the focus */
};

static inline gboolean
gw_window_has_campaign(GwWindow *self)
{
  return gtk_stack_get_visible_child(self->content) == GTK_WIDGET(self->pages);
}
