/* What one machine does, as bars side by side. */
#pragma once

#include "draw/gw-axis.h"
#include "draw/gw-marks.h"
#include "model/gw-schedule.h"

/* Thinner bars merge into columns this wide, split by the time that each kind takes in them. */
#define GW_THINNEST_BAR 3

typedef struct {
  const GwSchedule *schedule;
  guint machine;
  GwTimeAxis axis;
  GwRect row; /* only what lies across it is drawn; the caller clips */
  const GwMarks *marks;
  const guint *group_of; /* by place on the machine, to draw the bars of `group` alone; or NULL */
  guint group;
} GwTrackScene;

/* The slots that lie across the row: from `*first` to before the one returned. */
guint gw_track_find_visible(const GwTrackScene *scene, guint *first);

/* Where a slot's bar is, perhaps far outside the row. */
GwRect gw_track_bar(const GwTrackScene *scene, guint slot);

/* A bar cut a little outside `plot`, which keeps deep zooms within Cairo's range. */
GwRect gw_track_cut(GwRect bar, GwRect plot, double overhang);

/* One slot as a box with all its marks. */
void gw_track_paint_slot(const GwCanvas *canvas, GwRect bar, const GwSlot *slot, double opacity);

void gw_track_paint_bars(const GwTrackScene *scene, const GwCanvas *canvas);

/* Names inside the bars that have room, upright in those that are tall. */
void gw_track_paint_names(const GwTrackScene *scene, const GwCanvas *canvas);

/* What a bar is called, and how that is shortened so that it stays unlike its neighbours. */
const char *gw_track_label(const GwCampaign *campaign, const GwItem *item, GwTextStyle *style);

/* A rule with the machine's name and figures. Returns the height. On a canvas with no Cairo context
 * it only measures. */
double gw_track_paint_heading(const GwSchedule *schedule, const GwCanvas *canvas, guint machine,
                              double top);
