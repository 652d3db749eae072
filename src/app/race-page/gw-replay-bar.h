/* Plays a finished race slowly, or scrubs through it, on the plot's log scale. Signal: moved. */
#pragma once

#include "app/widgets/gw-ui.h"

#define GW_TYPE_REPLAY_BAR (gw_replay_bar_get_type())
G_DECLARE_FINAL_TYPE(GwReplayBar, gw_replay_bar, GW, REPLAY_BAR, GtkBox)

/* Offers the time from `first` to `last` seconds, and stands at its end. */
void gw_replay_bar_offer(GwReplayBar *self, double first, double last);

/* There is nothing to replay, for now. */
void gw_replay_bar_withdraw(GwReplayBar *self);

/* INFINITY at the end, and while there is nothing to replay. */
double gw_replay_bar_get_seconds(GwReplayBar *self);

/* The time that the bar reads; NAN for none. */
void gw_replay_bar_show_time(GwReplayBar *self, double seconds);

gboolean gw_replay_bar_is_playing(GwReplayBar *self);
void gw_replay_bar_pause(GwReplayBar *self);
