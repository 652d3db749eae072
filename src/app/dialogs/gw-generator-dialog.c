#include "app/dialogs/gw-generator-dialog.h"

#include "app/charts/gw-plot.h"
#include "draw/graph/gw-graph.h"
#include "model/gw-generator.h"
#include "solve/gw-summary.h"

#include <math.h>

/* The ids of the spin buttons in the template. */
enum {
  TESTS,
  SETUPS,
  DENSITY,
  TEST_LEAST,
  TEST_MOST,
  SETUP_LEAST,
  SETUP_MOST,
  WEIGHT_LEAST,
  WEIGHT_MOST,
  MACHINES,
  TRANSIENT,
  KINDS,
  CLEANUPS,
  SEED,
  N_NUMBERS
};
static const char *const number_ids[N_NUMBERS] = {
    "tests",       "setups",     "density",      "test_least",  "test_most",
    "setup_least", "setup_most", "weight_least", "weight_most", "machines",
    "transient",   "kinds",      "cleanups",     "seed"};
enum {
  FIRST_PRESET_SHOWN = 2
};

struct _GwGeneratorDialog {
  AdwWindow parent;
  GtkDropDown *presets;
  GtkDropDown *goal; /* its rows are the goals, and then no choice */
  GtkSpinButton *numbers[N_NUMBERS];
  GwPlot *preview;
  GtkLabel *summary;
  GtkWidget *accept_button;

  GwCampaign *campaign; /* NULL if the settings are refused */
  GwArrangement *arrangement;
  gboolean filling;
  gboolean is_generating; /* one at a time; a change meanwhile sets `is_outdated` */
  gboolean is_outdated;
  gboolean is_accepted;
  gboolean is_closed;
};

G_DEFINE_FINAL_TYPE(GwGeneratorDialog, gw_generator_dialog, ADW_TYPE_WINDOW)

static guint generated_signal;

static void generate(GwGeneratorDialog *self);

static GwRecipe
read_recipe(GwGeneratorDialog *self)
{
  guint whole[N_NUMBERS];

  for (guint i = 0; i < N_NUMBERS; i++)
    whole[i] = (guint)gtk_spin_button_get_value(self->numbers[i]);
  return (GwRecipe){
      .tests = whole[TESTS],
      .setups = whole[SETUPS],
      /* Rounded as it is shown, so that the command line gives the same campaign. */
      .density = round(gtk_spin_button_get_value(self->numbers[DENSITY]) * 1e5) / 1e5,
      .test_duration = {whole[TEST_LEAST], whole[TEST_MOST]},
      .setup_duration = {whole[SETUP_LEAST], whole[SETUP_MOST]},
      .weight = {whole[WEIGHT_LEAST], whole[WEIGHT_MOST]},
      .seed = whole[SEED],
      .machines = whole[MACHINES],
      .has_goal = gtk_drop_down_get_selected(self->goal) < GW_N_GOALS,
      .goal = gtk_drop_down_get_selected(self->goal),
      .transient = whole[TRANSIENT],
      .kinds = whole[KINDS],
      .cleanups = whole[CLEANUPS],
  };
}

static void
generate_in_thread(GTask *task, gpointer source, gpointer recipe, GCancellable *cancellable)
{
  GError *error = NULL;
  GwCampaign *campaign = gw_generate(recipe, &error);

  if (campaign != NULL)
    g_task_return_pointer(task, campaign, (GDestroyNotify)gw_campaign_unref);
  else
    g_task_return_error(task, error);
}

static char *
describe(const GwCampaign *campaign)
{
  g_autofree char *size = gw_summary_size(campaign);
  guint links = 0;

  for (guint i = 0; i < gw_campaign_count(campaign, GW_KIND_TEST); i++)
    links += gw_campaign_nth(campaign, GW_KIND_TEST, i)->n_required;
  /* Translators: "12 tests, 5 setups" and a number. */
  return g_strdup_printf(ngettext("%s, %s link", "%s, %s links", links), size,
                         gw_number_text(links, 0).text);
}

static void
deliver_if_ready(GwGeneratorDialog *self)
{
  if (!self->is_accepted || self->is_generating)
    return;
  self->is_accepted = FALSE;
  if (self->campaign != NULL) {
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
    g_signal_emit(self, generated_signal, 0, self->campaign);
    gtk_window_destroy(GTK_WINDOW(self));
  }
}

static void
show_generated(GObject *source, GAsyncResult *task, gpointer data)
{
  g_autoptr(GwGeneratorDialog) self = data;
  g_autoptr(GError) error = NULL;

  self->is_generating = FALSE;
  if (self->is_closed)
    return;

  g_clear_pointer(&self->campaign, gw_campaign_unref);
  g_clear_pointer(&self->arrangement, gw_arrangement_free);
  self->campaign = g_task_propagate_pointer(G_TASK(task), &error);
  if (self->campaign != NULL)
    self->arrangement = gw_arrangement_new(self->campaign, NULL);

  g_autofree char *summary =
      error != NULL ? gw_ui_sentence(error->message) : describe(self->campaign);
  gtk_label_set_text(self->summary, summary);
  (error != NULL ? gtk_widget_add_css_class
                 : gtk_widget_remove_css_class)(GTK_WIDGET(self->summary), "error");
  gtk_widget_set_sensitive(self->accept_button, error == NULL);
  gtk_widget_queue_draw(GTK_WIDGET(self->preview));

  if (self->is_outdated)
    generate(self);
  deliver_if_ready(self);
}

static void
generate(GwGeneratorDialog *self)
{
  self->is_outdated = self->is_generating;
  if (self->is_generating)
    return;

  GwRecipe recipe = read_recipe(self);
  g_autoptr(GTask) task = g_task_new(NULL, NULL, show_generated, g_object_ref(self));
  self->is_generating = TRUE;
  g_task_set_task_data(task, g_memdup2(&recipe, sizeof recipe), g_free);
  g_task_run_in_thread(task, generate_in_thread);
}

static void
change_number(GwGeneratorDialog *self, GtkSpinButton *changed)
{
  guint n_presets = 0;

  gtk_widget_set_sensitive(GTK_WIDGET(self->numbers[KINDS]),
                           gtk_spin_button_get_value(self->numbers[TRANSIENT]) > 0);
  if (self->filling)
    return;
  gw_presets(&n_presets);
  if (changed != self->numbers[SEED])
    gtk_drop_down_set_selected(self->presets, n_presets);
  generate(self);
}

static void
apply_preset(GwGeneratorDialog *self)
{
  guint n_presets = 0;
  const GwPreset *presets = gw_presets(&n_presets);

  if (gtk_drop_down_get_selected(self->presets) >= n_presets)
    return;

  const GwRecipe *recipe = &presets[gtk_drop_down_get_selected(self->presets)].recipe;
  const double values[SEED] = {
      recipe->tests,
      recipe->setups,
      recipe->density,
      recipe->test_duration.least,
      recipe->test_duration.most,
      recipe->setup_duration.least,
      recipe->setup_duration.most,
      recipe->weight.least,
      recipe->weight.most,
      recipe->machines,
      recipe->transient,
      recipe->kinds,
      recipe->cleanups,
  };
  self->filling = TRUE;
  for (guint i = 0; i < SEED; i++)
    gtk_spin_button_set_value(self->numbers[i], values[i]);
  self->filling = FALSE;
  generate(self);
}

static void
accept(GwGeneratorDialog *self)
{
  for (guint i = 0; i < N_NUMBERS; i++)
    gtk_spin_button_update(self->numbers[i]);
  self->is_accepted = TRUE;
  deliver_if_ready(self);
}

static void
paint_preview(const GwCanvas *canvas, gpointer owner)
{
  GwGeneratorDialog *self = owner;
  GwGraph graph = {self->campaign, self->arrangement, {.zoom = 1}, .spread = TRUE};

  if (self->campaign == NULL)
    return;
  graph.view.zoom = gw_graph_fitting_zoom(&graph, canvas);
  gw_graph_paint(&graph, canvas);
}

static void
gw_generator_dialog_unrealize(GtkWidget *widget)
{
  GW_GENERATOR_DIALOG(widget)->is_closed = TRUE;
  GTK_WIDGET_CLASS(gw_generator_dialog_parent_class)->unrealize(widget);
}

static void
gw_generator_dialog_finalize(GObject *object)
{
  GwGeneratorDialog *self = GW_GENERATOR_DIALOG(object);

  g_clear_pointer(&self->campaign, gw_campaign_unref);
  g_clear_pointer(&self->arrangement, gw_arrangement_free);
  G_OBJECT_CLASS(gw_generator_dialog_parent_class)->finalize(object);
}

static void
gw_generator_dialog_class_init(GwGeneratorDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = gw_generator_dialog_finalize;
  widget_class->unrealize = gw_generator_dialog_unrealize;
  generated_signal = g_signal_new("generated", GW_TYPE_GENERATOR_DIALOG, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  g_type_ensure(GW_TYPE_PLOT);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              GW_RESOURCE("dialogs/generator-dialog.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwGeneratorDialog, presets);
  gtk_widget_class_bind_template_child(widget_class, GwGeneratorDialog, goal);
  gtk_widget_class_bind_template_child(widget_class, GwGeneratorDialog, preview);
  gtk_widget_class_bind_template_child(widget_class, GwGeneratorDialog, summary);
  gtk_widget_class_bind_template_child(widget_class, GwGeneratorDialog, accept_button);
  for (guint i = 0; i < N_NUMBERS; i++)
    gtk_widget_class_bind_template_child_full(widget_class, number_ids[i], FALSE,
                                              G_STRUCT_OFFSET(GwGeneratorDialog, numbers) +
                                                  i * sizeof(gpointer));
  gtk_widget_class_bind_template_callback(widget_class, accept);
}

static void
gw_generator_dialog_init(GwGeneratorDialog *self)
{
  g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
  guint n_presets = 0;
  const GwPreset *presets = gw_presets(&n_presets);

  gtk_widget_init_template(GTK_WIDGET(self));

  gw_plot_set_painter(self->preview, paint_preview, self);
  for (guint i = 0; i < n_presets; i++)
    gtk_string_list_append(titles, _(presets[i].title));
  gtk_string_list_append(titles, _("Custom"));
  gtk_drop_down_set_model(self->presets, G_LIST_MODEL(titles));

  for (guint i = 0; i < N_NUMBERS; i++) {
    gw_ui_set_up_spin(self->numbers[i]);
    gw_follow(self->numbers[i], "value-changed", change_number, self);
  }
  gw_follow(self->goal, "notify::selected", generate, self);
  gw_follow(self->presets, "notify::selected", apply_preset, self);
  gtk_drop_down_set_selected(self->presets, FIRST_PRESET_SHOWN);
}
