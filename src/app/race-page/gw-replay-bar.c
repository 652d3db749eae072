#include "app/race-page/gw-replay-bar.h"

#include "solve/comparison/gw-verdict.h"

#include <math.h>

enum {
  STEP_MS = 50,
  REPLAY_MS = 15000,
};

struct _GwReplayBar {
  GtkBox parent;
  GtkButton *play;
  GtkRange *scale; /* from 0 to 1 */
  GtkLabel *time;

  double first, last;
  guint timer; /* 0 while paused */
};

G_DEFINE_FINAL_TYPE(GwReplayBar, gw_replay_bar, GTK_TYPE_BOX)

static guint moved_signal;

static void
announce(GwReplayBar *self)
{
  g_signal_emit(self, moved_signal, 0);
}

static void
show_state(GwReplayBar *self)
{
  const char *name = self->timer != 0 ? _("Pause Replay") : _("Replay Slowly");

  gtk_button_set_icon_name(self->play, self->timer != 0 ? "media-playback-pause-symbolic"
                                                        : "media-playback-start-symbolic");
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->play), name);
  gw_name_for_screen_readers(self->play, name);
  announce(self);
}

gboolean
gw_replay_bar_is_playing(GwReplayBar *self)
{
  return self->timer != 0;
}

void
gw_replay_bar_pause(GwReplayBar *self)
{
  if (self->timer == 0)
    return;
  g_clear_handle_id(&self->timer, g_source_remove);
  show_state(self);
}

static gboolean
advance(gpointer data)
{
  GwReplayBar *self = data;
  double position = gtk_range_get_value(self->scale) + (double)STEP_MS / REPLAY_MS;

  gtk_range_set_value(self->scale, position);
  if (position >= 1)
    gw_replay_bar_pause(self);
  return G_SOURCE_CONTINUE;
}

static void
toggle_play(GwReplayBar *self)
{
  if (self->timer != 0) {
    gw_replay_bar_pause(self);
    return;
  }
  if (gtk_range_get_value(self->scale) >= 1)
    gtk_range_set_value(self->scale, 0);
  self->timer = g_timeout_add(STEP_MS, advance, self);
  show_state(self);
}

static gboolean
pause_for_user(GwReplayBar *self)
{
  gw_replay_bar_pause(self);
  return GDK_EVENT_PROPAGATE;
}

void
gw_replay_bar_withdraw(GwReplayBar *self)
{
  gw_replay_bar_pause(self);
  gtk_range_set_value(self->scale, 1);
  gtk_widget_set_sensitive(GTK_WIDGET(self->play), FALSE);
  gtk_widget_set_sensitive(GTK_WIDGET(self->scale), FALSE);
}

void
gw_replay_bar_offer(GwReplayBar *self, double first, double last)
{
  /* A race may end before the plot's axis starts, or have nothing to plot. */
  self->first = fmin(first, last / 10);
  self->last = last;
  gtk_widget_set_sensitive(GTK_WIDGET(self->play), last > 0);
  gtk_widget_set_sensitive(GTK_WIDGET(self->scale), last > 0);
}

double
gw_replay_bar_get_seconds(GwReplayBar *self)
{
  double position = gtk_range_get_value(self->scale);

  return position < 1 ? self->first * pow(self->last / self->first, position) : INFINITY;
}

void
gw_replay_bar_show_time(GwReplayBar *self, double seconds)
{
  GwText text = isnan(seconds) ? (GwText){""} : gw_race_time_text(seconds);

  gtk_label_set_text(self->time, text.text);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->scale), GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT,
                                 text.text, -1);
}

static void
gw_replay_bar_unmap(GtkWidget *widget)
{
  gw_replay_bar_pause(GW_REPLAY_BAR(widget));
  GTK_WIDGET_CLASS(gw_replay_bar_parent_class)->unmap(widget);
}

static void
gw_replay_bar_class_init(GwReplayBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  widget_class->unmap = gw_replay_bar_unmap;
  moved_signal = g_signal_new("moved", GW_TYPE_REPLAY_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                              G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              GW_RESOURCE("race-page/race-replay-bar.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwReplayBar, play);
  gtk_widget_class_bind_template_child(widget_class, GwReplayBar, scale);
  gtk_widget_class_bind_template_child(widget_class, GwReplayBar, time);
  gtk_widget_class_bind_template_callback(widget_class, announce);
  gtk_widget_class_bind_template_callback(widget_class, pause_for_user);
  gtk_widget_class_bind_template_callback(widget_class, toggle_play);
}

static void
gw_replay_bar_init(GwReplayBar *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  show_state(self);
  gw_replay_bar_withdraw(self);
}
