/* A race in words, the same in the window, on the terminal and in files. */
#pragma once

#include "solve/gw-race.h"

/* Who found the best order first and who proved it, as of `standings`. */
char *gw_race_verdict(GwRace *race, const GwStandings *standings);

/* Says that the lanes take turns on the cores, or NULL if each has its own. */
char *gw_race_describe_crowding(guint n_lanes);

/* A method's running time, down to microseconds: "40 µs", "1.2 s". */
GwText gw_race_time_text(double seconds);
