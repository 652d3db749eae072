#include "app/race-page/gw-lane-view.h"

#include "app/charts/gw-plot.h"
#include "draw/race/gw-lane.h"
#include "draw/race/gw-working.h"
#include "solve/comparison/gw-option-words.h"
#include "solve/comparison/gw-verdict.h"

struct _GwLaneView {
  GtkGrid parent;
  GtkMenuButton *choose;
  GwMethodEditor *editor;
  GtkActionable *remove;
  GtkLabel *title, *options, *total, *state, *finding, *effort, *note;
  GwPlot *badge, *schedule, *working;

  guint position;
  GwResult *result; /* on show, or NULL */
  GwAmount span;
};

G_DEFINE_FINAL_TYPE(GwLaneView, gw_lane_view, GTK_TYPE_GRID)

static void
paint_badge(const GwCanvas *canvas, gpointer owner)
{
  gw_lane_paint_badge(canvas, GW_LANE_VIEW(owner)->position);
}

static void
paint_schedule(const GwCanvas *canvas, gpointer owner)
{
  gw_lane_paint_schedule(canvas, GW_LANE_VIEW(owner)->result, GW_LANE_VIEW(owner)->span);
}

static void
paint_working(const GwCanvas *canvas, gpointer owner)
{
  GwLaneView *self = owner;

  gw_working_paint(canvas, self->result, self->position);
}

/* A label that is given its own text again would still be laid out anew. */
static void
set_text(GtkLabel *label, const char *text)
{
  if (!g_str_equal(gtk_label_get_text(label), text))
    gtk_label_set_text(label, text);
}

/* Charts are the dearest part of a frame, so they are drawn again only if they have changed. */
static void
show_charts(GwLaneView *self, GwResult *result, GwAmount span)
{
  g_autoptr(GwResult) old = g_steal_pointer(&self->result);

  gtk_widget_set_visible(GTK_WIDGET(self->schedule), result != NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->working), result != NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->note), result == NULL);
  if (result == NULL)
    return;

  self->result = gw_result_ref(result);
  if (old == NULL || old->schedule != result->schedule || old->finished != result->finished ||
      span != self->span)
    gtk_widget_queue_draw(GTK_WIDGET(self->schedule));
  self->span = span;
  if (old == NULL || old->insight != result->insight || result->insight == NULL) {
    g_autofree char *description = gw_working_describe(result);

    gw_name_for_screen_readers(self->working, description);
    gtk_widget_queue_draw(GTK_WIDGET(self->working));
  }
}

static gboolean
explain_working(GwLaneView *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  g_autofree char *description = self->result != NULL ? gw_working_describe(self->result) : NULL;

  gtk_tooltip_set_text(tooltip, description);
  return description != NULL;
}

static void
show_words(GwLaneView *self, const GwLaneWords *words, gboolean has_proved)
{
  set_text(self->total, words->total);
  set_text(self->state, words->state);
  set_text(self->finding, words->finding);
  set_text(self->effort, words->effort);
  gtk_widget_set_visible(GTK_WIDGET(self->finding), *words->finding != '\0');
  gtk_widget_set_visible(GTK_WIDGET(self->effort), *words->effort != '\0');
  if (has_proved)
    gtk_widget_add_css_class(GTK_WIDGET(self->state), "success");
  else
    gtk_widget_remove_css_class(GTK_WIDGET(self->state), "success");
}

static void
introduce_method(GwLaneView *self)
{
  GwSettings settings = gw_method_editor_get_settings(self->editor);
  g_autofree char *options = gw_option_words_describe_changes(&settings);

  set_text(self->title, _(settings.method->title));
  set_text(self->options, options);
  gtk_widget_set_visible(GTK_WIDGET(self->options), *options != '\0');
  set_text(self->note, _(settings.method->summary));
  show_words(self, &(GwLaneWords){"", _("Ready"), "", ""}, FALSE);
  show_charts(self, NULL, 0);
}

void
gw_lane_view_show(GwLaneView *self, const GwRaceScene *scene)
{
  if (scene == NULL) {
    introduce_method(self);
    return;
  }

  const GwLaneStanding *standing = &scene->standings.lanes[self->position];
  g_auto(GwLaneWords) words = gw_race_describe_lane(&scene->standings, self->position);
  g_autofree char *refusal = gw_ui_sentence(standing->refusal != NULL ? standing->refusal : "");

  set_text(self->note, refusal);
  show_words(self, &words,
             standing->result != NULL && standing->result->status == GW_STATUS_OPTIMAL);
  show_charts(self, standing->result, gw_lane_span(&scene->standings));
}

GwMethodEditor *
gw_lane_view_get_editor(GwLaneView *self)
{
  return self->editor;
}

static void
close_editor(GwLaneView *self)
{
  gtk_menu_button_popdown(self->choose);
}

/* In GTK 4.8 a popover no longer closes on a click elsewhere once a drop-down inside it was open.
 */
static gboolean
close_on_outside_press(GwLaneView *self, GdkEvent *event)
{
  GdkEventType type = gdk_event_get_event_type(event);
  GdkSurface *window = gtk_native_get_surface(gtk_widget_get_native(GTK_WIDGET(self)));

  if ((type != GDK_BUTTON_PRESS && type != GDK_TOUCH_BEGIN) ||
      gdk_event_get_surface(event) != window)
    return GDK_EVENT_PROPAGATE;
  close_editor(self);
  return GDK_EVENT_STOP;
}

GwLaneView *
gw_lane_view_new(guint position)
{
  GwLaneView *self = g_object_new(GW_TYPE_LANE_VIEW, NULL);
  g_autofree char *lane = g_strdup_printf(_("Lane %u"), position + 1);
  g_autofree char *method = g_strdup_printf(_("Method of Lane %u"), position + 1);
  g_autofree char *schedule = g_strdup_printf(_("Best schedule of lane %u"), position + 1);

  self->position = position;
  gw_name_for_screen_readers(self->badge, lane);
  gw_name_for_screen_readers(self->schedule, schedule);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->choose), method);
  gtk_actionable_set_action_target(self->remove, "u", position);
  gtk_actionable_set_action_name(self->remove, "race.remove-lane");
  return self;
}

static void
gw_lane_view_finalize(GObject *object)
{
  g_clear_pointer(&GW_LANE_VIEW(object)->result, gw_result_unref);
  G_OBJECT_CLASS(gw_lane_view_parent_class)->finalize(object);
}

static void
gw_lane_view_class_init(GwLaneViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = gw_lane_view_finalize;
  g_type_ensure(GW_TYPE_METHOD_EDITOR);
  g_type_ensure(GW_TYPE_PLOT);
  gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("race-page/race-lane.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwLaneView, choose);
  gtk_widget_class_bind_template_child(widget_class, GwLaneView, editor);
  gtk_widget_class_bind_template_child(widget_class, GwLaneView, remove);
  gtk_widget_class_bind_template_child(widget_class, GwLaneView, title);
  gtk_widget_class_bind_template_child(widget_class, GwLaneView, options);
  gtk_widget_class_bind_template_child(widget_class, GwLaneView, total);
  gtk_widget_class_bind_template_child(widget_class, GwLaneView, state);
  gtk_widget_class_bind_template_child(widget_class, GwLaneView, finding);
  gtk_widget_class_bind_template_child(widget_class, GwLaneView, effort);
  gtk_widget_class_bind_template_child(widget_class, GwLaneView, note);
  gtk_widget_class_bind_template_child(widget_class, GwLaneView, badge);
  gtk_widget_class_bind_template_child(widget_class, GwLaneView, schedule);
  gtk_widget_class_bind_template_child(widget_class, GwLaneView, working);
  gtk_widget_class_bind_template_callback(widget_class, close_editor);
  gtk_widget_class_bind_template_callback(widget_class, explain_working);
}

static void
gw_lane_view_init(GwLaneView *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  gpointer presses = gw_ui_add_controller(gtk_menu_button_get_popover(self->choose),
                                          gtk_event_controller_legacy_new());
  gtk_event_controller_set_propagation_phase(presses, GTK_PHASE_CAPTURE);
  gtk_event_controller_set_propagation_limit(presses, GTK_LIMIT_NONE);
  gw_follow(presses, "event", close_on_outside_press, self);
  gw_plot_set_painter(self->badge, paint_badge, self);
  gw_plot_set_painter(self->schedule, paint_schedule, self);
  gw_plot_set_painter(self->working, paint_working, self);
}
