#include "app/exchange/gw-import-choices.h"

#include "app/dialogs/gw-dialogs.h"
#include "io/gw-gather.h"

/* By position in the row "clock". */
static const double clocks[] = {0, 60, 3600};

struct _GwImportChoices {
  GtkBox parent;
  AdwComboRow *sheet, *header, *unit, *clock, *grouping;
  AdwActionRow *timings_row;
  GtkWidget *order_row, *failures_row, *columns_group;
  GtkSwitch *smallest_first, *weighs_failures;
  GtkListBox *columns;

  GwRequest *request;
  GArray *header_rows; /* their numbers, by position */
  gboolean is_filling;
};

G_DEFINE_FINAL_TYPE(GwImportChoices, gw_import_choices, GTK_TYPE_BOX)

const GwRequest *
gw_import_choices_get_request(GwImportChoices *self)
{
  return self->request;
}

static void
forget_columns(GwChoices *choices, guint header_row)
{
  g_array_set_size(choices->columns, 0);
  choices->header_row = header_row;
  choices->priorities = GW_PRIORITIES_UNSTATED;
  choices->clock = 0;
}

/* `control` is one of the fixed rows or switches, or else the row of a column. */
static void
take_choice(GwImportChoices *self, GParamSpec *unused, gpointer control)
{
  if (self->is_filling || self->request == NULL)
    return;

  GwChoices *choices = &self->request->choices;
  guint chosen = GTK_IS_SWITCH(control) ? (guint)gtk_switch_get_active(control)
                                        : adw_combo_row_get_selected(control);
  if (control == self->sheet) {
    g_free(choices->sheet);
    choices->sheet =
        g_strdup(gtk_string_object_get_string(adw_combo_row_get_selected_item(control)));
    forget_columns(choices, 0);
  } else if (control == self->header) {
    forget_columns(choices, g_array_index(self->header_rows, guint, chosen));
  } else if (control == self->unit) {
    choices->unit = chosen;
    choices->has_unit = TRUE;
  } else if (control == self->clock) {
    choices->clock = clocks[chosen];
  } else if (control == self->grouping) {
    choices->grouping = chosen;
  } else if (control == self->smallest_first) {
    choices->priorities = chosen ? GW_PRIORITIES_SMALLEST_FIRST : GW_PRIORITIES_LARGEST_FIRST;
  } else if (control == self->weighs_failures) {
    choices->weighs_failures = (gboolean)chosen;
  } else {
    gw_choices_add_column(choices, gw_offered_roles[chosen], NULL,
                          GPOINTER_TO_UINT(g_object_get_data(control, "column")));
  }
  g_signal_emit_by_name(self, "changed");
}

static void
take_timings(gpointer widget, const GPtrArray *files, gpointer unused)
{
  GwImportChoices *self = widget;

  if (files->len == 0 || gtk_widget_get_root(widget) == NULL)
    return;
  g_array_set_size(self->request->timings, 0);
  gw_inputs_add_files(self->request->timings, files);
  self->request->choices.weighs_failures = FALSE;
  g_signal_emit_by_name(self, "changed");
}

static void
choose_timings(GwImportChoices *self)
{
  gw_dialogs_choose_inputs(self, _("Choose Timings"), FALSE, take_timings, NULL);
}

static void
choose_timings_folder(GwImportChoices *self)
{
  gw_dialogs_choose_inputs(self, _("Choose a Folder of Reports"), TRUE, take_timings, NULL);
}

static void
set_items(AdwComboRow *row, const GPtrArray *texts, guint selected)
{
  g_autoptr(GtkStringList) items = gtk_string_list_new(NULL);

  for (guint i = 0; i < texts->len; i++)
    gtk_string_list_append(items, texts->pdata[i]);
  adw_combo_row_set_model(row, G_LIST_MODEL(items));
  adw_combo_row_set_selected(row, selected);
}

static void
show_header_rows(GwImportChoices *self, const GwTablePreview *table)
{
  g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
  guint selected = 0;

  g_ptr_array_add(texts, g_strdup(_("No header")));
  g_array_append_vals(g_array_set_size(self->header_rows, 0), &(guint){GW_NO_HEADER}, 1);
  for (guint i = 0; i < table->top_rows->len; i++) {
    const GwTopRow *row = &g_array_index(table->top_rows, GwTopRow, i);

    if (row->number == table->header_row)
      selected = texts->len;
    g_ptr_array_add(texts, g_strdup_printf(_("Row %u: %s"), row->number, row->sample));
    g_array_append_val(self->header_rows, row->number);
  }
  set_items(self->header, texts, selected);
}

static guint
position_of(GwRole role)
{
  GwRole offered = role == GW_ROLE_MACHINE      ? GW_ROLE_MACHINES
                   : role == GW_ROLE_SETUP_NAME ? GW_ROLE_REQUIRES
                                                : role;
  guint position = 0;

  while (gw_offered_roles[position] != offered && gw_offered_roles[position] != GW_ROLE_NONE)
    position++;
  return position;
}

static GtkWidget *
add_column_row(GwImportChoices *self)
{
  g_autoptr(GtkStringList) roles = gtk_string_list_new(NULL);

  for (guint i = 0; i <= position_of(GW_ROLE_NONE); i++)
    gtk_string_list_append(roles, gw_role_title(gw_offered_roles[i]));

  GtkWidget *row = g_object_new(ADW_TYPE_COMBO_ROW, "model", roles, "use-markup", FALSE,
                                "title-lines", 1, "subtitle-lines", 1, NULL);
  gw_follow(row, "notify::selected", take_choice, self);
  gtk_list_box_append(self->columns, row);
  return row;
}

/* The rows stay, so that the focus and the scrolling do. */
static void
show_columns(GwImportChoices *self, const GArray *columns)
{
  for (guint i = 0; i < columns->len; i++) {
    const GwPreviewColumn *column = &g_array_index(columns, GwPreviewColumn, i);
    gpointer row = gtk_list_box_get_row_at_index(self->columns, (int)i);

    /* GTK warns of a label that is narrower than its ellipsis would be. */
    g_autofree char *sample =
        g_strconcat(column->sample, *column->sample != '\0' ? "\u2003" : "", NULL);

    row = row != NULL ? row : add_column_row(self);
    g_object_set(row, "title", column->label, "subtitle", sample, "selected",
                 position_of(column->role), NULL);
    g_object_set_data(row, "column", GUINT_TO_POINTER(column->index));
  }
  for (gpointer row = NULL;
       (row = gtk_list_box_get_row_at_index(self->columns, (int)columns->len)) != NULL;)
    gtk_list_box_remove(self->columns, row);
  gtk_widget_set_visible(self->columns_group, columns->len > 0);
}

static void
show_values(GwImportChoices *self, const GwLoaded *loaded)
{
  const GwTablePreview *table = &loaded->table;
  const GwRequest *request = loaded->request;
  g_autofree char *timings = request->timings->len > 0 ? gw_inputs_name(request->timings) : NULL;

  set_items(self->sheet, table->sheets, table->sheet);
  show_header_rows(self, table);
  show_columns(self, table->columns);
  adw_combo_row_set_selected(self->unit, request->choices.unit);
  adw_combo_row_set_selected(self->clock, table->clock == 0           ? 0
                                          : table->clock == clocks[1] ? 1
                                                                      : 2);
  adw_combo_row_set_selected(self->grouping, request->choices.grouping);
  gtk_switch_set_active(self->smallest_first, table->priorities == GW_PRIORITIES_SMALLEST_FIRST);
  gtk_switch_set_active(self->weighs_failures, request->choices.weighs_failures);
  adw_action_row_set_subtitle(self->timings_row,
                              timings != NULL ? timings
                                              : _("Take the missing durations from test reports"));
}

void
gw_import_choices_show(GwImportChoices *self, const GwLoaded *loaded)
{
  const GwTablePreview *table = &loaded->table;
  const struct {
    gpointer row;
    gboolean applies;
  } rows[] = {
      {self->sheet, table->sheets->len > 1},
      {self->header, table->top_rows->len > 0},
      {self->unit, loaded->unit_assumed},
      {self->clock, table->has_short_times},
      {self->order_row, table->priorities != GW_PRIORITIES_UNSTATED},
      {self->grouping, loaded->n_reports > 0},
      {self->failures_row, loaded->has_failures},
      {self->timings_row, loaded->n_assumed > 0 || loaded->request->timings->len > 0},
  };
  gboolean any_applies = FALSE;

  g_clear_pointer(&self->request, gw_request_free);
  self->request = gw_request_copy(loaded->request);
  self->is_filling = TRUE;
  show_values(self, loaded);
  self->is_filling = FALSE;
  for (guint i = 0; i < G_N_ELEMENTS(rows); i++) {
    gtk_widget_set_visible(rows[i].row, rows[i].applies);
    any_applies |= rows[i].applies;
  }
  gtk_widget_set_visible(GTK_WIDGET(self), any_applies);
}

static void
gw_import_choices_dispose(GObject *object)
{
  GW_IMPORT_CHOICES(object)->is_filling = TRUE;
  G_OBJECT_CLASS(gw_import_choices_parent_class)->dispose(object);
}

static void
gw_import_choices_finalize(GObject *object)
{
  GwImportChoices *self = GW_IMPORT_CHOICES(object);

  g_clear_pointer(&self->request, gw_request_free);
  g_array_unref(self->header_rows);
  G_OBJECT_CLASS(gw_import_choices_parent_class)->finalize(object);
}

static void
gw_import_choices_class_init(GwImportChoicesClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->dispose = gw_import_choices_dispose;
  G_OBJECT_CLASS(klass)->finalize = gw_import_choices_finalize;
  g_signal_new("changed", GW_TYPE_IMPORT_CHOICES, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              GW_RESOURCE("exchange/import-choices.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwImportChoices, sheet);
  gtk_widget_class_bind_template_child(widget_class, GwImportChoices, header);
  gtk_widget_class_bind_template_child(widget_class, GwImportChoices, unit);
  gtk_widget_class_bind_template_child(widget_class, GwImportChoices, clock);
  gtk_widget_class_bind_template_child(widget_class, GwImportChoices, grouping);
  gtk_widget_class_bind_template_child(widget_class, GwImportChoices, timings_row);
  gtk_widget_class_bind_template_child(widget_class, GwImportChoices, order_row);
  gtk_widget_class_bind_template_child(widget_class, GwImportChoices, failures_row);
  gtk_widget_class_bind_template_child(widget_class, GwImportChoices, columns_group);
  gtk_widget_class_bind_template_child(widget_class, GwImportChoices, smallest_first);
  gtk_widget_class_bind_template_child(widget_class, GwImportChoices, weighs_failures);
  gtk_widget_class_bind_template_child(widget_class, GwImportChoices, columns);
  gtk_widget_class_bind_template_callback(widget_class, take_choice);
  gtk_widget_class_bind_template_callback(widget_class, choose_timings);
  gtk_widget_class_bind_template_callback(widget_class, choose_timings_folder);
}

static void
gw_import_choices_init(GwImportChoices *self)
{
  g_autoptr(GListModel) units = gw_ui_unit_titles();

  self->header_rows = g_array_new(FALSE, FALSE, sizeof(guint));
  gtk_widget_init_template(GTK_WIDGET(self));
  adw_combo_row_set_model(self->unit, units);
}
