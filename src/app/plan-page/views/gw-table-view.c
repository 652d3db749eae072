/* A cell is a light label until it is edited: GTK keeps some 200 rows alive, and a thousand entries
 * would take most of a second to build. One entry per column moves to the cell that needs it. */
#include "app/plan-page/views/gw-table-view.h"

#include "app/plan-page/views/gw-context-menu.h"
#include "app/plan-page/views/gw-item-list.h"
#include "app/plan-page/views/gw-table-cells.h"
#include "app/widgets/gw-field-entry.h"

struct _GwTableView {
  AdwBin parent;
  GwDocument *document;
  GtkColumnView *view;
  GtkColumnViewColumn *duration_column;
  GwItemList *items;
  GtkWidget *menu;
  GHashTable *cells; /* the GtkListItems in use */
  GwFieldEntry *entries[GW_N_FIELD_COLUMNS];
  GwId edited; /* the item whose row has the entries, or GW_NO_ID */
  struct {
    GwId id; /* GW_NO_ID unless a double click is under way */
    int column;
    guint idle;
  } clicked;
};

G_DEFINE_FINAL_TYPE(GwTableView, gw_table_view, ADW_TYPE_BIN)

static int
column_of(gpointer object)
{
  return GPOINTER_TO_INT(g_object_get_data(object, "column"));
}

static GwId
id_of(GtkListItem *cell)
{
  return gw_item_row_get_id(gtk_list_item_get_item(cell));
}

static GtkWidget *
label_of(GtkListItem *cell)
{
  return gtk_widget_get_first_child(gtk_list_item_get_child(cell));
}

static void
fill_cell(GwTableView *self, GtkListItem *cell)
{
  gw_table_cell_fill(gtk_list_item_get_child(cell), column_of(cell),
                     gw_document_get_campaign(self->document), id_of(cell));
}

static GtkListItem *
find_cell(GwTableView *self, GwId id, int column)
{
  GHashTableIter cells;
  gpointer cell = NULL;

  g_hash_table_iter_init(&cells, self->cells);
  while (g_hash_table_iter_next(&cells, &cell, NULL))
    if (column_of(cell) == column && id_of(cell) == id)
      return cell;
  return NULL;
}

static GtkWidget *
row_widget(GtkWidget *cell_content)
{
  return gtk_widget_get_parent(gtk_widget_get_parent(cell_content));
}

static gboolean
has_focus_within(gpointer widget)
{
  return (gtk_widget_get_state_flags(widget) & GTK_STATE_FLAG_FOCUS_WITHIN) != 0;
}

/* The entries commit as the focus leaves them. */
static void
stop_editing(GwTableView *self)
{
  self->edited = GW_NO_ID;
  for (int field = 0; field < GW_N_FIELD_COLUMNS; field++) {
    GtkWidget *box = gtk_widget_get_parent(GTK_WIDGET(self->entries[field]));

    if (box == NULL)
      continue;
    if (has_focus_within(self->entries[field]))
      gtk_root_set_focus(gtk_widget_get_root(box), row_widget(box));
    gtk_box_remove(GTK_BOX(box), GTK_WIDGET(self->entries[field]));
    gtk_widget_set_visible(gtk_widget_get_first_child(box), TRUE);
  }
  gw_document_set_step_open(self->document, FALSE);
}

static void
start_editing(GwTableView *self, GwId id, GwField focused)
{
  stop_editing(self);
  gw_document_go_to(self->document, id);
  self->edited = id;

  for (int field = 0; field < GW_N_FIELD_COLUMNS; field++) {
    GtkListItem *cell = find_cell(self, id, field);

    if (cell == NULL)
      return;
    gw_field_entry_set_items(self->entries[field], &id, 1);
    gtk_widget_set_visible(label_of(cell), FALSE);
    gtk_box_append(GTK_BOX(gtk_list_item_get_child(cell)), GTK_WIDGET(self->entries[field]));
  }
  if (!gtk_widget_grab_focus(GTK_WIDGET(self->entries[focused])))
    gtk_widget_grab_focus(GTK_WIDGET(self->entries[GW_FIELD_DURATION]));
}

void
gw_table_view_edit(GwTableView *self, GwId id)
{
  start_editing(self, id, GW_FIELD_NAME);
}

static void
edit_row(GwTableView *self, guint position)
{
  g_autoptr(GwItemRow) row = g_list_model_get_item(G_LIST_MODEL(self->items), position);

  /* A double click activates the row too, but it has a cell in mind. */
  if (row != NULL && self->clicked.id == GW_NO_ID && gw_item_row_get_id(row) != self->edited)
    gw_table_view_edit(self, gw_item_row_get_id(row));
}

static void
stop_if_left(GwTableView *self)
{
  for (int field = 0; field < GW_N_FIELD_COLUMNS; field++)
    if (has_focus_within(self->entries[field]))
      return;
  if (self->edited != GW_NO_ID)
    stop_editing(self);
}

/* Enter and Escape end the editing; Up and Down carry it to the next row, as in a spreadsheet. */
static gboolean
steer_entry(GwTableView *self, guint key, guint code, GdkModifierType modifiers,
            GtkEventController *keys)
{
  GwFieldEntry *entry = GW_FIELD_ENTRY(gtk_event_controller_get_widget(keys));
  int step = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);

  if (key == GDK_KEY_Escape)
    gw_field_entry_revert(entry);
  else if (step == 0 && key != GDK_KEY_Return && key != GDK_KEY_KP_Enter)
    return GDK_EVENT_PROPAGATE;
  else if (!gw_field_entry_commit(entry))
    return GDK_EVENT_STOP;

  g_autoptr(GwItemRow) next = g_list_model_get_item(
      G_LIST_MODEL(self->items), gw_item_list_find(self->items, self->edited) + step);
  if (step == 0)
    stop_editing(self);
  else if (next != NULL)
    start_editing(self, gw_item_row_get_id(next), column_of(entry));
  return GDK_EVENT_STOP;
}

static GtkListItem *
cell_at(GwTableView *self, double x, double y)
{
  GtkWidget *widget = gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT);
  GHashTableIter cells;
  gpointer cell = NULL;

  g_hash_table_iter_init(&cells, self->cells);
  while (widget != NULL && g_hash_table_iter_next(&cells, &cell, NULL)) {
    GtkWidget *frame = gtk_widget_get_parent(gtk_list_item_get_child(cell));

    if (widget == frame || gtk_widget_is_ancestor(widget, frame))
      return cell;
  }
  return NULL;
}

static void
press(GwTableView *self, int n_presses, double x, double y, GtkGestureSingle *gesture)
{
  GtkListItem *cell = cell_at(self, x, y);

  self->clicked.id = GW_NO_ID;
  if (gtk_gesture_single_get_current_button(gesture) == GDK_BUTTON_PRIMARY && n_presses == 2 &&
      cell != NULL && id_of(cell) != self->edited) {
    self->clicked.id = id_of(cell);
    self->clicked.column = MAX(column_of(cell), GW_FIELD_NAME);
  }
}

static gboolean
edit_clicked(gpointer data)
{
  GwTableView *self = data;
  GwId id = self->clicked.id;

  self->clicked.id = GW_NO_ID;
  self->clicked.idle = 0;
  if (id != GW_NO_ID && self->clicked.column != GW_COLUMN_TRANSIENT)
    start_editing(self, id, self->clicked.column);
  return G_SOURCE_REMOVE;
}

/* Later versions of GTK let the row claim the second press, after which no gesture of ours hears of
 * the release. The row must see it before its cells change, or it stays pressed. */
static gboolean
watch_for_release(GwTableView *self, GdkEvent *event)
{
  GdkEventType type = gdk_event_get_event_type(event);

  if ((type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END) && self->clicked.id != GW_NO_ID &&
      self->clicked.idle == 0)
    self->clicked.idle =
        g_idle_add_full(G_PRIORITY_HIGH /* before the next key */, edit_clicked, self, NULL);
  return GDK_EVENT_PROPAGATE;
}

static void
open_menu_by_pointer(GwTableView *self, int n_presses, double x, double y,
                     GtkGestureSingle *gesture)
{
  GtkListItem *cell = cell_at(self, x, y);

  if (gtk_gesture_single_get_current_button(gesture) != GDK_BUTTON_SECONDARY || cell == NULL ||
      id_of(cell) == self->edited)
    return;
  if (!gw_document_is_selected(self->document, id_of(cell)))
    gw_document_go_to(self->document, id_of(cell));
  gw_context_menu_open(self->menu, x, y);
}

static void
set_up_cell(GwTableView *self, GtkListItem *cell, GtkListItemFactory *factory)
{
  int column = column_of(factory);

  g_object_set_data(G_OBJECT(cell), "column", GINT_TO_POINTER(column));
  gtk_list_item_set_child(cell, gw_table_cell_new(self->document, column));
}

static void
bind_cell(GwTableView *self, GtkListItem *cell)
{
  g_hash_table_add(self->cells, cell);
  /* GTK also binds a cell again to the item that it had, and editing should go on then. */
  if (gtk_widget_get_next_sibling(label_of(cell)) != NULL && id_of(cell) != self->edited)
    stop_editing(self);
  fill_cell(self, cell);
}

static void
unbind_cell(GwTableView *self, GtkListItem *cell)
{
  g_hash_table_remove(self->cells, cell);
}

/* Only while the table is on screen, so that it costs the other views nothing. */
static void
refresh(GwTableView *self)
{
  GHashTableIter cells;
  gpointer cell = NULL;

  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;

  GwUnit unit = gw_campaign_get_unit(gw_document_get_campaign(self->document));
  g_autofree char *title = g_strdup_printf(_("Duration (%s)"), gw_unit_symbol(unit));
  gtk_column_view_column_set_title(self->duration_column, title);

  g_hash_table_iter_init(&cells, self->cells);
  while (g_hash_table_iter_next(&cells, &cell, NULL))
    fill_cell(self, cell);

  /* When the row with the focus goes, later versions of GTK drop every key until the next click. */
  gboolean had_focus = has_focus_within(self);
  gw_item_list_refresh(self->items);
  GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)));
  if (had_focus && (focus == NULL || !gtk_widget_is_ancestor(focus, GTK_WIDGET(self))))
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

void
gw_table_view_set_filter(GwTableView *self, GByteArray *listed)
{
  gw_item_list_set_filter(self->items, listed);
  refresh(self);
}

static void
reveal(GwTableView *self, GwId id)
{
  gw_ui_scroll_to_row(self->view, gw_item_list_find(self->items, id));
}

static void
add_column(GwTableView *self, int column, GwSortKey key)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
  g_autoptr(GtkSorter) sorter = gw_item_sorter_new(key);
  g_autoptr(GtkColumnViewColumn) added =
      gtk_column_view_column_new(gw_table_column_title(column), factory);

  g_object_set_data(G_OBJECT(factory), "column", GINT_TO_POINTER(column));
  gw_follow(factory, "setup", set_up_cell, self);
  gw_follow(factory, "bind", bind_cell, self);
  gw_follow(factory, "unbind", unbind_cell, self);
  g_object_set(added, "sorter", sorter, "resizable", TRUE, "expand",
               column == GW_FIELD_NAME || column == GW_FIELD_REQUIRES, NULL);
  gtk_column_view_append_column(self->view, added);
  if (column == GW_FIELD_DURATION)
    self->duration_column = added;
}

static void
add_entry(GwTableView *self, GwField field)
{
  GwFieldEntry *entry = g_object_new(GW_TYPE_FIELD_ENTRY, "width-chars", 3, "max-width-chars", 3,
                                     "hexpand", TRUE, NULL);
  gpointer keys = gw_ui_add_controller(entry, gtk_event_controller_key_new());

  self->entries[field] = g_object_ref_sink(entry);
  gw_field_entry_bind(entry, self->document, field);
  g_object_set_data(G_OBJECT(entry), "column", GINT_TO_POINTER(field));
  gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
  gw_follow(keys, "key-pressed", steer_entry, self);
}

/* The headers answer only to the pointer, so the context menu sorts too. */
static void
sort_by(GtkWidget *widget, const char *action, GVariant *key)
{
  GwTableView *self = GW_TABLE_VIEW(widget);
  g_autoptr(GtkColumnViewColumn) column =
      g_list_model_get_item(gtk_column_view_get_columns(self->view), g_variant_get_int32(key));

  gtk_column_view_sort_by_column(self->view, column, GTK_SORT_ASCENDING);
}

static gboolean
open_menu_by_key(GtkWidget *widget, GVariant *arguments, gpointer unused)
{
  gw_context_menu_open(GW_TABLE_VIEW(widget)->menu, gtk_widget_get_width(widget) / 3.0, 24);
  return TRUE;
}

void
gw_table_view_bind(GwTableView *self, GwDocument *document, GMenuModel *context_menu)
{
  self->document = g_object_ref(document);
  add_column(self, GW_COLUMN_KIND, GW_SORT_KIND);
  for (int field = 0; field < GW_N_FIELD_COLUMNS; field++) {
    add_column(self, field, GW_SORT_NAME + field);
    add_entry(self, field);
  }
  add_column(self, GW_COLUMN_TRANSIENT, GW_SORT_TRANSIENT);
  self->items = gw_item_list_new(document, gtk_column_view_get_sorter(self->view));
  gtk_column_view_set_model(self->view, GTK_SELECTION_MODEL(self->items));

  self->menu = gw_context_menu_new(self, context_menu);

  gw_follow(document, "replaced", gw_item_list_clear, self->items);
  gw_follow(document, "reveal", reveal, self);
}

static void
gw_table_view_map(GtkWidget *widget)
{
  GwTableView *self = GW_TABLE_VIEW(widget);

  GTK_WIDGET_CLASS(gw_table_view_parent_class)->map(widget);
  refresh(self);
  reveal(self, gw_document_get_cursor(self->document));
}

/* To the selected row, or else to the first. */
static gboolean
gw_table_view_grab_focus(GtkWidget *widget)
{
  GwTableView *self = GW_TABLE_VIEW(widget);
  g_autoptr(GwItemRow) first = g_list_model_get_item(G_LIST_MODEL(self->items), 0);
  GtkListItem *cell = find_cell(self, gw_document_get_cursor(self->document), GW_FIELD_NAME);

  if (cell == NULL && first != NULL)
    cell = find_cell(self, gw_item_row_get_id(first), GW_FIELD_NAME);
  if (cell == NULL)
    return gtk_widget_child_focus(widget, GTK_DIR_TAB_FORWARD);
  return gtk_widget_grab_focus(row_widget(gtk_list_item_get_child(cell)));
}

static void
gw_table_view_root(GtkWidget *widget)
{
  GTK_WIDGET_CLASS(gw_table_view_parent_class)->root(widget);
  gw_follow(gtk_widget_get_root(widget), "notify::focus-widget", stop_if_left, widget);
}

static void
gw_table_view_dispose(GObject *object)
{
  g_clear_handle_id(&GW_TABLE_VIEW(object)->clicked.idle, g_source_remove);
  g_clear_pointer(&GW_TABLE_VIEW(object)->menu, gtk_widget_unparent);
  G_OBJECT_CLASS(gw_table_view_parent_class)->dispose(object);
}

static void
gw_table_view_finalize(GObject *object)
{
  GwTableView *self = GW_TABLE_VIEW(object);

  for (int field = 0; field < GW_N_FIELD_COLUMNS; field++)
    g_clear_object(&self->entries[field]);
  g_clear_object(&self->items);
  g_clear_object(&self->document);
  g_hash_table_unref(self->cells);
  G_OBJECT_CLASS(gw_table_view_parent_class)->finalize(object);
}

static void
gw_table_view_class_init(GwTableViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->dispose = gw_table_view_dispose;
  G_OBJECT_CLASS(klass)->finalize = gw_table_view_finalize;
  widget_class->grab_focus = gw_table_view_grab_focus;
  widget_class->map = gw_table_view_map;
  widget_class->root = gw_table_view_root;
  gtk_widget_class_install_action(widget_class, "table.sort", "i", sort_by);
  gw_context_menu_bind_keys(widget_class, open_menu_by_key);
}

static void
gw_table_view_init(GwTableView *self)
{
  gpointer gesture = gw_ui_add_controller(self, gtk_gesture_click_new());
  gpointer events = gw_ui_add_controller(self, gtk_event_controller_legacy_new());

  self->edited = self->clicked.id = GW_NO_ID;
  self->cells = g_hash_table_new(NULL, NULL);
  self->view =
      g_object_new(GTK_TYPE_COLUMN_VIEW, "reorderable", FALSE, "show-row-separators", TRUE, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(self->view), "item-table");
  gw_name_for_screen_readers(self->view, _("Setups and Tests"));
  adw_bin_set_child(ADW_BIN(self),
                    g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->view, NULL));

  gtk_gesture_single_set_button(gesture, 0);
  gtk_event_controller_set_propagation_phase(gesture, GTK_PHASE_CAPTURE);
  gw_follow(gesture, "pressed", press, self);
  gw_follow(gesture, "released", open_menu_by_pointer, self);
  gtk_event_controller_set_propagation_phase(events, GTK_PHASE_CAPTURE);
  gw_follow(events, "event", watch_for_release, self);
  gw_follow(self->view, "activate", edit_row, self);
}
