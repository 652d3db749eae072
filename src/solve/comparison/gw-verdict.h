/* A race in words, the same in the window, on the terminal and in files. */
#pragma once

#include "solve/comparison/gw-race.h"

/* Who found the best order first and who proved it, as of `standings`. */
char *gw_race_verdict(GwRace *race, const GwStandings *standings);

/* The same with the lanes' titles in place of their labels, for the window and for pictures. */
char *gw_race_headline(GwRace *race, const GwStandings *standings);

/* One lane in words. What does not apply is "". */
typedef struct {
  char *total;   /* "1,234", or the end of the run: "3 min 27 s" */
  char *state;   /* "Proved after 1.2 s" */
  char *finding; /* "Found after 3 ms · 1.2% above the best" */
  char *effort;  /* "Bound 1,200 · 5,120 nodes" */
} GwLaneWords;

GwLaneWords gw_race_describe_lane(const GwStandings *standings, guint lane);
void gw_lane_words_clear(GwLaneWords *words);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwLaneWords, gw_lane_words_clear)

/* Says that the lanes take turns on the cores, or NULL if each has its own. */
char *gw_race_describe_crowding(guint n_lanes);

/* A method's running time, down to microseconds: "40 µs", "1.2 s". */
GwText gw_race_time_text(double seconds);
