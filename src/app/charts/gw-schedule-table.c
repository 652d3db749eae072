#include "app/charts/gw-schedule-table.h"

#include "app/widgets/gw-count-model.h"
#include "app/widgets/gw-notices.h"
#include "draw/schedule/gw-steps.h"

typedef enum {
  COLUMN_POSITION,
  COLUMN_NAME,
  COLUMN_KIND,
  COLUMN_START,
  COLUMN_END,
  N_COLUMNS
} Column;

struct _GwScheduleTable {
  GtkBox parent;
  GtkWidget *chooser;
  GtkSpinButton *machine;
  GtkLabel *about;
  GtkColumnView *view;

  GwDocument *document;
  GwGanttView *gantt;
  GwSchedule *schedule; /* on show, or NULL */
  guint shown_machine;
  GwTrack track;
  GwCountModel *rows;
  GtkSingleSelection *selection;
  GHashTable *cells; /* the GtkListItems in use */
  gboolean syncing;
};

G_DEFINE_FINAL_TYPE(GwScheduleTable, gw_schedule_table, GTK_TYPE_BOX)

static Column
column_of(gpointer object)
{
  return GPOINTER_TO_UINT(g_object_get_data(object, "column"));
}

static gboolean
holds_numbers(Column column)
{
  return column != COLUMN_NAME && column != COLUMN_KIND;
}

/* A long name is mostly its file, which its neighbours share, so the test itself comes first. */
static void
show_name(GtkLabel *label, const char *name)
{
  const char *own = gw_steps_short_name(name);

  if (own == name) {
    gtk_label_set_text(label, name);
  } else {
    g_autofree char *place = g_strndup(name, own - name - strlen("::"));
    g_autofree char *markup =
        g_markup_printf_escaped("%s  <span alpha='55%%'>%s</span>", own, place);

    gtk_label_set_markup(label, markup);
  }
  gtk_label_set_ellipsize(label, own == name ? PANGO_ELLIPSIZE_MIDDLE : PANGO_ELLIPSIZE_END);
  gtk_widget_set_tooltip_text(GTK_WIDGET(label), strlen(name) > 12 ? name : NULL);
}

static void
fill_cell(GwScheduleTable *self, GtkListItem *cell)
{
  GtkLabel *label = GTK_LABEL(gtk_list_item_get_child(cell));
  guint position = gtk_list_item_get_position(cell);

  if (position >= self->track.n_slots)
    return;

  const GwSlot *slot = &self->schedule->slots[self->track.first_slot + position];
  switch (column_of(cell)) {
  case COLUMN_POSITION:
    gtk_label_set_text(label, gw_number_text(position + 1, 0).text);
    break;
  case COLUMN_NAME:
    show_name(label, slot->item->name);
    break;
  case COLUMN_KIND:
    gtk_label_set_text(label, gw_steps_kind(slot));
    break;
  default:
    gtk_label_set_text(label,
                       gw_clock_text(column_of(cell) == COLUMN_START ? slot->start : slot->end,
                                     gw_campaign_get_unit(self->schedule->campaign))
                           .text);
  }
}

static void
set_up_cell(GwScheduleTable *self, GtkListItem *cell, GtkListItemFactory *factory)
{
  Column column = column_of(factory);
  gboolean is_number = holds_numbers(column);
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "xalign", is_number ? 1.0 : 0.0, "single-line-mode", TRUE, NULL);

  if (is_number)
    gtk_widget_add_css_class(label, "numeric");
  if (column == COLUMN_POSITION || column == COLUMN_KIND)
    gtk_widget_add_css_class(label, "dim-label");
  if (column == COLUMN_NAME)
    g_object_set(label, "width-chars", 8, "max-width-chars", 8, NULL);
  if (column == COLUMN_KIND)
    gtk_widget_add_css_class(label, "caption");
  g_object_set_data(G_OBJECT(cell), "column", GUINT_TO_POINTER(column));
  gtk_list_item_set_child(cell, label);
}

static void
bind_cell(GwScheduleTable *self, GtkListItem *cell)
{
  g_hash_table_add(self->cells, cell);
  fill_cell(self, cell);
}

static void
unbind_cell(GwScheduleTable *self, GtkListItem *cell)
{
  g_hash_table_remove(self->cells, cell);
}

static guint
selected_row(GwScheduleTable *self)
{
  guint row = gw_gantt_view_get_slot(self->gantt) - self->track.first_slot;

  return row < self->track.n_slots ? row : GTK_INVALID_LIST_POSITION;
}

static void
show_machine(GwScheduleTable *self, GwSchedule *schedule, guint machine)
{
  g_autofree char *about = schedule != NULL ? gw_steps_describe_machine(schedule, machine) : NULL;
  GHashTableIter cells;
  gpointer cell = NULL;

  g_clear_pointer(&self->schedule, gw_schedule_unref);
  self->schedule = schedule != NULL ? gw_schedule_ref(schedule) : NULL;
  self->track = schedule != NULL ? schedule->tracks[machine] : (GwTrack){0};
  gtk_widget_set_visible(self->chooser, schedule != NULL && schedule->n_machines > 1);
  gw_ui_set_wrapping_text(self->about, about != NULL ? about : "");
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "steps.copy", self->track.n_slots > 0);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "steps.select", self->track.n_slots > 0);

  /* Refilling the cells in place keeps the scroll position while a run improves. */
  g_hash_table_iter_init(&cells, self->cells);
  while (g_hash_table_iter_next(&cells, &cell, NULL))
    fill_cell(self, cell);
  gw_count_model_set_count(self->rows, self->track.n_slots);
}

static void
follow_gantt(GwScheduleTable *self)
{
  GwSchedule *schedule = gw_gantt_view_get_schedule(self->gantt);
  guint machine = gw_gantt_view_get_machine(self->gantt);
  gboolean is_another = machine != self->shown_machine;

  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  self->syncing = TRUE;
  self->shown_machine = machine;
  if (schedule != self->schedule || is_another) {
    show_machine(self, schedule, machine);
    gtk_spin_button_set_range(self->machine, 1, schedule != NULL ? schedule->n_machines : 1);
    gtk_spin_button_set_value(self->machine, machine + 1);
  }
  gtk_single_selection_set_selected(self->selection, selected_row(self));
  if (is_another && self->track.n_slots > 0)
    gw_ui_scroll_to_row(self->view,
                        selected_row(self) < self->track.n_slots ? selected_row(self) : 0);
  self->syncing = FALSE;
}

static void
pass_selection(GwScheduleTable *self)
{
  guint row = gtk_single_selection_get_selected(self->selection);

  if (!self->syncing && row != GTK_INVALID_LIST_POSITION)
    gw_gantt_view_go_to_slot(self->gantt, self->track.first_slot + row);
}

static void
pass_machine(GwScheduleTable *self)
{
  if (!self->syncing)
    gw_gantt_view_choose_machine(self->gantt, gtk_spin_button_get_value_as_int(self->machine) - 1);
}

static void
reveal(GwScheduleTable *self)
{
  gw_ui_scroll_to_row(self->view, selected_row(self));
}

void
gw_schedule_table_bind(GwScheduleTable *self, GwDocument *document, GwGanttView *gantt)
{
  self->document = g_object_ref(document);
  self->gantt = gantt;
  gw_follow(gantt, "changed", follow_gantt, self);
  gw_follow(document, "reveal", reveal, self);
  gw_follow(self->selection, "selection-changed", pass_selection, self);
  gw_follow(self->machine, "value-changed", pass_machine, self);
  g_signal_connect_after(self, "map", G_CALLBACK(follow_gantt), NULL);
}

static void
copy_tests(GtkWidget *widget, const char *action, GVariant *unused)
{
  GwScheduleTable *self = GW_SCHEDULE_TABLE(widget);
  g_autofree char *names = gw_steps_list_tests(self->schedule, self->shown_machine);

  gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), names);
  gw_notices_show(self, _("Copied the names of the tests, one on a line."));
}

static void
select_steps(GtkWidget *widget, const char *action, GVariant *unused)
{
  GwScheduleTable *self = GW_SCHEDULE_TABLE(widget);
  g_autoptr(GArray) tests = g_array_new(FALSE, FALSE, sizeof(GwId));

  for (guint i = self->track.first_slot; i < self->track.first_slot + self->track.n_slots; i++)
    if (self->schedule->slots[i].item->kind == GW_KIND_TEST)
      g_array_append_val(tests, self->schedule->slots[i].item->id);
  gw_document_select(self->document, (GwId *)tests->data, tests->len);
}

static gboolean
gw_schedule_table_grab_focus(GtkWidget *widget)
{
  GwScheduleTable *self = GW_SCHEDULE_TABLE(widget);

  return gtk_widget_child_focus(GTK_WIDGET(self->view), GTK_DIR_TAB_FORWARD) ||
         gtk_widget_child_focus(widget, GTK_DIR_TAB_FORWARD);
}

static void
gw_schedule_table_finalize(GObject *object)
{
  GwScheduleTable *self = GW_SCHEDULE_TABLE(object);

  g_clear_object(&self->document);
  g_clear_pointer(&self->schedule, gw_schedule_unref);
  g_hash_table_unref(self->cells);
  G_OBJECT_CLASS(gw_schedule_table_parent_class)->finalize(object);
}

static void
gw_schedule_table_class_init(GwScheduleTableClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = gw_schedule_table_finalize;
  widget_class->grab_focus = gw_schedule_table_grab_focus;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              GW_RESOURCE("charts/schedule-table.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwScheduleTable, chooser);
  gtk_widget_class_bind_template_child(widget_class, GwScheduleTable, machine);
  gtk_widget_class_bind_template_child(widget_class, GwScheduleTable, about);
  gtk_widget_class_bind_template_child(widget_class, GwScheduleTable, view);
  gtk_widget_class_install_action(widget_class, "steps.copy", NULL, copy_tests);
  gtk_widget_class_install_action(widget_class, "steps.select", NULL, select_steps);
}

static void
add_column(GwScheduleTable *self, Column column, const char *title)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();

  g_object_set_data(G_OBJECT(factory), "column", GUINT_TO_POINTER(column));
  gw_follow(factory, "setup", set_up_cell, self);
  gw_follow(factory, "bind", bind_cell, self);
  gw_follow(factory, "unbind", unbind_cell, self);

  g_autoptr(GtkColumnViewColumn) added = gtk_column_view_column_new(title, factory);
  gtk_column_view_column_set_expand(added, column == COLUMN_NAME);
  gtk_column_view_append_column(self->view, added);

  /* GTK has no property for the alignment of a title. */
  GtkWidget *header = gtk_widget_get_first_child(GTK_WIDGET(self->view));
  GtkWidget *cell = gtk_widget_get_last_child(header);
  if (holds_numbers(column) && cell != NULL && gtk_widget_get_first_child(cell) != NULL)
    gtk_widget_set_halign(gtk_widget_get_first_child(cell), GTK_ALIGN_END);
}

static void
gw_schedule_table_init(GwScheduleTable *self)
{
  const char *titles[N_COLUMNS] = {"#", _("Name"), _("Kind"), C_("time", "Start"),
                                   C_("time", "End")};

  gtk_widget_init_template(GTK_WIDGET(self));
  gw_ui_set_up_spin(self->machine);
  self->cells = g_hash_table_new(NULL, NULL);
  self->rows = g_object_new(GW_TYPE_COUNT_MODEL, NULL);
  self->selection = gtk_single_selection_new(G_LIST_MODEL(self->rows));
  g_object_set(self->selection, "autoselect", FALSE, "can-unselect", TRUE, NULL);
  gtk_column_view_set_model(self->view, GTK_SELECTION_MODEL(self->selection));
  g_object_unref(self->selection);
  for (Column column = 0; column < N_COLUMNS; column++)
    add_column(self, column, titles[column]);
}
