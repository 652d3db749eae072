#include "app/race-page/gw-race-view.h"

#include "app/charts/gw-plot.h"
#include "app/race-page/gw-lane-view.h"
#include "app/settings/gw-preferences.h"
#include "draw/gw-axis.h"
#include "draw/race/gw-lane.h"
#include "solve/comparison/gw-verdict.h"
#include "solve/gw-summary.h"

#include <math.h>

struct _GwRaceView {
  GtkBox parent;
  GtkLabel *verdict, *crowding;
  GtkBox *track;
  GwPlot *axis, *trace;

  GwLaneView *lanes[GW_MAX_LANES]; /* those past n_lanes are hidden */
  guint n_lanes;
  gboolean is_rearranging;
  gboolean is_wider;  /* whether the campaign is past the paper's model */
  GwRaceScene *scene; /* or NULL */
};

G_DEFINE_FINAL_TYPE(GwRaceView, gw_race_view, GTK_TYPE_BOX)

static guint lanes_changed_signal;

static GwMethodEditor *
editor_of(GwRaceView *self, guint lane)
{
  return gw_lane_view_get_editor(self->lanes[lane]);
}

guint
gw_race_view_count_lanes(GwRaceView *self)
{
  return self->n_lanes;
}

GwSettings
gw_race_view_get_settings(GwRaceView *self, guint lane)
{
  return gw_method_editor_get_settings(editor_of(self, lane));
}

static void
show_lanes(GwRaceView *self)
{
  g_autofree char *crowding = gw_race_describe_crowding(self->n_lanes);

  for (guint lane = 0; lane < GW_MAX_LANES; lane++)
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->lanes[lane])),
                           lane < self->n_lanes);
  gtk_label_set_text(self->crowding, crowding != NULL ? crowding : "");
  gtk_widget_set_visible(GTK_WIDGET(self->crowding), crowding != NULL);
}

static void
store_lanes(GwRaceView *self)
{
  if (self->is_rearranging)
    return;

  g_auto(GStrv) texts = g_new0(char *, self->n_lanes + 1);
  for (guint lane = 0; lane < self->n_lanes; lane++)
    texts[lane] = gw_method_editor_dup_text(editor_of(self, lane));
  g_settings_set_strv(gw_preferences(), "race-lanes", (const char *const *)texts);
  show_lanes(self);
  g_signal_emit(self, lanes_changed_signal, 0);
}

static gboolean
is_racing(GwRaceView *self, const char *method_id)
{
  for (guint lane = 0; lane < self->n_lanes; lane++)
    if (g_str_equal(gw_race_view_get_settings(self, lane).method->id, method_id))
      return TRUE;
  return FALSE;
}

static void
append_lane(GwRaceView *self, const char *text)
{
  self->is_rearranging = TRUE;
  gw_method_editor_set_text(editor_of(self, self->n_lanes++), text);
  self->is_rearranging = FALSE;
}

/* Of a family that is not yet in the race, where there is one. */
static const char *
suggest_method(GwRaceView *self)
{
  static const char *const families[][GW_MAX_LANES] = {{"auto", "ip-ordering", "aco", "bb-best"},
                                                       {"auto", "longest", "chunks", "listed"}};
  const char *const *ids = families[self->is_wider];
  guint choice = 0;

  while (choice + 1 < GW_MAX_LANES && is_racing(self, ids[choice]))
    choice++;
  return ids[choice];
}

static void
fill_lanes(GwRaceView *self, const char *const *texts)
{
  self->n_lanes = 0;
  while (self->n_lanes < GW_MAX_LANES && texts[self->n_lanes] != NULL)
    append_lane(self, texts[self->n_lanes]);
  while (self->n_lanes < GW_MIN_LANES)
    append_lane(self, suggest_method(self));
}

void
gw_race_view_set_lanes(GwRaceView *self, const char *const *texts)
{
  fill_lanes(self, texts);
  store_lanes(self);
}

void
gw_race_view_add_lane(GwRaceView *self)
{
  g_return_if_fail(self->n_lanes < GW_MAX_LANES);

  append_lane(self, suggest_method(self));
  store_lanes(self);
  gtk_widget_child_focus(GTK_WIDGET(self->lanes[self->n_lanes - 1]), GTK_DIR_TAB_FORWARD);
}

void
gw_race_view_remove_lane(GwRaceView *self, guint lane)
{
  g_return_if_fail(self->n_lanes > GW_MIN_LANES && lane < self->n_lanes);

  guint end = self->n_lanes;
  self->n_lanes = lane;
  for (guint next = lane + 1; next < end; next++) {
    g_autofree char *text = gw_method_editor_dup_text(editor_of(self, next));

    append_lane(self, text);
  }
  if (lane == self->n_lanes)
    gtk_widget_child_focus(GTK_WIDGET(self->lanes[lane - 1]), GTK_DIR_TAB_FORWARD);
  store_lanes(self);
}

static void
show(GwRaceView *self, GwRaceScene *scene, const char *verdict)
{
  g_clear_pointer(&self->scene, gw_race_scene_free);
  self->scene = scene;
  gw_ui_set_wrapping_text(self->verdict, verdict);
  for (guint lane = 0; lane < GW_MAX_LANES; lane++)
    if (lane < self->n_lanes || scene == NULL)
      gw_lane_view_show(self->lanes[lane], scene);
  gtk_widget_set_size_request(GTK_WIDGET(self->axis), -1,
                              (int)gw_axis_height(gw_chart_get_canvas(GW_CHART(self->axis))));
  gtk_widget_queue_draw(GTK_WIDGET(self->axis));
  gtk_widget_queue_draw(GTK_WIDGET(self->trace));
}

void
gw_race_view_show_ready(GwRaceView *self, const GwCampaign *campaign)
{
  g_autofree char *size = gw_summary_size(campaign);
  /* Translators: %s is the campaign's size, such as "12 tests, 5 setups". */
  g_autofree char *question = g_strdup_printf(
      _("Which method finds the best order first, and which proves it? The campaign has %s."),
      size);

  self->is_wider = gw_campaign_model(campaign) != GW_MODEL_RESULTS;
  show(self, NULL, question);
}

void
gw_race_view_show_scene(GwRaceView *self, GwRaceScene *scene)
{
  g_autofree char *verdict = gw_race_headline(scene->race, &scene->standings);

  show(self, scene, verdict);
}

GwResult *
gw_race_view_get_best_result(GwRaceView *self)
{
  if (self->scene == NULL || self->scene->standings.finder == GW_NO_LANE)
    return NULL;
  return self->scene->standings.lanes[self->scene->standings.finder].result;
}

static void
paint_axis(const GwCanvas *canvas, gpointer owner)
{
  const GwRaceScene *scene = GW_RACE_VIEW(owner)->scene;

  if (scene != NULL)
    gw_lane_paint_axis(canvas, &scene->standings);
}

static void
paint_trace(const GwCanvas *canvas, gpointer owner)
{
  const GwRaceScene *scene = GW_RACE_VIEW(owner)->scene;

  if (scene == NULL || isnan(gw_trace_first_seconds(scene->series, scene->standings.n_lanes)))
    gw_canvas_text(canvas, (GwRect){0, 0, canvas->width, canvas->height},
                   _("Each lane’s best total and lower bound are plotted here over time."),
                   GW_TEXT_CENTER, canvas->palette.muted);
  else
    gw_trace_paint(canvas, scene->series, scene->standings.n_lanes, scene->until);
}

static void
gw_race_view_finalize(GObject *object)
{
  g_clear_pointer(&GW_RACE_VIEW(object)->scene, gw_race_scene_free);
  G_OBJECT_CLASS(gw_race_view_parent_class)->finalize(object);
}

static void
gw_race_view_class_init(GwRaceViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = gw_race_view_finalize;
  lanes_changed_signal = g_signal_new("lanes-changed", GW_TYPE_RACE_VIEW, G_SIGNAL_RUN_LAST, 0,
                                      NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_type_ensure(GW_TYPE_PLOT);
  gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("race-page/race-view.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwRaceView, verdict);
  gtk_widget_class_bind_template_child(widget_class, GwRaceView, crowding);
  gtk_widget_class_bind_template_child(widget_class, GwRaceView, track);
  gtk_widget_class_bind_template_child(widget_class, GwRaceView, axis);
  gtk_widget_class_bind_template_child(widget_class, GwRaceView, trace);
}

static void
gw_race_view_init(GwRaceView *self)
{
  g_auto(GStrv) stored = g_settings_get_strv(gw_preferences(), "race-lanes");

  gtk_widget_init_template(GTK_WIDGET(self));
  gw_plot_set_painter(self->axis, paint_axis, self);
  gw_plot_set_painter(self->trace, paint_trace, self);
  for (guint lane = 0; lane < GW_MAX_LANES; lane++) {
    GtkBox *row = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));

    self->lanes[lane] = gw_lane_view_new(lane);
    gw_follow(editor_of(self, lane), "changed", store_lanes, self);
    gtk_box_append(row, GTK_WIDGET(self->lanes[lane]));
    gtk_box_append(row, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
    gtk_box_append(self->track, GTK_WIDGET(row));
  }

  fill_lanes(self, (const char *const *)stored);
  show_lanes(self);
}
