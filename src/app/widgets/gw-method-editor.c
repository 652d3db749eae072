#include "app/widgets/gw-method-editor.h"

#include "solve/comparison/gw-option-words.h"

struct _GwMethodEditor {
  GtkBox parent;
  GtkDropDown *methods;
  GtkLabel *summary;
  GtkListBox *options;
  GtkWidget *reset;

  GtkWidget *controls[GW_MAX_OPTIONS];
  GwSettings *all; /* by position in the table, so that each method keeps its own values */
  gboolean filling;
};

G_DEFINE_FINAL_TYPE(GwMethodEditor, gw_method_editor, GTK_TYPE_BOX)

static guint changed_signal;

static GwSettings *
current(GwMethodEditor *self)
{
  return &self->all[gtk_drop_down_get_selected(self->methods)];
}

static void
announce(GwMethodEditor *self)
{
  g_autofree char *changes = gw_settings_describe_changes(current(self));

  gtk_widget_set_visible(self->reset, *changes != '\0');
  g_signal_emit(self, changed_signal, 0);
}

static void
read_controls(GwMethodEditor *self)
{
  GwSettings *settings = current(self);

  if (self->filling)
    return;
  for (guint i = 0; i < settings->method->n_options; i++) {
    GtkWidget *control = self->controls[i];

    settings->values[i] = GTK_IS_SWITCH(control) ? gtk_switch_get_active(GTK_SWITCH(control))
                          : GTK_IS_DROP_DOWN(control)
                              ? gtk_drop_down_get_selected(GTK_DROP_DOWN(control))
                              : gtk_spin_button_get_value(GTK_SPIN_BUTTON(control));
  }
  announce(self);
}

static GtkWidget *
new_control(GwMethodEditor *self, const GwOption *option, double value)
{
  GtkWidget *control = NULL;

  if (option->type == GW_OPTION_SWITCH) {
    control = g_object_new(GTK_TYPE_SWITCH, "active", value != 0, NULL);
    gw_follow(control, "notify::active", read_controls, self);
  } else if (option->type == GW_OPTION_CHOICE) {
    GtkStringList *titles = gtk_string_list_new(NULL);

    for (guint i = 0; option->choices[i] != NULL; i++)
      gtk_string_list_append(titles, gw_option_words_choice(option, i));
    control = gtk_drop_down_new(G_LIST_MODEL(titles), NULL);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(control), (guint)value);
    gw_follow(control, "notify::selected", read_controls, self);
  } else {
    gboolean is_real = option->type == GW_OPTION_REAL;

    control = gtk_spin_button_new_with_range(option->least, option->most, is_real ? 0.1 : 1);
    gw_ui_set_up_spin(GTK_SPIN_BUTTON(control));
    g_object_set(control, "digits", is_real ? 9 : 0, "snap-to-ticks", !is_real, "numeric", FALSE,
                 "value", value, "width-chars", 5, "max-width-chars", 5, NULL);
    gw_follow(control, "value-changed", read_controls, self);
  }
  gtk_widget_set_valign(control, GTK_ALIGN_CENTER);
  return control;
}

static void
fill_options(GwMethodEditor *self)
{
  const GwSettings *settings = current(self);
  const GwMethod *method = settings->method;
  GtkListBoxRow *old = NULL;

  self->filling = TRUE;
  while ((old = gtk_list_box_get_row_at_index(self->options, 0)) != NULL)
    gtk_list_box_remove(self->options, GTK_WIDGET(old));

  for (guint i = 0; i < method->n_options; i++) {
    const GwOption *option = &method->options[i];
    AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title",
                                     _(option->title), "tooltip-text", _(option->help), NULL);

    self->controls[i] = new_control(self, option, settings->values[i]);
    adw_action_row_add_suffix(row, self->controls[i]);
    adw_action_row_set_activatable_widget(row, self->controls[i]);
    gtk_list_box_append(self->options, GTK_WIDGET(row));
  }
  self->filling = FALSE;

  gtk_widget_set_visible(GTK_WIDGET(self->options), method->n_options > 0);
  gtk_label_set_text(self->summary, _(method->summary));
  announce(self);
}

static void
reset_options(GwMethodEditor *self)
{
  *current(self) = gw_settings_default(current(self)->method);
  gtk_widget_grab_focus(GTK_WIDGET(self->methods));
  fill_options(self);
}

GwSettings
gw_method_editor_get_settings(GwMethodEditor *self)
{
  /* Take in a number that is still being typed. */
  for (guint i = 0; i < current(self)->method->n_options; i++)
    if (GTK_IS_SPIN_BUTTON(self->controls[i]))
      gtk_spin_button_update(GTK_SPIN_BUTTON(self->controls[i]));
  return *current(self);
}

void
gw_method_editor_set_settings(GwMethodEditor *self, const GwSettings *settings)
{
  for (guint i = 0; i < gw_method_count(); i++) {
    if (gw_method_nth(i) == settings->method) {
      memcpy(self->all[i].values, settings->values, sizeof settings->values);
      gtk_drop_down_set_selected(self->methods, i);
    }
  }
  fill_options(self);
}

char *
gw_method_editor_dup_text(GwMethodEditor *self)
{
  g_autofree char *changes = gw_settings_describe_changes(current(self));

  return g_strchomp(g_strjoin(" ", current(self)->method->id, changes, NULL));
}

void
gw_method_editor_set_text(GwMethodEditor *self, const char *text)
{
  g_auto(GStrv) words = g_strsplit(text, " ", -1);
  const GwMethod *method = words[0] != NULL ? gw_method_find(words[0], NULL) : NULL;

  if (method == NULL)
    return;

  GwSettings settings = gw_settings_default(method);
  for (char **word = words + 1; *word != NULL; word++)
    gw_settings_assign(&settings, *word, NULL);
  gw_method_editor_set_settings(self, &settings);
}

static void
gw_method_editor_finalize(GObject *object)
{
  g_free(GW_METHOD_EDITOR(object)->all);
  G_OBJECT_CLASS(gw_method_editor_parent_class)->finalize(object);
}

static void
gw_method_editor_class_init(GwMethodEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = gw_method_editor_finalize;
  changed_signal = g_signal_new("changed", GW_TYPE_METHOD_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              GW_RESOURCE("widgets/method-editor.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwMethodEditor, methods);
  gtk_widget_class_bind_template_child(widget_class, GwMethodEditor, summary);
  gtk_widget_class_bind_template_child(widget_class, GwMethodEditor, options);
  gtk_widget_class_bind_template_child(widget_class, GwMethodEditor, reset);
  gtk_widget_class_bind_template_callback(widget_class, reset_options);
}

static void
gw_method_editor_init(GwMethodEditor *self)
{
  g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);

  gtk_widget_init_template(GTK_WIDGET(self));
  self->all = g_new(GwSettings, gw_method_count());
  for (guint i = 0; i < gw_method_count(); i++) {
    self->all[i] = gw_settings_default(gw_method_nth(i));
    gtk_string_list_append(titles, _(gw_method_nth(i)->title));
  }
  gtk_drop_down_set_model(self->methods, G_LIST_MODEL(titles));
  gw_follow(self->methods, "notify::selected", fill_options, self);
  fill_options(self);
}
