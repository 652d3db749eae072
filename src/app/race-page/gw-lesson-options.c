#include "app/race-page/gw-lesson-options.h"

#include "solve/branch-and-bound/gw-tree.h"

struct _GwLessonOptions {
  GtkBox parent;
  GtkDropDown *search;
  GtkCheckButton *bound, *dominance;
  GtkSpinButton *ants, *generations, *seed;
  GtkSwitch *two_opt, *head_start;
};

G_DEFINE_FINAL_TYPE(GwLessonOptions, gw_lesson_options, GTK_TYPE_BOX)

static guint changed_signal;

/* As the drop-down lists them. */
static const GwMethod *const searches[] = {&gw_method_bb_dfs, &gw_method_bb_bfs,
                                           &gw_method_bb_best};

static void
assign(GwSettings *settings, const char *key, int value)
{
  g_autofree char *assignment = g_strdup_printf("%s=%d", key, value);

  gw_settings_assign(settings, assignment, NULL);
}

GwLessonSettings
gw_lesson_options_get_settings(GwLessonOptions *self)
{
  GwLessonSettings settings = gw_lesson_settings_default();

  assign(&settings.colony, "ants", gtk_spin_button_get_value_as_int(self->ants));
  assign(&settings.colony, "generations", gtk_spin_button_get_value_as_int(self->generations));
  assign(&settings.colony, "two-opt", gtk_switch_get_active(self->two_opt));
  settings.tree = gw_settings_default(searches[gtk_drop_down_get_selected(self->search)]);
  assign(&settings.tree, "bound", gtk_check_button_get_active(self->bound));
  assign(&settings.tree, "dominance", gtk_check_button_get_active(self->dominance));
  gw_settings_assign(&settings.tree,
                     gtk_switch_get_active(self->head_start) ? "start=aco" : "start=none", NULL);
  settings.colony.seed = settings.tree.seed = (guint32)gtk_spin_button_get_value(self->seed);
  return settings;
}

static void
announce(GwLessonOptions *self)
{
  g_signal_emit(self, changed_signal, 0);
}

static gboolean
choose_search(GtkWidget *widget, GVariant *position, gpointer search)
{
  gtk_drop_down_set_selected(search, g_variant_get_uint32(position));
  return GDK_EVENT_STOP;
}

static gboolean
toggle_cut(GtkWidget *widget, GVariant *unused, gpointer button)
{
  gtk_check_button_set_active(button, !gtk_check_button_get_active(button));
  return GDK_EVENT_STOP;
}

static void
add_key(GtkShortcutController *keys, guint key, GtkShortcutFunc run, gpointer control,
        guint position)
{
  gtk_shortcut_controller_add_shortcut(
      keys,
      gtk_shortcut_new_with_arguments(gtk_keyval_trigger_new(key, 0),
                                      gtk_callback_action_new(run, control, NULL), "u", position));
}

void
gw_lesson_options_add_keys(GwLessonOptions *self, GtkShortcutController *keys)
{
  for (guint i = 0; i < G_N_ELEMENTS(searches); i++)
    add_key(keys, GDK_KEY_1 + i, choose_search, self->search, i);
  add_key(keys, GDK_KEY_b, toggle_cut, self->bound, 0);
  add_key(keys, GDK_KEY_d, toggle_cut, self->dominance, 0);
}

static void
gw_lesson_options_class_init(GwLessonOptionsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  changed_signal = g_signal_new("changed", GW_TYPE_LESSON_OPTIONS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              GW_RESOURCE("race-page/lesson-options.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwLessonOptions, search);
  gtk_widget_class_bind_template_child(widget_class, GwLessonOptions, bound);
  gtk_widget_class_bind_template_child(widget_class, GwLessonOptions, dominance);
  gtk_widget_class_bind_template_child(widget_class, GwLessonOptions, ants);
  gtk_widget_class_bind_template_child(widget_class, GwLessonOptions, generations);
  gtk_widget_class_bind_template_child(widget_class, GwLessonOptions, seed);
  gtk_widget_class_bind_template_child(widget_class, GwLessonOptions, two_opt);
  gtk_widget_class_bind_template_child(widget_class, GwLessonOptions, head_start);
  gtk_widget_class_bind_template_callback(widget_class, announce);
}

static void
set_up_spin(GtkSpinButton *spin, double value)
{
  gw_ui_set_up_spin(spin);
  gtk_spin_button_set_value(spin, value);
}

static void
gw_lesson_options_init(GwLessonOptions *self)
{
  GwSettings colony = gw_lesson_settings_default().colony;

  gtk_widget_init_template(GTK_WIDGET(self));
  set_up_spin(self->ants, gw_settings_get(&colony, "ants"));
  set_up_spin(self->generations, gw_settings_get(&colony, "generations"));
  set_up_spin(self->seed, colony.seed);
}
