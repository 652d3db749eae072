#include "app/race-page/gw-race-page.h"

#include "app/exchange/gw-export-dialog.h"
#include "app/race-page/gw-race-view.h"
#include "app/race-page/gw-replay-bar.h"
#include "app/settings/gw-preferences.h"
#include "app/widgets/gw-banner.h"
#include "document/gw-narrowing.h"
#include "export/gw-export-race.h"

#include <math.h>

enum {
  LOOK_EVERY_MS = 100,
  SPACIOUS_WIDTH = 1400,
  SPACIOUS_HEIGHT = 840,
};

struct _GwRacePage {
  GtkBox parent;
  GtkSpinButton *time_limit, *seed;
  GwReplayBar *replay;
  GwBanner *stale, *offer, *narrowed;
  GtkStack *modes, *stack;
  GtkScrolledWindow *scroller;
  GwRaceView *view;
  GwLessonView *lesson;

  GwDocument *document;
  GwRace *race;              /* on show, or NULL */
  GCancellable *cancellable; /* NULL unless it is running */
  guint timer;
};

G_DEFINE_FINAL_TYPE(GwRacePage, gw_race_page, GTK_TYPE_BOX)

static gboolean
is_stale(GwRacePage *self)
{
  return self->race != NULL &&
         gw_narrowing_is_stale(self->document, gw_race_get_campaign(self->race));
}

static gboolean
is_narrowed(GwRacePage *self)
{
  return self->race != NULL &&
         gw_narrowing_is_narrowed(self->document, gw_race_get_campaign(self->race));
}

static guint
count_narrow_lanes(GwRacePage *self)
{
  guint count = 0;

  for (guint lane = 0; lane < gw_race_view_count_lanes(self->view); lane++)
    count += gw_narrowing_helps(self->document, gw_race_view_get_settings(self->view, lane).method);
  return count;
}

static void
show_offer(GwRacePage *self)
{
  guint count =
      is_narrowed(self) || !gw_document_has_tests(self->document) ? 0 : count_narrow_lanes(self);
  g_autofree char *offer = g_strdup_printf(
      ngettext("%u lane has a method that plans only one machine with lasting setups.",
               "%u lanes have methods that plan only one machine with lasting setups.", count),
      count);

  gw_banner_show(self->offer, offer, _("Race on One Machine"));
  gw_banner_show(self->narrowed,
                 _("This race is on one machine with lasting setups, as in the paper."), NULL);
  if (gw_campaign_get_machines(gw_document_get_campaign(self->document)) > 1) {
    gw_banner_add_choice(self->offer, _("Race the Usual Splits"), "race.usual-splits");
    gw_banner_add_choice(self->narrowed, _("Race the Usual Splits"), "race.usual-splits");
  }
  gtk_widget_set_visible(GTK_WIDGET(self->offer), count > 0);
  gtk_widget_set_visible(GTK_WIDGET(self->narrowed), is_narrowed(self));
}

static void
enable_actions(GwRacePage *self)
{
  GtkWidget *widget = GTK_WIDGET(self);
  guint n_lanes = gw_race_view_count_lanes(self->view);

  gtk_widget_action_set_enabled(widget, "race.start", gw_document_has_tests(self->document));
  gtk_widget_action_set_enabled(
      widget, "race.stop", self->cancellable != NULL || gw_replay_bar_is_playing(self->replay));
  gtk_widget_action_set_enabled(widget, "race.add-lane",
                                gw_document_has_tests(self->document) && n_lanes < GW_MAX_LANES);
  gtk_widget_action_set_enabled(widget, "race.remove-lane", n_lanes > GW_MIN_LANES);
  gtk_widget_action_set_enabled(widget, "race.export", self->race != NULL);
}

static void
show_moment(GwRacePage *self)
{
  if (self->race == NULL)
    return;

  GwRaceScene *scene = gw_race_scene_new(self->race, gw_replay_bar_get_seconds(self->replay));
  if (self->cancellable == NULL && isinf(scene->until))
    gw_replay_bar_offer(self->replay,
                        gw_trace_first_seconds(scene->series, scene->standings.n_lanes),
                        scene->standings.seconds);
  gw_replay_bar_show_time(self->replay, scene->standings.seconds);
  gw_race_view_show_scene(self->view, scene);
  enable_actions(self);
}

static void
update(GwRacePage *self)
{
  if (self->race == NULL) {
    gw_race_view_show_ready(self->view, gw_document_get_campaign(self->document));
    gw_replay_bar_show_time(self->replay, NAN);
  }
  if (is_stale(self))
    gw_banner_show(self->stale, _("This race is stale: the campaign has changed since."),
                   gw_document_has_tests(self->document) ? _("Race Again") : NULL);
  else
    gtk_widget_set_visible(GTK_WIDGET(self->stale), FALSE);
  show_offer(self);
  gtk_stack_set_visible_child_name(
      self->stack, self->race != NULL || gw_document_has_tests(self->document) ? "race" : "empty");
  enable_actions(self);
}

static gboolean
look_at_race(gpointer data)
{
  if (gtk_widget_get_mapped(GTK_WIDGET(GW_RACE_PAGE(data)->view)))
    show_moment(data);
  return G_SOURCE_CONTINUE;
}

static void
stop_watching(GwRacePage *self)
{
  g_clear_handle_id(&self->timer, g_source_remove);
  g_clear_object(&self->cancellable);
}

/* The lanes end by themselves, and the last of them frees the race. */
static void
abandon_race(GwRacePage *self)
{
  g_cancellable_cancel(self->cancellable);
  stop_watching(self);
  g_clear_pointer(&self->race, gw_race_unref);
}

static void
forget_race(GwRacePage *self)
{
  abandon_race(self);
  gw_replay_bar_withdraw(self->replay);
  update(self);
}

/* The only error is that every lane refused, and each lane shows its own reason. */
static void
finish_race(GObject *source, GAsyncResult *task, gpointer data)
{
  g_autoptr(GwRacePage) self = data;

  gw_race_execute_finish(task, NULL);
  if (g_task_get_cancellable(G_TASK(task)) != self->cancellable)
    return;
  stop_watching(self);
  show_moment(self);
}

static void
start_race_on(GwRacePage *self, GwCampaign *campaign)
{
  GwSettings lanes[GW_MAX_LANES];
  guint n_lanes = gw_race_view_count_lanes(self->view);

  gtk_spin_button_update(self->time_limit);
  gtk_spin_button_update(self->seed);
  for (guint lane = 0; lane < n_lanes; lane++) {
    lanes[lane] = gw_race_view_get_settings(self->view, lane);
    lanes[lane].time_limit = gtk_spin_button_get_value(self->time_limit);
    lanes[lane].seed = (guint32)gtk_spin_button_get_value(self->seed);
  }
  forget_race(self);

  self->race = gw_race_new(campaign, lanes, n_lanes);
  self->cancellable = g_cancellable_new();
  /* Below the priority of drawing, so that a slow frame delays the next look and nothing else. */
  self->timer =
      g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, LOOK_EVERY_MS, look_at_race, self, NULL);
  show_offer(self);
  show_moment(self);
  gw_race_execute_async(self->race, self->cancellable, finish_race, g_object_ref(self));
}

/* All lanes get the same campaign, or their totals could not be compared. */
static void
start_narrowed(GwRacePage *self)
{
  start_race_on(self, gw_narrowing_get(self->document));
}

/* Whoever is looking at a narrowed race has taken the offer, and is not asked again. */
static void
start_race(GwRacePage *self)
{
  if (is_narrowed(self) && count_narrow_lanes(self) > 0)
    start_narrowed(self);
  else
    start_race_on(self, gw_document_get_campaign(self->document));
}

static void
race_usual_splits(GtkWidget *widget, const char *action, GVariant *unused)
{
  gw_race_view_set_lanes(GW_RACE_PAGE(widget)->view,
                         (const char *[]){"auto", "listed", "chunks", "longest", NULL});
  start_race(GW_RACE_PAGE(widget));
}

GwResult *
gw_race_page_get_best_result(GwRacePage *self)
{
  return gw_race_view_get_best_result(self->view);
}

typedef struct {
  GwRace *race;
  double seconds;
} Exported;

static GBytes *
render_race(gpointer subject, GwFormat format, const GwExportOptions *options,
            GCancellable *cancellable, GError **error)
{
  const Exported *exported = subject;

  return gw_export_race(exported->race, exported->seconds, format, options, error);
}

static void
free_exported(gpointer subject)
{
  gw_race_unref(((Exported *)subject)->race);
  g_free(subject);
}

gboolean
gw_race_page_export(GwRacePage *self)
{
  if (gtk_stack_get_visible_child(self->modes) == GTK_WIDGET(self->lesson))
    return gw_lesson_view_export_step(self->lesson);
  if (self->race == NULL)
    return FALSE;

  Exported *exported = g_new(Exported, 1);
  gw_replay_bar_pause(self->replay);
  *exported = (Exported){gw_race_ref(self->race), gw_replay_bar_get_seconds(self->replay)};
  gw_export_dialog_present(self, self->document,
                           &(GwExport){.title = _("Export Race"),
                                       .suffix = C_("file name", "race"),
                                       .formats = GW_RACE_FORMATS,
                                       .is_stale = is_stale(self),
                                       .render = render_race,
                                       .subject = exported,
                                       .free_subject = free_exported});
  return TRUE;
}

static void
start(GtkWidget *widget, const char *action, GVariant *unused)
{
  start_race(GW_RACE_PAGE(widget));
}

static void
stop(GtkWidget *widget, const char *action, GVariant *unused)
{
  GwRacePage *self = GW_RACE_PAGE(widget);

  g_cancellable_cancel(self->cancellable);
  gw_replay_bar_pause(self->replay);
}

static void
add_lane(GtkWidget *widget, const char *action, GVariant *unused)
{
  gw_race_view_add_lane(GW_RACE_PAGE(widget)->view);
}

static void
remove_lane(GtkWidget *widget, const char *action, GVariant *lane)
{
  gw_race_view_remove_lane(GW_RACE_PAGE(widget)->view, g_variant_get_uint32(lane));
}

static void export(GtkWidget *widget, const char *action, GVariant *unused)
{
  gw_race_page_export(GW_RACE_PAGE(widget));
}

/* A race that is running goes on, and is there on the way back. */
void
gw_race_page_show_lesson(GwRacePage *self)
{
  gtk_stack_set_visible_child(self->modes, GTK_WIDGET(self->lesson));
}

static void
enter_lesson(GtkWidget *widget, const char *action, GVariant *unused)
{
  gw_race_page_show_lesson(GW_RACE_PAGE(widget));
}

static void
leave_lesson(GtkWidget *widget, const char *action, GVariant *unused)
{
  gtk_stack_set_visible_child_name(GW_RACE_PAGE(widget)->modes, "race");
}

/* A window that fills a projector is read from the back of the room, so its text grows. */
static void
fit_text(GwRacePage *self)
{
  if (gtk_widget_get_width(GTK_WIDGET(self)) >= SPACIOUS_WIDTH &&
      gtk_widget_get_height(GTK_WIDGET(self)) >= SPACIOUS_HEIGHT)
    gtk_widget_add_css_class(GTK_WIDGET(self->view), "spacious");
  else
    gtk_widget_remove_css_class(GTK_WIDGET(self->view), "spacious");
}

void
gw_race_page_bind(GwRacePage *self, GwDocument *document)
{
  self->document = g_object_ref(document);
  gw_lesson_view_bind(self->lesson, document);
  gw_follow(document, "replaced", forget_race, self);
  gw_follow(document, "changed", update, self);
  gw_follow(self->view, "lanes-changed", forget_race, self);
  gw_follow(self->replay, "moved", show_moment, self);
}

static void
gw_race_page_unroot(GtkWidget *widget)
{
  abandon_race(GW_RACE_PAGE(widget));
  GTK_WIDGET_CLASS(gw_race_page_parent_class)->unroot(widget);
}

static void
gw_race_page_finalize(GObject *object)
{
  g_clear_object(&GW_RACE_PAGE(object)->document);
  G_OBJECT_CLASS(gw_race_page_parent_class)->finalize(object);
}

static void
gw_race_page_class_init(GwRacePageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = gw_race_page_finalize;
  widget_class->unroot = gw_race_page_unroot;
  g_type_ensure(GW_TYPE_BANNER);
  g_type_ensure(GW_TYPE_LESSON_VIEW);
  g_type_ensure(GW_TYPE_RACE_VIEW);
  g_type_ensure(GW_TYPE_REPLAY_BAR);
  gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("race-page/race-page.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwRacePage, time_limit);
  gtk_widget_class_bind_template_child(widget_class, GwRacePage, seed);
  gtk_widget_class_bind_template_child(widget_class, GwRacePage, replay);
  gtk_widget_class_bind_template_child(widget_class, GwRacePage, stale);
  gtk_widget_class_bind_template_child(widget_class, GwRacePage, modes);
  gtk_widget_class_bind_template_child(widget_class, GwRacePage, lesson);
  gtk_widget_class_bind_template_child(widget_class, GwRacePage, stack);
  gtk_widget_class_bind_template_child(widget_class, GwRacePage, scroller);
  gtk_widget_class_bind_template_child(widget_class, GwRacePage, view);
  gtk_widget_class_bind_template_child(widget_class, GwRacePage, offer);
  gtk_widget_class_bind_template_child(widget_class, GwRacePage, narrowed);
  gtk_widget_class_bind_template_callback(widget_class, start_race);
  gtk_widget_class_bind_template_callback(widget_class, start_narrowed);
  gtk_widget_class_install_action(widget_class, "race.usual-splits", NULL, race_usual_splits);
  gtk_widget_class_install_action(widget_class, "race.start", NULL, start);
  gtk_widget_class_install_action(widget_class, "race.stop", NULL, stop);
  gtk_widget_class_install_action(widget_class, "race.add-lane", NULL, add_lane);
  gtk_widget_class_install_action(widget_class, "race.remove-lane", "u", remove_lane);
  gtk_widget_class_install_action(widget_class, "race.export", NULL, export);
  gtk_widget_class_install_action(widget_class, "race.lesson", NULL, enter_lesson);
  gtk_widget_class_install_action(widget_class, "race.leave-lesson", NULL, leave_lesson);
}

static void
gw_race_page_init(GwRacePage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  gw_ui_set_up_spin(self->time_limit);
  gw_ui_set_up_spin(self->seed);
  gw_follow(gtk_scrolled_window_get_hadjustment(self->scroller), "changed", fit_text, self);
  gw_follow(gtk_scrolled_window_get_vadjustment(self->scroller), "changed", fit_text, self);
  g_settings_bind(gw_preferences(), "race-time-limit", self->time_limit, "value",
                  G_SETTINGS_BIND_DEFAULT);
}
