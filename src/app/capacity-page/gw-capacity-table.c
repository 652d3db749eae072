#include "app/capacity-page/gw-capacity-table.h"

#include "app/widgets/gw-count-model.h"
#include "solve/capacity/gw-advice.h"

struct _GwCapacityTable {
  AdwBin parent;
  GtkColumnView *view;
  GwCountModel *rows;
  GtkSingleSelection *selection;
  const GwCapacity *capacity;
  guint chosen;
  gboolean is_filling;
};

G_DEFINE_FINAL_TYPE(GwCapacityTable, gw_capacity_table, ADW_TYPE_BIN)

static guint chosen_signal;
static guint refilled_signal; /* cells follow it, so that rows keep their place and the focus */

static void
fill_cell(GtkListItem *cell)
{
  GwCapacityTable *self = g_object_get_data(G_OBJECT(cell), "table");
  GwFigure figure = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(cell), "figure"));
  guint position = gtk_list_item_get_position(cell);

  if (self->capacity != NULL && position < self->capacity->rows->len)
    gtk_label_set_text(
        GTK_LABEL(gtk_list_item_get_child(cell)),
        gw_figure_text(self->capacity, gw_capacity_nth(self->capacity, position), figure).text);
}

static void
bind_cell(GtkListItemFactory *factory, GtkListItem *cell)
{
  fill_cell(cell);
}

static void
set_up_cell(GwCapacityTable *self, GtkListItem *cell, GObject *factory)
{
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, NULL);

  gtk_widget_add_css_class(label, "numeric");
  gtk_list_item_set_child(cell, label);
  g_object_set_data(G_OBJECT(cell), "table", self);
  g_object_set_data(G_OBJECT(cell), "figure", g_object_get_data(factory, "figure"));
  gw_follow(self, "refilled", fill_cell, cell);
}

static void
pass_choice(GwCapacityTable *self)
{
  guint position = gtk_single_selection_get_selected(self->selection);

  if (self->is_filling || position == GTK_INVALID_LIST_POSITION)
    return;
  self->chosen = gw_capacity_nth(self->capacity, position)->machines;
  g_signal_emit(self, chosen_signal, 0, self->chosen);
}

void
gw_capacity_table_show(GwCapacityTable *self, const GwCapacity *capacity, guint chosen)
{
  const GwCapacityRow *row = capacity != NULL ? gw_capacity_find(capacity, chosen) : NULL;
  guint position =
      row != NULL ? (guint)(row - gw_capacity_nth(capacity, 0)) : GTK_INVALID_LIST_POSITION;

  self->capacity = capacity;
  self->is_filling = TRUE;
  gw_count_model_set_count(self->rows, capacity != NULL ? capacity->rows->len : 0);
  gtk_single_selection_set_selected(self->selection, position);
  self->is_filling = FALSE;
  g_signal_emit(self, refilled_signal, 0);
  if (chosen != self->chosen)
    gw_ui_scroll_to_row(self->view, position);
  self->chosen = chosen;
}

static void
gw_capacity_table_class_init(GwCapacityTableClass *klass)
{
  chosen_signal = g_signal_new("chosen", GW_TYPE_CAPACITY_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
  refilled_signal = g_signal_new("refilled", GW_TYPE_CAPACITY_TABLE, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
}

static void
gw_capacity_table_init(GwCapacityTable *self)
{
  self->rows = g_object_new(GW_TYPE_COUNT_MODEL, NULL);
  self->selection = gtk_single_selection_new(G_LIST_MODEL(self->rows));
  g_object_set(self->selection, "autoselect", FALSE, "can-unselect", TRUE, NULL);
  gw_follow(self->selection, "selection-changed", pass_choice, self);

  self->view = GTK_COLUMN_VIEW(gtk_column_view_new(GTK_SELECTION_MODEL(self->selection)));
  gtk_column_view_set_reorderable(self->view, FALSE);
  gtk_widget_add_css_class(GTK_WIDGET(self->view), "data-table");
  gw_name_for_screen_readers(self->view, _("Capacity Table"));
  for (GwFigure figure = 0; figure < GW_N_FIGURES; figure++) {
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();

    g_object_set_data(G_OBJECT(factory), "figure", GUINT_TO_POINTER(figure));
    gw_follow(factory, "setup", set_up_cell, self);
    g_signal_connect(factory, "bind", G_CALLBACK(bind_cell), NULL);

    g_autoptr(GtkColumnViewColumn) column =
        gtk_column_view_column_new(gw_figure_title(figure), factory);
    gtk_column_view_column_set_expand(column, TRUE);
    gtk_column_view_append_column(self->view, column);
  }
  adw_bin_set_child(ADW_BIN(self),
                    g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->view, NULL));
}
