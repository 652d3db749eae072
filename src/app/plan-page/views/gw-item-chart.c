#include "app/plan-page/views/gw-item-chart.h"

#include "app/plan-page/views/gw-context-menu.h"
#include "app/plan-page/views/gw-item-editor.h"
#include "document/gw-remarks.h"
#include "draw/graph/gw-row-look.h"

typedef struct {
  GwDocument *document;
  const GwArrangement *arrangement;
  GwMarks marks;
  gboolean marks_are_current;
  const GwRow *hovered;
  struct {
    GwKind kind;
    guint index;
  } chosen; /* the selection alone cannot tell an open group from its last item */
  struct {
    GwKind kind;
    guint index;
    double y;
  } held; /* the row that the user is acting on, which stays in its place; or GW_NO_ROW */
  GtkWidget *menu;
  GtkWidget *editor;
} GwItemChartPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(GwItemChart, gw_item_chart, GW_TYPE_CHART)

static guint toggled_signal;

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
  const GwRow *hovered = priv->hovered;

  if (!priv->marks_are_current)
    gw_marks_update(&priv->marks, gw_item_chart_get_campaign(self), selected, selection->len,
                    hovered != NULL ? gw_row_ids(priv->arrangement, hovered) : selected,
                    hovered != NULL ? hovered->count : selection->len);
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
gw_item_chart_set_hovered(GwItemChart *self, const GwRow *row)
{
  if (private_of(self)->hovered != row) {
    private_of(self)->hovered = row;
    outdate_marks(self);
  }
}

void
gw_item_chart_set_arrangement(GwItemChart *self, const GwArrangement *arrangement)
{
  GwItemChartPrivate *priv = private_of(self);

  priv->arrangement = arrangement;
  priv->hovered = NULL;
  outdate_marks(self);
  GW_ITEM_CHART_GET_CLASS(self)->rearranged(self);
  gw_chart_refresh(GW_CHART(self));
  if (gtk_widget_get_visible(priv->editor))
    gtk_widget_queue_allocate(GTK_WIDGET(self));
  if (priv->held.index < arrangement->n_rows[priv->held.kind] &&
      GW_ITEM_CHART_GET_CLASS(self)->restore != NULL)
    GW_ITEM_CHART_GET_CLASS(self)->restore(
        self, &arrangement->rows[priv->held.kind][priv->held.index], priv->held.y);
}

static void
hold(GwItemChart *self, const GwRow *row)
{
  GwItemChartPrivate *priv = private_of(self);

  priv->held.kind = row->kind;
  priv->held.index = gw_row_index(priv->arrangement, row);
  priv->held.y = GW_ITEM_CHART_GET_CLASS(self)->locate(self, row).y;
}

static const GwRow *
find_row(GwItemChart *self, GwId id)
{
  return gw_arrangement_find(private_of(self)->arrangement,
                             gw_campaign_item(gw_item_chart_get_campaign(self), id));
}

gboolean
gw_item_chart_is_selected(GwItemChart *self, const GwRow *row)
{
  for (guint i = 0; row != NULL && i < row->count; i++)
    if (!gw_document_is_selected(private_of(self)->document,
                                 gw_row_ids(private_of(self)->arrangement, row)[i]))
      return FALSE;
  return row != NULL;
}

const GwRow *
gw_item_chart_get_cursor(GwItemChart *self)
{
  GwItemChartPrivate *priv = private_of(self);
  GwId id = gw_document_get_cursor(priv->document);

  if (priv->chosen.index < priv->arrangement->n_rows[priv->chosen.kind]) {
    const GwRow *row = &priv->arrangement->rows[priv->chosen.kind][priv->chosen.index];

    if (gw_row_ids(priv->arrangement, row)[row->count - 1] == id &&
        gw_item_chart_is_selected(self, row))
      return row;
  }
  return find_row(self, id);
}

static void
append_row(GwItemChart *self, GArray *ids, const GwRow *row)
{
  g_array_append_vals(ids, gw_row_ids(private_of(self)->arrangement, row), row->count);
}

/* The selection without the row's items. */
static GArray *
copy_others(GwItemChart *self, const GwRow *row)
{
  const GArray *selection = gw_document_get_selection(private_of(self)->document);
  const GwArrangement *arrangement = private_of(self)->arrangement;
  g_autofree guint8 *is_in_row = g_new0(guint8, arrangement->size + 1);
  GArray *others = g_array_new(FALSE, FALSE, sizeof(GwId));

  for (guint i = 0; i < row->count; i++)
    is_in_row[gw_row_ids(arrangement, row)[i]] = TRUE;
  for (guint i = 0; i < selection->len; i++)
    if (!is_in_row[g_array_index(selection, GwId, i)])
      g_array_append_val(others, g_array_index(selection, GwId, i));
  return others;
}

const GwRow *
gw_item_chart_choose(GwItemChart *self, const GwRow *row, GdkModifierType modifiers)
{
  GwItemChartPrivate *priv = private_of(self);
  gboolean adds = (modifiers & (GDK_CONTROL_MASK | GDK_SHIFT_MASK)) != 0;

  if (row == NULL) {
    if (!adds)
      gtk_widget_activate_action(GTK_WIDGET(self), "plan.select-none", NULL);
    return NULL;
  }

  const GwRow *from = gw_item_chart_get_cursor(self);
  gboolean is_range =
      adds && !(modifiers & GDK_CONTROL_MASK) && from != NULL && from->kind == row->kind;
  g_autoptr(GArray) ids = adds ? copy_others(self, row) : g_array_new(FALSE, FALSE, sizeof(GwId));
  for (; is_range && from != row; from += from < row ? 1 : -1)
    if (!from->is_open)
      append_row(self, ids, from);
  if (!adds || is_range || !gw_item_chart_is_selected(self, row))
    append_row(self, ids, row);

  priv->chosen.kind = row->kind;
  priv->chosen.index = gw_row_index(priv->arrangement, row);
  gw_document_select(priv->document, (GwId *)ids->data, ids->len);
  if (adds || gw_row_is_group(row))
    return row;

  hold(self, row);
  gw_document_reveal(priv->document, gw_document_get_cursor(priv->document));
  priv->held.index = GW_NO_ROW;
  return gw_item_chart_get_cursor(self);
}

static void
reveal_item(GwItemChart *self, GwId id)
{
  if (gtk_widget_get_mapped(GTK_WIDGET(self)) && find_row(self, id) != NULL)
    GW_ITEM_CHART_GET_CLASS(self)->reveal(self, find_row(self, id));
}

void
gw_item_chart_edit(GwItemChart *self, GwId id, gboolean duration_first)
{
  if (!gw_arrangement_shows(private_of(self)->arrangement,
                            gw_campaign_item(gw_item_chart_get_campaign(self), id)))
    gw_document_go_to(private_of(self)->document, id);
  gw_item_editor_open(GW_ITEM_EDITOR(private_of(self)->editor), id, duration_first);
  reveal_item(self, id);
  gtk_widget_queue_allocate(GTK_WIDGET(self));
}

void
gw_item_chart_toggle(GwItemChart *self, const GwRow *group)
{
  hold(self, group);
  g_signal_emit(self, toggled_signal, 0, group->fold);
  private_of(self)->held.index = GW_NO_ROW;
}

void
gw_item_chart_activate(GwItemChart *self, const GwRow *row, gboolean duration_first)
{
  if (gw_row_is_group(row))
    gw_item_chart_toggle(self, row);
  else
    gw_item_chart_edit(self, *gw_row_ids(private_of(self)->arrangement, row), duration_first);
}

static void
place_editor(GwItemChart *self, int width, int height)
{
  GtkWidget *editor = private_of(self)->editor;
  GwId id = gw_item_editor_get_item(GW_ITEM_EDITOR(editor));
  GtkRequisition size;

  if (find_row(self, id) == NULL)
    return;

  GwRect place = GW_ITEM_CHART_GET_CLASS(self)->locate(self, find_row(self, id));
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
  gtk_widget_grab_focus(GTK_WIDGET(self));

  const GwRow *row = GW_ITEM_CHART_GET_CLASS(self)->row_at(self, x, y);
  if (!gw_item_chart_is_selected(self, row))
    gw_item_chart_choose(self, row, 0);
  gw_context_menu_open(private_of(self)->menu, x, y);
}

static gboolean
open_menu_by_key(GtkWidget *widget, GVariant *arguments, gpointer unused)
{
  GwItemChart *self = GW_ITEM_CHART(widget);
  const GwRow *row = gw_item_chart_get_cursor(self);
  GwRect place = {gtk_widget_get_width(widget) / 2.0, gtk_widget_get_height(widget) / 3.0, 0, 0};

  if (row != NULL) {
    GW_ITEM_CHART_GET_CLASS(self)->reveal(self, row);
    place = GW_ITEM_CHART_GET_CLASS(self)->locate(self, row);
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
  const GwRow *row = GW_ITEM_CHART_GET_CLASS(self)->row_at(self, x, y);
  const GwCanvas *canvas = gw_chart_get_canvas(GW_CHART(self));

  if (row == NULL || gtk_widget_get_visible(private_of(self)->editor))
    return FALSE;

  GwRowLook look = gw_row_look(row, private_of(self)->arrangement, gw_item_chart_get_campaign(self),
                               &(GwMarks){0});
  g_autofree char *name = gw_ui_shorten(gw_row_is_group(row) ? row->label : look.sample.name, 400);
  g_autoptr(GString) text = g_string_new(name);
  if (gw_row_is_group(row)) {
    g_autofree char *sum =
        gw_remark_sum(gw_item_chart_get_campaign(self),
                      gw_row_ids(private_of(self)->arrangement, row), row->count);

    g_string_append_printf(text, "\n%s", sum);
  }
  if (look.sample.is_assumed)
    g_string_append_printf(text, "\n%s", _("≈ marks a time that is assumed"));

  GwRect place = GW_ITEM_CHART_GET_CLASS(self)->locate(self, row);
  gtk_tooltip_set_text(tooltip, text->str);

  /* Only where there is a figure to explain, or a name that may be shortened or left out. */
  return gw_row_is_group(row) || look.sample.is_assumed ||
         MIN(place.width, place.height) < canvas->line_height || row->stem > 0 ||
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
  gw_follow(document, "reveal", reveal_item, self);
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
  toggled_signal = g_signal_new("toggled", GW_TYPE_ITEM_CHART, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
gw_item_chart_init(GwItemChart *self)
{
  gpointer right_click = gw_ui_add_controller(self, gtk_gesture_click_new());

  private_of(self)->held.index = GW_NO_ROW;
  g_object_set(self, "focusable", TRUE, "has-tooltip", TRUE, NULL);
  gtk_gesture_single_set_button(right_click, GDK_BUTTON_SECONDARY);
  gw_follow(right_click, "released", open_menu_by_pointer, self);
}
