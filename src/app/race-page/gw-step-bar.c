#include "app/race-page/gw-step-bar.h"

#include "solve/lesson/gw-narration.h"

#include <math.h>

enum {
  SHORTEST_PAUSE_MS = 50
};

/* Steps a second, as the drop-down lists them. */
static const double speeds[] = {0.25, 0.5, 1, 2, 5, 20, 100, 1000};

struct _GwStepBar {
  GtkBox parent;
  GtkButton *play;
  GtkRange *scale;
  GtkLabel *position;
  GtkDropDown *speed;

  GwLesson *lesson; /* or NULL */
  guint timer;      /* 0 while paused */
};

G_DEFINE_FINAL_TYPE(GwStepBar, gw_step_bar, GTK_TYPE_BOX)

static guint moved_signal;

guint
gw_step_bar_get_step(GwStepBar *self)
{
  return (guint)round(gtk_range_get_value(self->scale));
}

static gboolean
is_at_end(GwStepBar *self)
{
  return self->lesson == NULL || gw_step_bar_get_step(self) >= self->lesson->last_step;
}

static void
show_state(GwStepBar *self)
{
  GtkWidget *widget = GTK_WIDGET(self);
  const char *name = self->timer != 0 ? _("Pause") : _("Play");
  guint step = gw_step_bar_get_step(self);
  GwText position = self->lesson != NULL ? gw_narrate_position(self->lesson, step) : (GwText){""};

  gtk_button_set_icon_name(self->play, self->timer != 0 ? "media-playback-pause-symbolic"
                                                        : "media-playback-start-symbolic");
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->play), name);
  gw_name_for_screen_readers(self->play, name);
  gtk_label_set_text(self->position, position.text);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->scale), GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT,
                                 position.text, -1);
  gtk_widget_set_sensitive(widget, self->lesson != NULL);
  gtk_widget_action_set_enabled(widget, "step.start", step > 0);
  gtk_widget_action_set_enabled(widget, "step.back", step > 0);
  gtk_widget_action_set_enabled(widget, "step.on", !is_at_end(self));
  gtk_widget_action_set_enabled(widget, "step.improvement", !is_at_end(self));
  gtk_widget_action_set_enabled(widget, "step.end", !is_at_end(self));
}

static void
announce(GwStepBar *self)
{
  show_state(self);
  g_signal_emit(self, moved_signal, 0);
}

void
gw_step_bar_pause(GwStepBar *self)
{
  g_clear_handle_id(&self->timer, g_source_remove);
  show_state(self);
}

static double
chosen_speed(GwStepBar *self)
{
  return speeds[gtk_drop_down_get_selected(self->speed)];
}

static gboolean
advance(gpointer data)
{
  GwStepBar *self = data;

  gtk_range_set_value(self->scale, gw_step_bar_get_step(self) +
                                       fmax(1, chosen_speed(self) * SHORTEST_PAUSE_MS / 1000));
  if (is_at_end(self))
    gw_step_bar_pause(self);
  return G_SOURCE_CONTINUE;
}

/* Below the priority of drawing, so that a slow machine plays slower rather than skipping frames.
 */
static void
start_timer(GwStepBar *self)
{
  g_clear_handle_id(&self->timer, g_source_remove);
  self->timer = g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE,
                                   (guint)fmax(SHORTEST_PAUSE_MS, 1000 / chosen_speed(self)),
                                   advance, self, NULL);
  show_state(self);
}

static void
follow_speed(GwStepBar *self)
{
  if (self->timer != 0)
    start_timer(self);
}

static void
go_to(GwStepBar *self, double step)
{
  gw_step_bar_pause(self);
  gtk_range_set_value(self->scale, step);
}

static void
go_to_start(GwStepBar *self)
{
  go_to(self, 0);
}

static void
go_back(GwStepBar *self)
{
  go_to(self, gw_step_bar_get_step(self) - 1.0);
}

static void
go_on(GwStepBar *self)
{
  go_to(self, gw_step_bar_get_step(self) + 1);
}

static void
go_to_improvement(GwStepBar *self)
{
  go_to(self, gw_lesson_next_improvement(self->lesson, gw_step_bar_get_step(self)));
}

static void
go_to_end(GwStepBar *self)
{
  go_to(self, self->lesson->last_step);
}

static void
toggle_play(GwStepBar *self)
{
  if (self->timer != 0) {
    gw_step_bar_pause(self);
    return;
  }
  if (is_at_end(self))
    go_to_start(self);
  start_timer(self);
}

static void
speed_up(GwStepBar *self)
{
  gtk_drop_down_set_selected(
      self->speed, MIN(gtk_drop_down_get_selected(self->speed) + 1, G_N_ELEMENTS(speeds) - 1));
}

static void
slow_down(GwStepBar *self)
{
  gtk_drop_down_set_selected(self->speed, MAX(gtk_drop_down_get_selected(self->speed), 1) - 1);
}

/* A presenter's remote sends Page Up and Page Down. */
static const struct {
  const char *action;
  const char *keys;
  void (*run)(GwStepBar *self);
} commands[] = {
    {"step.start", "Home", go_to_start},
    {"step.back", "Left|Page_Up|BackSpace", go_back},
    {"step.on", "Right|Page_Down", go_on},
    {"step.improvement", "n|<Control>Right", go_to_improvement},
    {"step.end", "End", go_to_end},
    {"step.play", "space|p", toggle_play},
    {"step.pause", "Escape", gw_step_bar_pause},
    {"step.faster", "plus|equal|KP_Add", speed_up},
    {"step.slower", "minus|KP_Subtract", slow_down},
};

static void
activate(GtkWidget *widget, const char *action, GVariant *unused)
{
  GwStepBar *self = GW_STEP_BAR(widget);

  for (guint i = 0; i < G_N_ELEMENTS(commands) && self->lesson != NULL; i++)
    if (g_str_equal(action, commands[i].action))
      commands[i].run(self);
}

/* A key is used up even where it does nothing, or an arrow at the end would move the focus. */
static gboolean
press_key(GtkWidget *widget, GVariant *action, gpointer self)
{
  activate(self, g_variant_get_string(action, NULL), NULL);
  return GW_STEP_BAR(self)->lesson != NULL;
}

void
gw_step_bar_add_keys(GwStepBar *self, GtkShortcutController *keys)
{
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
    gtk_shortcut_controller_add_shortcut(
        keys, gtk_shortcut_new_with_arguments(gtk_shortcut_trigger_parse_string(commands[i].keys),
                                              gtk_callback_action_new(press_key, self, NULL), "s",
                                              commands[i].action));
}

void
gw_step_bar_set_lesson(GwStepBar *self, GwLesson *lesson)
{
  guint last = lesson != NULL ? lesson->last_step : 0;
  guint step =
      self->lesson != NULL && is_at_end(self) ? last : MIN(gw_step_bar_get_step(self), last);

  g_clear_pointer(&self->lesson, gw_lesson_unref);
  if (lesson != NULL) {
    self->lesson = gw_lesson_ref(lesson);
    /* As wide as it will get, so that the slider stays put. */
    gtk_label_set_width_chars(self->position,
                              (int)g_utf8_strlen(gw_narrate_position(lesson, last).text, -1));
  } else {
    gw_step_bar_pause(self);
  }
  gtk_adjustment_configure(gtk_range_get_adjustment(self->scale), step, 0, last, 1, 1, 0);
  announce(self);
}

static gboolean
pause_for_user(GwStepBar *self)
{
  gw_step_bar_pause(self);
  return GDK_EVENT_PROPAGATE;
}

static void
gw_step_bar_unmap(GtkWidget *widget)
{
  gw_step_bar_pause(GW_STEP_BAR(widget));
  GTK_WIDGET_CLASS(gw_step_bar_parent_class)->unmap(widget);
}

static void
gw_step_bar_finalize(GObject *object)
{
  g_clear_handle_id(&GW_STEP_BAR(object)->timer, g_source_remove);
  g_clear_pointer(&GW_STEP_BAR(object)->lesson, gw_lesson_unref);
  G_OBJECT_CLASS(gw_step_bar_parent_class)->finalize(object);
}

static void
gw_step_bar_class_init(GwStepBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = gw_step_bar_finalize;
  widget_class->unmap = gw_step_bar_unmap;
  moved_signal = g_signal_new("moved", GW_TYPE_STEP_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                              G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              GW_RESOURCE("race-page/lesson-step-bar.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwStepBar, play);
  gtk_widget_class_bind_template_child(widget_class, GwStepBar, scale);
  gtk_widget_class_bind_template_child(widget_class, GwStepBar, position);
  gtk_widget_class_bind_template_child(widget_class, GwStepBar, speed);
  gtk_widget_class_bind_template_callback(widget_class, announce);
  gtk_widget_class_bind_template_callback(widget_class, pause_for_user);
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
    gtk_widget_class_install_action(widget_class, commands[i].action, NULL, activate);
}

static void
gw_step_bar_init(GwStepBar *self)
{
  g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);

  gtk_widget_init_template(GTK_WIDGET(self));
  for (guint i = 0; i < G_N_ELEMENTS(speeds); i++)
    /* Translators: a speed in steps a second, such as "5/s". Keep it short. */
    gtk_string_list_take(titles, g_strdup_printf(_("%s/s"), gw_number_text(speeds[i], 2).text));
  gtk_drop_down_set_model(self->speed, G_LIST_MODEL(titles));
  while (chosen_speed(self) < 1)
    speed_up(self);
  gw_follow(self->speed, "notify::selected", follow_speed, self);
  show_state(self);
}
