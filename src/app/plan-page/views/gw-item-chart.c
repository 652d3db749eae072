#include "app/plan-page/views/gw-item-chart.h"

#include "app/plan-page/views/gw-context-menu.h"
#include "app/plan-page/views/gw-item-editor.h"

typedef struct {
  GwDocument *document;
  const GwArrangement *arrangement;
  GwMarks marks;
  gboolean marks_are_current;
  GwId hovered;
  GtkWidget *menu;
  GtkWidget *editor;
} GwItemChartPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(GwItemChart, gw_item_chart, GW_TYPE_CHART)

static GwItemChartPrivate *
private_of(gpointer self)
{
  return gw_item_chart_get_instance_private(self);
}

GwDocument *
gw_item_chart_get_document(GwItemChart *self)
{
  return private_of(self)->document;
}

const GwCampaign *
gw_item_chart_get_campaign(GwItemChart *self)
{
  return gw_document_get_campaign(private_of(self)->document);
}

const GwArrangement *
gw_item_chart_get_arrangement(GwItemChart *self)
{
  return private_of(self)->arrangement;
}

GwMarks
gw_item_chart_get_marks(GwItemChart *self)
{
  GwItemChartPrivate *priv = private_of(self);
  const GArray *selection = gw_document_get_selection(priv->document);
  const GwId *selected = (const GwId *)selection->data;
  gboolean hovers = priv->hovered != GW_NO_ID;

  if (!priv->marks_are_current)
    gw_marks_update(&priv->marks, gw_item_chart_get_campaign(self), selected, selection->len,
                    hovers ? &priv->hovered : selected, hovers ? 1 : selection->len);
  priv->marks_are_current = TRUE;
  return priv->marks;
}

static void
outdate_marks(GwItemChart *self)
{
  private_of(self)->marks_are_current = FALSE;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

void
gw_item_chart_set_hovered(GwItemChart *self, GwId id)
{
  if (private_of(self)->hovered != id) {
    private_of(self)->hovered = id;
    outdate_marks(self);
  }
}

void
gw_item_chart_set_arrangement(GwItemChart *self, const GwArrangement *arrangement)
{
  GwItemChartPrivate *priv = private_of(self);

  priv->arrangement = arrangement;
  priv->hovered = GW_NO_ID;
  outdate_marks(self);
  GW_ITEM_CHART_GET_CLASS(self)->rearranged(self);
  gw_chart_refresh(GW_CHART(self));
}

void
gw_item_chart_choose(GwItemChart *self, GwId id, GdkModifierType modifiers)
{
  GwItemChartPrivate *priv = private_of(self);
  const GwCampaign *campaign = gw_item_chart_get_campaign(self);
  const GwItem *item = gw_campaign_item(campaign, id);
  const GwItem *from = gw_campaign_item(campaign, gw_document_get_cursor(priv->document));

  if (!(modifiers & (GDK_CONTROL_MASK | GDK_SHIFT_MASK))) {
    gw_document_go_to(priv->document, id);
  } else if (modifiers & GDK_CONTROL_MASK || item == NULL || from == NULL ||
             item->kind != from->kind) {
    gw_document_toggle_selected(priv->document, id);
  } else {
    g_autoptr(GArray) ids = g_array_copy((GArray *)gw_document_get_selection(priv->document));
    guint last = priv->arrangement->row_of[id];

    for (guint row = priv->arrangement->row_of[from->id]; row != last;) {
      row += row < last ? 1 : -1;
      g_array_append_val(ids, priv->arrangement->ids[item->kind][row]);
    }
    gw_document_select(priv->document, (GwId *)ids->data, ids->len);
  }
}

static void
reveal(GwItemChart *self, GwId id)
{
  if (gtk_widget_get_mapped(GTK_WIDGET(self)))
    GW_ITEM_CHART_GET_CLASS(self)->reveal(self, id);
}

void
gw_item_chart_edit(GwItemChart *self, GwId id, gboolean duration_first)
{
  gw_item_editor_open(GW_ITEM_EDITOR(private_of(self)->editor), id, duration_first);
  reveal(self, id);
  gtk_widget_queue_allocate(GTK_WIDGET(self));
}

static void
place_editor(GwItemChart *self, int width, int height)
{
  GtkWidget *editor = private_of(self)->editor;
  GwId id = gw_item_editor_get_item(GW_ITEM_EDITOR(editor));
  GtkRequisition size;

  if (gw_campaign_item(gw_item_chart_get_campaign(self), id) == NULL)
    return;

  GwRect place = GW_ITEM_CHART_GET_CLASS(self)->locate(self, id);
  gtk_widget_get_preferred_size(editor, &size, NULL);
  size.width = MAX(size.width, (int)place.width + 8);
  GtkAllocation allocation = {
      (int)MAX(0, MIN(place.x - 4, width - size.width)),
      (int)MAX(0, MIN(place.y + (place.height - size.height) / 2, height - size.height)),
      size.width,
      size.height,
  };
  gtk_widget_size_allocate(editor, &allocation, -1);
}

static void
gw_item_chart_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
  GTK_WIDGET_CLASS(gw_item_chart_parent_class)->size_allocate(widget, width, height, baseline);
  gtk_popover_present(GTK_POPOVER(private_of(widget)->menu));
  place_editor(GW_ITEM_CHART(widget), width, height);
}

static void
gw_item_chart_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
  GTK_WIDGET_CLASS(gw_item_chart_parent_class)->snapshot(widget, snapshot);
  gtk_widget_snapshot_child(widget, private_of(widget)->editor, snapshot);
}

static void
open_menu_by_pointer(GwItemChart *self, int n_presses, double x, double y)
{
  GwId id = GW_ITEM_CHART_GET_CLASS(self)->item_at(self, x, y);

  gtk_widget_grab_focus(GTK_WIDGET(self));
  if (!gw_document_is_selected(private_of(self)->document, id))
    gw_document_select(private_of(self)->document, &id, 1);
  gw_context_menu_open(private_of(self)->menu, x, y);
}

static gboolean
open_menu_by_key(GtkWidget *widget, GVariant *arguments, gpointer unused)
{
  GwItemChart *self = GW_ITEM_CHART(widget);
  GwId id = gw_document_get_cursor(private_of(self)->document);
  GwRect place = {gtk_widget_get_width(widget) / 2.0, gtk_widget_get_height(widget) / 3.0, 0, 0};

  if (id != GW_NO_ID) {
    reveal(self, id);
    place = GW_ITEM_CHART_GET_CLASS(self)->locate(self, id);
  }
  gw_context_menu_open(private_of(self)->menu, place.x + place.width / 2,
                       place.y + place.height / 2);
  return TRUE;
}

static gboolean
gw_item_chart_query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                            GtkTooltip *tooltip)
{
  GwItemChart *self = GW_ITEM_CHART(widget);
  GwId id = GW_ITEM_CHART_GET_CLASS(self)->item_at(self, x, y);
  const GwCanvas *canvas = gw_chart_get_canvas(GW_CHART(self));

  if (id == GW_NO_ID || gtk_widget_get_visible(private_of(self)->editor))
    return FALSE;

  /* Only for a name that the chart may have had to shorten or leave out. */
  const char *name = gw_campaign_item(gw_item_chart_get_campaign(self), id)->name;
  GwRect place = GW_ITEM_CHART_GET_CLASS(self)->locate(self, id);
  gtk_tooltip_set_text(tooltip, name);
  return MIN(place.width, place.height) < canvas->line_height ||
         gw_canvas_text_width(canvas, name, GW_TEXT_LEFT) + 5 * canvas->line_height >
             MAX(place.width, place.height);
}

static void
follow_scrolling(GwItemChart *self)
{
  gw_follow(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self)), "value-changed",
            gtk_widget_queue_allocate, self);
}

void
gw_item_chart_bind(GwItemChart *self, GwDocument *document, GMenuModel *context_menu)
{
  GwItemChartPrivate *priv = private_of(self);

  priv->document = g_object_ref(document);
  priv->editor = GTK_WIDGET(gw_item_editor_new(document));
  priv->menu = gw_context_menu_new(self, context_menu);
  gtk_widget_set_parent(priv->editor, GTK_WIDGET(self));

  gw_follow(document, "selection-changed", outdate_marks, self);
  gw_follow(document, "reveal", reveal, self);
  follow_scrolling(self);
}

static void
gw_item_chart_dispose(GObject *object)
{
  g_clear_pointer(&private_of(object)->menu, gtk_widget_unparent);
  g_clear_pointer(&private_of(object)->editor, gtk_widget_unparent);
  G_OBJECT_CLASS(gw_item_chart_parent_class)->dispose(object);
}

static void
gw_item_chart_finalize(GObject *object)
{
  g_clear_object(&private_of(object)->document);
  gw_marks_clear(&private_of(object)->marks);
  G_OBJECT_CLASS(gw_item_chart_parent_class)->finalize(object);
}

static void
gw_item_chart_class_init(GwItemChartClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->dispose = gw_item_chart_dispose;
  G_OBJECT_CLASS(klass)->finalize = gw_item_chart_finalize;
  widget_class->size_allocate = gw_item_chart_size_allocate;
  widget_class->snapshot = gw_item_chart_snapshot;
  widget_class->query_tooltip = gw_item_chart_query_tooltip;
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gw_context_menu_bind_keys(widget_class, open_menu_by_key);
}

static void
gw_item_chart_init(GwItemChart *self)
{
  gpointer right_click = gw_ui_add_controller(self, gtk_gesture_click_new());

  private_of(self)->hovered = GW_NO_ID;
  g_object_set(self, "focusable", TRUE, "has-tooltip", TRUE, NULL);
  gtk_gesture_single_set_button(right_click, GDK_BUTTON_SECONDARY);
  gw_follow(right_click, "released", open_menu_by_pointer, self);
}
