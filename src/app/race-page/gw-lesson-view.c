#include "app/race-page/gw-lesson-view.h"

#include "app/background/gw-background-job.h"
#include "app/charts/gw-plot.h"
#include "app/exchange/gw-export-dialog.h"
#include "app/race-page/gw-lesson-options.h"
#include "app/race-page/gw-step-bar.h"
#include "app/widgets/gw-banner.h"
#include "document/gw-narrowing.h"
#include "document/gw-storage.h"
#include "draw/stage/gw-slides.h"
#include "draw/stage/gw-stage.h"
#include "solve/ant/gw-ant.h"
#include "solve/lesson/gw-narration.h"

struct _GwLessonView {
  GtkBox parent;
  GwStepBar *steps;
  GwLessonOptions *options;
  GwBanner *note;
  GtkStack *stack;
  AdwStatusPage *offer;
  GtkWidget *example, *export;
  GwPlot *stage;

  GwDocument *document;
  GwLesson *lesson;       /* on show, or NULL */
  gboolean wants_example; /* in place of a campaign that does not fit */
  gboolean
      is_outdated; /* the campaign or the options have changed since the last recording began */
  gboolean is_recording;
};

G_DEFINE_FINAL_TYPE(GwLessonView, gw_lesson_view, GTK_TYPE_BOX)

static void
paint_stage(const GwCanvas *canvas, gpointer owner)
{
  GwLessonView *self = owner;

  if (self->lesson != NULL)
    gw_stage_paint(canvas, self->lesson, gw_step_bar_get_step(self->steps));
}

static void
show_step(GwLessonView *self)
{
  g_autofree char *words = self->lesson != NULL
                               ? gw_narrate_step(self->lesson, gw_step_bar_get_step(self->steps))
                               : g_strdup(_("Lesson"));

  gw_name_for_screen_readers(self->stage, words);
  gtk_widget_queue_draw(GTK_WIDGET(self->stage));
}

static void
show_lesson(GwLessonView *self, GwLesson *lesson)
{
  g_clear_pointer(&self->lesson, gw_lesson_unref);
  self->lesson = lesson != NULL ? gw_lesson_ref(lesson) : NULL;
  gtk_widget_set_sensitive(self->export, lesson != NULL);
  gw_step_bar_set_lesson(self->steps, lesson);
}

static gboolean
campaign_fits(GwLessonView *self)
{
  return gw_lesson_fits(gw_document_get_campaign(self->document));
}

static void
show_page(GwLessonView *self, gboolean has_stage)
{
  const char *name = has_stage ? "stage" : "offer";

  gtk_widget_set_sensitive(GTK_WIDGET(self->options), has_stage);
  if (g_strcmp0(gtk_stack_get_visible_child_name(self->stack), name) == 0)
    return;
  gtk_stack_set_visible_child_name(self->stack, name);
  if (gtk_widget_get_mapped(GTK_WIDGET(self)))
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void
show_offer(GwLessonView *self, const char *title, const char *reason)
{
  g_autofree char *markup = g_markup_escape_text(reason, -1);

  adw_status_page_set_title(self->offer, title);
  adw_status_page_set_description(self->offer, markup);
  gtk_widget_set_visible(GTK_WIDGET(self->note), FALSE);
  show_lesson(self, NULL);
  show_page(self, FALSE);
}

static void
explain_size(GwLessonView *self)
{
  guint n_tests = gw_campaign_count(gw_document_get_campaign(self->document), GW_KIND_TEST);
  g_autofree char *reason =
      g_strdup_printf(_("A lesson follows %d to %d tests, and this campaign has %s. The example "
                        "leaves your campaign as it is."),
                      GW_LESSON_LEAST_TESTS, GW_LESSON_MOST_TESTS, gw_number_text(n_tests, 0).text);

  show_offer(self,
             n_tests > GW_LESSON_MOST_TESTS ? _("Too Many Tests to Follow")
                                            : _("Too Few Tests to Order"),
             reason);
}

typedef struct {
  GwCampaign *campaign; /* NULL for the example */
  GwLessonSettings settings;
  GwLesson *lesson;
} Recording;

static void
free_recording(gpointer data)
{
  Recording *recording = data;

  g_clear_pointer(&recording->campaign, gw_campaign_unref);
  g_clear_pointer(&recording->lesson, gw_lesson_unref);
  g_free(recording);
}

static GwCampaign *
read_example(GCancellable *cancellable, GError **error)
{
  g_autoptr(GFile) file =
      g_file_new_for_uri("resource://" GW_RESOURCE("examples/" GW_LESSON_EXAMPLE ".json"));
  GwOrigin origin = {0};
  g_autoptr(GwLoaded) loaded = gw_storage_open(file, &origin, cancellable, error);

  gw_origin_clear(&origin);
  return loaded != NULL ? gw_campaign_ref(loaded->campaign) : NULL;
}

static gboolean
record_in_thread(gpointer data, GCancellable *cancellable, GError **error)
{
  Recording *recording = data;

  if (recording->campaign == NULL)
    recording->campaign = read_example(cancellable, error);
  if (recording->campaign != NULL)
    recording->lesson =
        gw_lesson_new(recording->campaign, &recording->settings, cancellable, error);
  return recording->lesson != NULL;
}

static void catch_up(GwLessonView *self);

static void
take_recording(gpointer owner, gpointer data)
{
  GwLessonView *self = owner;

  self->is_recording = FALSE;
  if (self->is_outdated)
    catch_up(self);
  else
    show_lesson(self, ((Recording *)data)->lesson);
}

static gboolean
explain_failure(gpointer owner, gpointer data, const GError *error)
{
  GwLessonView *self = owner;
  g_autofree char *reason = gw_ui_sentence(error->message);

  self->is_recording = FALSE;
  if (self->is_outdated) {
    catch_up(self);
  } else {
    show_offer(self, _("No Lesson on This Campaign"), reason);
    self->is_outdated = TRUE;
  }
  return TRUE;
}

/* Says in the note what the lesson is on, unless that is the campaign as it is. */
static GwCampaign *
choose_campaign(GwLessonView *self)
{
  if (self->wants_example) {
    gw_banner_show(self->note, _("This lesson is on an example, not on your campaign."), NULL);
    return NULL;
  }
  if (gw_narrowing_helps(self->document, &gw_method_aco)) {
    gw_banner_show(self->note,
                   _("These two methods plan one machine with lasting setups, so the lesson takes "
                     "the campaign as that."),
                   NULL);
    return gw_campaign_ref(gw_narrowing_get(self->document));
  }
  gtk_widget_set_visible(GTK_WIDGET(self->note), FALSE);
  return gw_campaign_ref(gw_document_get_campaign(self->document));
}

/* One recording runs at a time. If it is outdated when it ends, the next one starts. */
static void
catch_up(GwLessonView *self)
{
  if (!self->is_outdated || self->is_recording || !gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  self->is_outdated = FALSE;
  if (!self->wants_example && !campaign_fits(self)) {
    explain_size(self);
    return;
  }

  Recording recording = {choose_campaign(self), gw_lesson_options_get_settings(self->options)};
  self->is_recording = TRUE;
  show_page(self, TRUE);
  gw_background_job_start(self, &(GwBackgroundJob){
                                    .title = _("Preparing the Lesson…"),
                                    .failure = _("No Lesson on This Campaign"),
                                    .work = record_in_thread,
                                    .done = take_recording,
                                    .failed = explain_failure,
                                    .data = g_memdup2(&recording, sizeof recording),
                                    .free_data = free_recording,
                                });
}

static void
record_again(GwLessonView *self)
{
  self->is_outdated = TRUE;
  catch_up(self);
}

static void
follow_campaign(GwLessonView *self)
{
  self->wants_example = FALSE;
  show_lesson(self, NULL);
  record_again(self);
}

static void
use_example(GwLessonView *self)
{
  self->wants_example = TRUE;
  record_again(self);
}

void
gw_lesson_view_bind(GwLessonView *self, GwDocument *document)
{
  self->document = g_object_ref(document);
  self->is_outdated = TRUE;
  gw_follow(document, "changed", follow_campaign, self);
}

static GBytes *
render_step(gpointer subject, GwFormat format, const GwExportOptions *options,
            GCancellable *cancellable, GError **error)
{
  const GwLessonStep *shown = subject;
  GwText position = gw_narrate_position(shown->lesson, shown->step);
  GwPicture picture = gw_lesson_picture(shown);

  picture.captions[0] = position.text;
  return gw_export_picture(picture, format, options, error);
}

static GBytes *
render_slides(gpointer subject, GwFormat format, const GwExportOptions *options,
              GCancellable *cancellable, GError **error)
{
  const GwLesson *lesson = ((GwLessonStep *)subject)->lesson;
  const char *name = gw_campaign_get_name(lesson->campaign);

  return gw_slides_render(lesson, *name != '\0' ? name : options->stand_in_title, options->scale,
                          cancellable, error);
}

static void
free_subject(gpointer subject)
{
  gw_lesson_unref(((GwLessonStep *)subject)->lesson);
  g_free(subject);
}

static gboolean
offer_export(GwLessonView *self, GwExport export)
{
  if (self->lesson == NULL)
    return FALSE;

  GwLessonStep shown = {gw_lesson_ref(self->lesson), gw_step_bar_get_step(self->steps)};
  export.subject = g_memdup2(&shown, sizeof shown);
  export.free_subject = free_subject;
  gw_step_bar_pause(self->steps);
  /* Or Space would open the menu again afterwards, rather than play. */
  gtk_widget_grab_focus(GTK_WIDGET(self));
  gw_export_dialog_present(self, self->document, &export);
  return TRUE;
}

gboolean
gw_lesson_view_export_step(GwLessonView *self)
{
  g_autofree char *suffix =
      g_strdup_printf(C_("file name", "step-%u"), gw_step_bar_get_step(self->steps));

  return offer_export(
      self, (GwExport){_("Export Step"), suffix, GW_PICTURE_FORMATS, .render = render_step});
}

static void
export_step(GtkWidget *widget, const char *action, GVariant *unused)
{
  gw_lesson_view_export_step(GW_LESSON_VIEW(widget));
}

static void
export_slides(GtkWidget *widget, const char *action, GVariant *unused)
{
  offer_export(GW_LESSON_VIEW(widget),
               (GwExport){_("Export Slides"), C_("file name", "slides"),
                          GW_FORMAT_BIT(GW_FORMAT_PDF), .render = render_slides});
}

static gboolean
gw_lesson_view_grab_focus(GtkWidget *widget)
{
  GwLessonView *self = GW_LESSON_VIEW(widget);
  gboolean has_stage = gtk_stack_get_visible_child(self->stack) == GTK_WIDGET(self->stage);

  return gtk_widget_grab_focus(has_stage ? GTK_WIDGET(self->stage) : self->example);
}

static void
focus_if_on_show(gpointer data)
{
  g_autoptr(GtkWidget) widget = data;

  if (gtk_widget_get_mapped(widget))
    gtk_widget_grab_focus(widget);
}

/* The keys need the focus, which a stack moves again after it has mapped its page. */
static void
gw_lesson_view_map(GtkWidget *widget)
{
  GTK_WIDGET_CLASS(gw_lesson_view_parent_class)->map(widget);
  catch_up(GW_LESSON_VIEW(widget));
  g_idle_add_once(focus_if_on_show, g_object_ref(widget));
}

static void
gw_lesson_view_finalize(GObject *object)
{
  GwLessonView *self = GW_LESSON_VIEW(object);

  g_clear_pointer(&self->lesson, gw_lesson_unref);
  g_clear_object(&self->document);
  G_OBJECT_CLASS(gw_lesson_view_parent_class)->finalize(object);
}

static void
gw_lesson_view_class_init(GwLessonViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = gw_lesson_view_finalize;
  widget_class->map = gw_lesson_view_map;
  widget_class->grab_focus = gw_lesson_view_grab_focus;
  g_type_ensure(GW_TYPE_BANNER);
  g_type_ensure(GW_TYPE_LESSON_OPTIONS);
  g_type_ensure(GW_TYPE_PLOT);
  g_type_ensure(GW_TYPE_STEP_BAR);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              GW_RESOURCE("race-page/lesson-view.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwLessonView, steps);
  gtk_widget_class_bind_template_child(widget_class, GwLessonView, options);
  gtk_widget_class_bind_template_child(widget_class, GwLessonView, note);
  gtk_widget_class_bind_template_child(widget_class, GwLessonView, stack);
  gtk_widget_class_bind_template_child(widget_class, GwLessonView, offer);
  gtk_widget_class_bind_template_child(widget_class, GwLessonView, example);
  gtk_widget_class_bind_template_child(widget_class, GwLessonView, export);
  gtk_widget_class_bind_template_child(widget_class, GwLessonView, stage);
  gtk_widget_class_bind_template_callback(widget_class, use_example);
  gtk_widget_class_install_action(widget_class, "lesson.export-step", NULL, export_step);
  gtk_widget_class_install_action(widget_class, "lesson.export-slides", NULL, export_slides);
}

static void
gw_lesson_view_init(GwLessonView *self)
{
  gpointer keys = gw_ui_add_controller(self, gtk_shortcut_controller_new());

  gtk_widget_init_template(GTK_WIDGET(self));
  gw_plot_set_painter(self->stage, paint_stage, self);
  gw_step_bar_add_keys(self->steps, keys);
  gw_lesson_options_add_keys(self->options, keys);
  gw_follow(gw_ui_add_controller(self->stage, gtk_gesture_click_new()), "pressed",
            gtk_widget_grab_focus, self);
  gw_follow(self->steps, "moved", show_step, self);
  gw_follow(self->options, "changed", record_again, self);
  show_lesson(self, NULL);
}
