#include "app/solve-page/gw-schedule-table.h"

#include "app/widgets/gw-count-model.h"

typedef enum {
  COLUMN_POSITION,
  COLUMN_NAME,
  COLUMN_KIND,
  COLUMN_START,
  COLUMN_END,
  N_COLUMNS
} Column;

struct _GwScheduleTable {
  AdwBin parent;
  GwDocument *document;
  GwSchedule *schedule;
  GtkColumnView *view;
  GtkColumnViewColumn *columns[N_COLUMNS];
  GwCountModel *rows;
  GtkSingleSelection *selection;
  GHashTable *cells; /* the GtkListItems in use */
  gboolean syncing;
};

G_DEFINE_FINAL_TYPE(GwScheduleTable, gw_schedule_table, ADW_TYPE_BIN)

static Column
column_of(gpointer object)
{
  return GPOINTER_TO_UINT(g_object_get_data(object, "column"));
}

static void
fill_cell(GwScheduleTable *self, GtkListItem *cell)
{
  GtkLabel *label = GTK_LABEL(gtk_list_item_get_child(cell));
  guint position = gtk_list_item_get_position(cell);

  if (self->schedule == NULL || position >= self->schedule->n_slots)
    return;

  const GwSlot *slot = &self->schedule->slots[position];
  switch (column_of(cell)) {
  case COLUMN_POSITION:
    gtk_label_set_text(label, gw_number_text(position + 1, 0).text);
    break;
  case COLUMN_NAME:
    gtk_label_set_text(label, slot->item->name);
    break;
  case COLUMN_KIND:
    gtk_label_set_text(label, gw_kind_title(slot->item->kind));
    break;
  default:
    gtk_label_set_text(
        label,
        gw_number_text(
            gw_amount_to_double(column_of(cell) == COLUMN_START ? slot->start : slot->end), 3)
            .text);
  }
}

static void
set_up_cell(GwScheduleTable *self, GtkListItem *cell, GtkListItemFactory *factory)
{
  Column column = column_of(factory);
  gboolean is_number = column != COLUMN_NAME && column != COLUMN_KIND;
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "xalign", is_number ? 1.0 : 0.0, "single-line-mode", TRUE, NULL);

  if (is_number)
    gtk_widget_add_css_class(label, "numeric");
  if (column == COLUMN_POSITION || column == COLUMN_KIND)
    gtk_widget_add_css_class(label, "dim-label");
  if (column == COLUMN_NAME)
    g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "width-chars", 8, "max-width-chars", 8,
                 NULL);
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
find_slot(GwScheduleTable *self, GwId id)
{
  G_STATIC_ASSERT(GW_NO_SLOT == GTK_INVALID_LIST_POSITION);

  return self->schedule != NULL ? gw_schedule_find(self->schedule, id) : GW_NO_SLOT;
}

static void
show_selection(GwScheduleTable *self)
{
  self->syncing = TRUE;
  gtk_single_selection_set_selected(self->selection,
                                    find_slot(self, gw_document_get_cursor(self->document)));
  self->syncing = FALSE;
}

static void
pass_selection(GwScheduleTable *self)
{
  guint position = gtk_single_selection_get_selected(self->selection);

  if (!self->syncing && position != GTK_INVALID_LIST_POSITION)
    gw_document_go_to(self->document, self->schedule->slots[position].item->id);
}

static void
reveal(GwScheduleTable *self, GwId id)
{
  gw_ui_scroll_to_row(self->view, find_slot(self, id));
}

void
gw_schedule_table_bind(GwScheduleTable *self, GwDocument *document)
{
  self->document = g_object_ref(document);
  gw_follow(document, "selection-changed", show_selection, self);
  gw_follow(document, "reveal", reveal, self);
  gw_follow(self->selection, "selection-changed", pass_selection, self);
}

static void
name_time_columns(GwScheduleTable *self)
{
  const char *unit = gw_unit_symbol(gw_campaign_get_unit(self->schedule->campaign));
  g_autofree char *start = g_strdup_printf(_("Start (%s)"), unit);
  g_autofree char *end = g_strdup_printf(_("End (%s)"), unit);

  gtk_column_view_column_set_title(self->columns[COLUMN_START], start);
  gtk_column_view_column_set_title(self->columns[COLUMN_END], end);
}

void
gw_schedule_table_set_schedule(GwScheduleTable *self, GwSchedule *schedule)
{
  GHashTableIter cells;
  gpointer cell = NULL;

  if (schedule == self->schedule)
    return;
  g_clear_pointer(&self->schedule, gw_schedule_unref);
  if (schedule != NULL) {
    self->schedule = gw_schedule_ref(schedule);
    name_time_columns(self);
  }

  /* Refilling the cells in place keeps the scroll position while a run improves. */
  g_hash_table_iter_init(&cells, self->cells);
  while (g_hash_table_iter_next(&cells, &cell, NULL))
    fill_cell(self, cell);
  self->syncing = TRUE;
  gw_count_model_set_count(self->rows, schedule != NULL ? schedule->n_slots : 0);
  show_selection(self);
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
  G_OBJECT_CLASS(klass)->finalize = gw_schedule_table_finalize;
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
  self->columns[column] = added;
}

static void
gw_schedule_table_init(GwScheduleTable *self)
{
  const char *titles[N_COLUMNS] = {"#", _("Name"), _("Kind"), "", ""};

  self->cells = g_hash_table_new(NULL, NULL);
  self->rows = g_object_new(GW_TYPE_COUNT_MODEL, NULL);
  self->selection = gtk_single_selection_new(G_LIST_MODEL(self->rows));
  g_object_set(self->selection, "autoselect", FALSE, "can-unselect", TRUE, NULL);
  self->view = GTK_COLUMN_VIEW(gtk_column_view_new(GTK_SELECTION_MODEL(self->selection)));
  gtk_column_view_set_reorderable(self->view, FALSE);
  gtk_widget_add_css_class(GTK_WIDGET(self->view), "data-table");
  gw_name_for_screen_readers(self->view, _("Schedule"));
  for (Column column = 0; column < N_COLUMNS; column++)
    add_column(self, column, titles[column]);

  adw_bin_set_child(ADW_BIN(self),
                    g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->view, NULL));
}
