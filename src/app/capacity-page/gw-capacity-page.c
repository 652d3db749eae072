#include "app/capacity-page/gw-capacity-page.h"

#include "app/capacity-page/gw-capacity-view.h"
#include "app/exchange/gw-export-dialog.h"
#include "app/widgets/gw-banner.h"
#include "app/widgets/gw-notices.h"
#include "export/gw-export-capacity.h"
#include "io/results/gw-capacity-files.h"
#include "solve/capacity/gw-survey.h"

enum {
  LOOK_EVERY_MS = 100
};

struct _GwCapacityPage {
  GtkBox parent;
  GtkEntry *deadline_entry;
  GtkSpinButton *up_to, *time_limit;
  GtkLabel *progress;
  GtkSpinner *spinner;
  GwBanner *stale;
  GtkStack *stack;
  AdwStatusPage *failure;
  GwCapacityView *view;

  GwDocument *document;
  GwCapacity *capacity; /* on show, or NULL until the page is next seen */
  GwAmount deadline;
  guint surveyed_up_to;
  gboolean has_failed;

  /* While a survey runs. */
  GwSurvey *survey;
  GCancellable *cancellable;
  guint timer;
};

G_DEFINE_FINAL_TYPE(GwCapacityPage, gw_capacity_page, GTK_TYPE_BOX)

static gboolean
has_rows(GwCapacityPage *self)
{
  return self->capacity != NULL && self->capacity->rows->len > 0 && !self->has_failed;
}

static gboolean
is_stale(GwCapacityPage *self)
{
  return self->capacity != NULL &&
         !gw_capacity_holds_for(self->capacity, gw_document_get_campaign(self->document));
}

static char *
describe_state(GwCapacityPage *self)
{
  if (self->survey != NULL)
    return gw_survey_describe_progress(self->survey);
  if (!has_rows(self))
    return g_strdup("");
  return g_strdup(self->capacity->stopped_by == GW_STOP_USER
                      ? _("Stopped early.")
                      : _("Choose a point or a row to plan for that many machines."));
}

static void
show(GwCapacityPage *self)
{
  GtkWidget *widget = GTK_WIDGET(self);
  gboolean has_tests = gw_document_has_tests(self->document);
  gboolean is_running = self->survey != NULL;
  g_autofree char *progress = describe_state(self);

  if (has_rows(self) && is_stale(self))
    gw_banner_show(self->stale, _("These figures are stale: the campaign has changed since."),
                   _("Plan Again"));
  else
    gtk_widget_set_visible(GTK_WIDGET(self->stale), FALSE);
  gtk_label_set_text(self->progress, progress);
  gtk_spinner_set_spinning(self->spinner, is_running);
  gtk_widget_set_visible(GTK_WIDGET(self->spinner), is_running);
  gw_capacity_view_show(self->view, self->capacity, self->deadline, is_running);
  gtk_stack_set_visible_child_name(self->stack, !has_tests         ? "empty"
                                                : self->has_failed ? "failure"
                                                                   : "capacity");
  gtk_widget_action_set_enabled(widget, "capacity.start", has_tests && !is_running);
  gtk_widget_action_set_enabled(widget, "capacity.stop", is_running);
  gtk_widget_action_set_enabled(widget, "capacity.export", has_rows(self));
}

static void
take_latest(GwCapacityPage *self)
{
  g_autoptr(GwCapacity) earlier = self->capacity;

  self->capacity = gw_survey_peek(self->survey);
}

static gboolean
look_at_survey(gpointer self)
{
  take_latest(self);
  show(self);
  return G_SOURCE_CONTINUE;
}

/* Its thread ends by itself. */
static void
leave_survey(GwCapacityPage *self)
{
  g_cancellable_cancel(self->cancellable);
  g_clear_handle_id(&self->timer, g_source_remove);
  g_clear_object(&self->cancellable);
  g_clear_pointer(&self->survey, gw_survey_unref);
}

static void
finish_survey(GObject *source, GAsyncResult *task, gpointer data)
{
  g_autoptr(GwCapacityPage) self = data;
  g_autoptr(GError) error = NULL;
  gboolean succeeded = gw_survey_execute_finish(task, &error);

  if (g_task_get_cancellable(G_TASK(task)) != self->cancellable)
    return;
  take_latest(self);
  leave_survey(self);
  self->has_failed = !succeeded;
  if (!succeeded) {
    g_autofree char *sentence = gw_ui_sentence(error->message);
    g_autofree char *markup = g_markup_escape_text(sentence, -1);

    adw_status_page_set_description(self->failure, markup);
  }
  show(self);
}

static void
forget(GwCapacityPage *self)
{
  leave_survey(self);
  g_clear_pointer(&self->capacity, gw_capacity_unref);
  self->has_failed = FALSE;
}

/* A bare number is in the unit of the figures on show. */
static gboolean
read_deadline(GwCapacityPage *self, GError **error)
{
  const char *text = gtk_editable_get_text(GTK_EDITABLE(self->deadline_entry));
  GwUnit unit = gw_campaign_get_unit(
      self->capacity != NULL ? self->capacity->campaign : gw_document_get_campaign(self->document));

  self->deadline = GW_NO_DEADLINE;
  return text[strspn(text, " ")] == '\0' || gw_deadline_parse(text, unit, &self->deadline, error);
}

/* Goes on from what is on show, unless that is stale. */
static void
start_survey(GwCapacityPage *self)
{
  GwSurveyOptions options = gw_survey_options_default();

  if (is_stale(self))
    forget(self);
  leave_survey(self);
  if (self->capacity == NULL)
    self->capacity = gw_capacity_new(gw_document_get_campaign(self->document));
  read_deadline(self, NULL);
  gtk_spin_button_update(self->up_to);
  gtk_spin_button_update(self->time_limit);
  options.up_to = self->surveyed_up_to = (guint)gtk_spin_button_get_value(self->up_to);
  options.settings.time_limit = gtk_spin_button_get_value(self->time_limit);
  options.settings.seed = g_random_int();
  options.in_use = gw_campaign_get_machines(gw_document_get_campaign(self->document));
  options.deadline = self->deadline;

  self->has_failed = FALSE;
  self->survey = gw_survey_new(self->capacity, &options);
  self->cancellable = g_cancellable_new();
  self->timer =
      g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, LOOK_EVERY_MS, look_at_survey, self, NULL);
  gw_survey_execute_async(self->survey, self->cancellable, finish_survey, g_object_ref(self));
  show(self);
}

static void
update(GwCapacityPage *self)
{
  if (is_stale(self) && (!has_rows(self) || !gw_document_has_tests(self->document)))
    forget(self);
  else if (is_stale(self))
    g_cancellable_cancel(self->cancellable);
  read_deadline(self, NULL);
  if (self->capacity == NULL && gtk_widget_get_mapped(GTK_WIDGET(self)) &&
      gw_document_has_tests(self->document))
    start_survey(self);
  else
    show(self);
}

/* Half-typed text is no error yet. */
static void
follow_typing(GwCapacityPage *self)
{
  gtk_widget_remove_css_class(GTK_WIDGET(self->deadline_entry), "error");
  update(self);
}

static void
commit_deadline(GwCapacityPage *self)
{
  g_autoptr(GError) error = NULL;

  if (!read_deadline(self, &error)) {
    gtk_widget_add_css_class(GTK_WIDGET(self->deadline_entry), "error");
    gw_notices_show_error(self, error);
  } else if (self->deadline != GW_NO_DEADLINE && self->capacity != NULL) {
    GwDeadlineAnswer answer = gw_capacity_answer(self->capacity, self->deadline);

    if (is_stale(self) || !gw_deadline_answer_is_proved(&answer))
      start_survey(self);
  }
}

static void
follow_range(GwCapacityPage *self)
{
  gtk_spin_button_update(self->up_to);
  if (self->capacity != NULL && gtk_spin_button_get_value(self->up_to) > self->surveyed_up_to)
    start_survey(self);
}

static void
start_afresh(GwCapacityPage *self)
{
  forget(self);
  gtk_editable_set_text(GTK_EDITABLE(self->deadline_entry), "");
}

typedef struct {
  GwCapacity *capacity;
  GwAmount deadline;
} Exported;

static GBytes *
render_capacity(gpointer subject, GwFormat format, const GwExportOptions *options,
                GCancellable *cancellable, GError **error)
{
  const Exported *exported = subject;

  return gw_export_capacity(exported->capacity, exported->deadline, format, options, error);
}

static void
free_exported(gpointer subject)
{
  gw_capacity_unref(((Exported *)subject)->capacity);
  g_free(subject);
}

gboolean
gw_capacity_page_export(GwCapacityPage *self)
{
  if (!has_rows(self))
    return FALSE;

  Exported exported = {gw_capacity_ref(self->capacity), self->deadline};
  gw_export_dialog_present(self, self->document,
                           &(GwExport){.title = _("Export Capacity"),
                                       .suffix = C_("file name", "capacity"),
                                       .formats = GW_CAPACITY_FORMATS,
                                       .is_stale = is_stale(self),
                                       .render = render_capacity,
                                       .subject = g_memdup2(&exported, sizeof exported),
                                       .free_subject = free_exported});
  return TRUE;
}

static void
start(GtkWidget *widget, const char *action, GVariant *unused)
{
  start_survey(GW_CAPACITY_PAGE(widget));
}

static void
stop(GtkWidget *widget, const char *action, GVariant *unused)
{
  g_cancellable_cancel(GW_CAPACITY_PAGE(widget)->cancellable);
}

static void
offer_export(GtkWidget *widget, const char *action, GVariant *unused)
{
  gw_capacity_page_export(GW_CAPACITY_PAGE(widget));
}

void
gw_capacity_page_bind(GwCapacityPage *self, GwDocument *document)
{
  self->document = g_object_ref(document);
  gw_capacity_view_bind(self->view, document);
  gw_follow(document, "replaced", start_afresh, self);
  gw_follow(document, "changed", update, self);
  gw_follow(self, "map", update, self);
}

static void
gw_capacity_page_unroot(GtkWidget *widget)
{
  leave_survey(GW_CAPACITY_PAGE(widget));
  GTK_WIDGET_CLASS(gw_capacity_page_parent_class)->unroot(widget);
}

static void
gw_capacity_page_finalize(GObject *object)
{
  GwCapacityPage *self = GW_CAPACITY_PAGE(object);

  g_clear_pointer(&self->capacity, gw_capacity_unref);
  g_clear_object(&self->document);
  G_OBJECT_CLASS(gw_capacity_page_parent_class)->finalize(object);
}

static void
gw_capacity_page_class_init(GwCapacityPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = gw_capacity_page_finalize;
  widget_class->unroot = gw_capacity_page_unroot;
  g_type_ensure(GW_TYPE_BANNER);
  g_type_ensure(GW_TYPE_CAPACITY_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              GW_RESOURCE("capacity-page/capacity-page.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwCapacityPage, deadline_entry);
  gtk_widget_class_bind_template_child(widget_class, GwCapacityPage, up_to);
  gtk_widget_class_bind_template_child(widget_class, GwCapacityPage, time_limit);
  gtk_widget_class_bind_template_child(widget_class, GwCapacityPage, progress);
  gtk_widget_class_bind_template_child(widget_class, GwCapacityPage, spinner);
  gtk_widget_class_bind_template_child(widget_class, GwCapacityPage, stale);
  gtk_widget_class_bind_template_child(widget_class, GwCapacityPage, stack);
  gtk_widget_class_bind_template_child(widget_class, GwCapacityPage, failure);
  gtk_widget_class_bind_template_child(widget_class, GwCapacityPage, view);
  gtk_widget_class_bind_template_callback(widget_class, follow_typing);
  gtk_widget_class_bind_template_callback(widget_class, commit_deadline);
  gtk_widget_class_bind_template_callback(widget_class, follow_range);
  gtk_widget_class_bind_template_callback(widget_class, start_survey);
  gtk_widget_class_install_action(widget_class, "capacity.start", NULL, start);
  gtk_widget_class_install_action(widget_class, "capacity.stop", NULL, stop);
  gtk_widget_class_install_action(widget_class, "capacity.export", NULL, offer_export);
}

static void
gw_capacity_page_init(GwCapacityPage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  gw_ui_set_up_spin(self->up_to);
  gw_ui_set_up_spin(self->time_limit);
}
