/* A schedule as PDF pages to work from: the overview, then each machine's steps with their times.
 * Safe in any thread. */
#pragma once

#include "model/gw-schedule.h"

#include <gio/gio.h>

typedef enum {
  GW_PAPER_A4,
  GW_PAPER_LETTER,
} GwPaper;

/* That of the locale. */
GwPaper gw_paper_default(void);

/* A sheet lists no more steps than this, and says so. */
#define GW_MOST_STEPS_ON_SHEET 200000

typedef struct {
  const GwSchedule *schedule;
  const char *title;
  const char *captions[2]; /* or NULL */
  GwPaper paper;
} GwRunSheet;

GBytes *gw_run_sheet_render(const GwRunSheet *sheet, GCancellable *cancellable, GError **error);
