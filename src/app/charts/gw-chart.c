#include "app/charts/gw-chart.h"

#include <math.h>

#define ZOOM_STEP 1.4
#define EDGE_ZONE 20.0

typedef struct {
  GwCanvas canvas;
  guint font_serial;
  GtkAdjustment *adjustments[2]; /* by GtkOrientation */
  double zoom;
  double pointer[2];
  GwViewport at_gesture_start;
  guint drag_tick;
} GwChartPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_CODE(GwChart, gw_chart, GTK_TYPE_WIDGET,
                                 G_ADD_PRIVATE(GwChart)
                                     G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

enum {
  PROP_HADJUSTMENT = 1,
  PROP_VADJUSTMENT,
  PROP_HSCROLL_POLICY,
  PROP_VSCROLL_POLICY
};
static guint scrolled_by_drag_signal;

const GwCanvas *
gw_chart_get_canvas(GwChart *self)
{
  GwChartPrivate *priv = gw_chart_get_instance_private(self);
  PangoContext *context = gtk_widget_get_pango_context(GTK_WIDGET(self));

  priv->canvas.width = gtk_widget_get_width(GTK_WIDGET(self));
  priv->canvas.height = gtk_widget_get_height(GTK_WIDGET(self));
  if (priv->canvas.layout == NULL || priv->font_serial != pango_context_get_serial(context)) {
    priv->font_serial = pango_context_get_serial(context);
    gw_canvas_set_context(&priv->canvas, context);
    if (GW_CHART_GET_CLASS(self)->font_changed != NULL)
      GW_CHART_GET_CLASS(self)->font_changed(self);
  }
  return &priv->canvas;
}

GwViewport
gw_chart_get_view(GwChart *self)
{
  GwChartPrivate *priv = gw_chart_get_instance_private(self);

  return (GwViewport){gtk_adjustment_get_value(priv->adjustments[0]),
                      gtk_adjustment_get_value(priv->adjustments[1]), priv->zoom};
}

static GwExtent
extent_of(GwChart *self)
{
  const GwCanvas *canvas = gw_chart_get_canvas(self);
  GwChartClass *klass = GW_CHART_GET_CLASS(self);

  return klass->extent != NULL && canvas->width > 0 ? klass->extent(self, canvas) : (GwExtent){0};
}

void
gw_chart_scroll_to(GwChart *self, double x, double y)
{
  GwChartPrivate *priv = gw_chart_get_instance_private(self);
  GwExtent extent = extent_of(self);
  const double value[] = {x, y};
  const double size[] = {extent.width, extent.height};
  const double page[] = {priv->canvas.width, priv->canvas.height};

  for (int axis = 0; axis < 2; axis++) {
    double upper = MAX(floor(size[axis]), page[axis]);

    gtk_adjustment_configure(priv->adjustments[axis], CLAMP(value[axis], 0, upper - page[axis]), 0,
                             upper, 2 * priv->canvas.line_height, page[axis] * 0.8, page[axis]);
  }
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

void
gw_chart_refresh(GwChart *self)
{
  GwViewport view = gw_chart_get_view(self);

  gw_chart_scroll_to(self, view.x, view.y);
}

/* How far to scroll so that a span lies between `low` and `high`, or else covers them. */
static double
shift_into(double start, double length, double low, double high)
{
  double to_start = start - low;
  double to_end = start + length - high;

  return CLAMP(0, MIN(to_start, to_end), MAX(to_start, to_end));
}

void
gw_chart_reveal(GwChart *self, GwRect rect)
{
  const GwCanvas *canvas = gw_chart_get_canvas(self);
  GwExtent extent = extent_of(self);
  GwViewport view = gw_chart_get_view(self);

  gw_chart_scroll_to(self,
                     view.x + shift_into(rect.x, rect.width, extent.fixed_width, canvas->width),
                     view.y + shift_into(rect.y, rect.height, extent.fixed_height, canvas->height));
}

/* The scroll position that keeps what is at `anchor` there as the content changes size. */
static double
keep_anchor(double scroll, double anchor, double fixed, double before, double after)
{
  double offset = MAX(0, anchor - fixed);

  return before > fixed ? (scroll + offset) * (after - fixed) / (before - fixed) - offset : scroll;
}

static void
zoom_about(GwChart *self, double zoom, double x, double y)
{
  GwChartPrivate *priv = gw_chart_get_instance_private(self);
  GwChartClass *klass = GW_CHART_GET_CLASS(self);
  GwViewport view = gw_chart_get_view(self);
  GwExtent before = extent_of(self);

  if (klass->extent == NULL)
    return;
  double fitting = klass->fitting_zoom != NULL ? klass->fitting_zoom(self, &priv->canvas) : 1;
  priv->zoom = CLAMP(zoom, MIN(klass->least_zoom, fitting), klass->most_zoom);

  GwExtent after = extent_of(self);
  gw_chart_scroll_to(self, keep_anchor(view.x, x, before.fixed_width, before.width, after.width),
                     keep_anchor(view.y, y, before.fixed_height, before.height, after.height));
}

static void
zoom_by(GwChart *self, double factor)
{
  GwViewport view = gw_chart_get_view(self);
  const GwCanvas *canvas = gw_chart_get_canvas(self);

  /* A chart at its start stays there. */
  zoom_about(self, view.zoom * factor, view.x > 0 ? canvas->width / 2 : 0,
             view.y > 0 ? canvas->height / 2 : 0);
}

void
gw_chart_zoom_in(GwChart *self)
{
  zoom_by(self, ZOOM_STEP);
}

void
gw_chart_zoom_out(GwChart *self)
{
  zoom_by(self, 1 / ZOOM_STEP);
}

void
gw_chart_zoom_to_fit(GwChart *self)
{
  GwChartClass *klass = GW_CHART_GET_CLASS(self);
  double fitting =
      klass->fitting_zoom != NULL ? klass->fitting_zoom(self, gw_chart_get_canvas(self)) : 1;

  /* A second press comes back from an overview. */
  zoom_about(self, gw_chart_get_view(self).zoom == fitting ? 1 : fitting, 0, 0);
}

void
gw_chart_reset_view(GwChart *self)
{
  GwChartPrivate *priv = gw_chart_get_instance_private(self);

  priv->zoom = 1;
  gw_chart_scroll_to(self, 0, 0);
}

static double
edge_pull(double position, double low, double high)
{
  return 0.4 * (position - CLAMP(position, low + EDGE_ZONE / 2, high - EDGE_ZONE / 2));
}

static gboolean
scroll_toward_pointer(GtkWidget *widget, GdkFrameClock *clock, gpointer unused)
{
  GwChart *self = GW_CHART(widget);
  GwChartPrivate *priv = gw_chart_get_instance_private(self);
  GwExtent extent = extent_of(self);
  GwViewport before = gw_chart_get_view(self);
  double x = edge_pull(priv->pointer[0], extent.fixed_width - EDGE_ZONE / 2, priv->canvas.width);
  double y = edge_pull(priv->pointer[1], extent.fixed_height - EDGE_ZONE / 2, priv->canvas.height);

  if (x != 0 || y != 0)
    gw_chart_scroll_to(self, before.x + x, before.y + y);
  if (gw_chart_get_view(self).x != before.x || gw_chart_get_view(self).y != before.y)
    g_signal_emit(self, scrolled_by_drag_signal, 0);
  return G_SOURCE_CONTINUE;
}

static void
track_pointer(GwChart *self, double x, double y)
{
  GwChartPrivate *priv = gw_chart_get_instance_private(self);

  priv->pointer[0] = x;
  priv->pointer[1] = y;
}

void
gw_chart_drag_to(GwChart *self, double x, double y)
{
  GwChartPrivate *priv = gw_chart_get_instance_private(self);

  track_pointer(self, x, y);
  if (priv->drag_tick == 0)
    priv->drag_tick =
        gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_toward_pointer, NULL, NULL);
}

void
gw_chart_end_drag(GwChart *self)
{
  GwChartPrivate *priv = gw_chart_get_instance_private(self);

  if (priv->drag_tick != 0)
    gtk_widget_remove_tick_callback(GTK_WIDGET(self), priv->drag_tick);
  priv->drag_tick = 0;
}

static gboolean
zoom_by_wheel(GwChart *self, double dx, double dy, GtkEventControllerScroll *wheel)
{
  GwChartPrivate *priv = gw_chart_get_instance_private(self);
  gboolean in_pixels = gtk_event_controller_scroll_get_unit(wheel) == GDK_SCROLL_UNIT_SURFACE;

  if (!(gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(wheel)) &
        GDK_CONTROL_MASK))
    return GDK_EVENT_PROPAGATE;
  zoom_about(self, priv->zoom * pow(1.2, in_pixels ? -dy / 20 : -dy), priv->pointer[0],
             priv->pointer[1]);
  return GDK_EVENT_STOP;
}

static void
remember_view(GwChart *self)
{
  GwChartPrivate *priv = gw_chart_get_instance_private(self);

  priv->at_gesture_start = gw_chart_get_view(self);
}

static void
zoom_by_pinch(GwChart *self, double scale, GtkGesture *pinch)
{
  GwChartPrivate *priv = gw_chart_get_instance_private(self);
  double x = 0;
  double y = 0;

  gtk_gesture_get_bounding_box_center(pinch, &x, &y);
  zoom_about(self, priv->at_gesture_start.zoom * scale, x, y);
}

static void
pan(GwChart *self, double dx, double dy)
{
  GwChartPrivate *priv = gw_chart_get_instance_private(self);

  gw_chart_scroll_to(self, priv->at_gesture_start.x - dx, priv->at_gesture_start.y - dy);
}

static void
gw_chart_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
  GwChart *self = GW_CHART(widget);
  AdwStyleManager *style = adw_style_manager_get_default();
  GwCanvas canvas = *gw_chart_get_canvas(self);

  canvas.palette =
      gw_palette(adw_style_manager_get_dark(style), adw_style_manager_get_high_contrast(style));
  canvas.pixel_scale = gtk_widget_get_scale_factor(widget);
  canvas.cr =
      gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, canvas.width, canvas.height));
  gw_canvas_set_color(&canvas, canvas.palette.background);
  cairo_paint(canvas.cr);
  GW_CHART_GET_CLASS(self)->paint(self, &canvas);
  cairo_destroy(canvas.cr);
}

static void
gw_chart_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
  gw_chart_refresh(GW_CHART(widget));
}

static void
set_adjustment(GwChart *self, GtkOrientation axis, GtkAdjustment *adjustment)
{
  GwChartPrivate *priv = gw_chart_get_instance_private(self);

  if (priv->adjustments[axis] != NULL)
    g_signal_handlers_disconnect_by_data(priv->adjustments[axis], self);
  g_clear_object(&priv->adjustments[axis]);
  priv->adjustments[axis] =
      g_object_ref_sink(adjustment != NULL ? adjustment : gtk_adjustment_new(0, 0, 0, 0, 0, 0));
  gw_follow(priv->adjustments[axis], "value-changed", gtk_widget_queue_draw, self);
}

static void
gw_chart_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
    set_adjustment(GW_CHART(object), id - PROP_HADJUSTMENT, g_value_get_object(value));
}

static void
gw_chart_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  GwChartPrivate *priv = gw_chart_get_instance_private(GW_CHART(object));

  if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
    g_value_set_object(value, priv->adjustments[id - PROP_HADJUSTMENT]);
  else
    g_value_set_enum(value, GTK_SCROLL_MINIMUM);
}

static void
gw_chart_finalize(GObject *object)
{
  GwChartPrivate *priv = gw_chart_get_instance_private(GW_CHART(object));

  gw_canvas_clear(&priv->canvas);
  g_clear_object(&priv->adjustments[0]);
  g_clear_object(&priv->adjustments[1]);
  G_OBJECT_CLASS(gw_chart_parent_class)->finalize(object);
}

static void
gw_chart_class_init(GwChartClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->set_property = gw_chart_set_property;
  object_class->get_property = gw_chart_get_property;
  object_class->finalize = gw_chart_finalize;
  widget_class->snapshot = gw_chart_snapshot;
  widget_class->size_allocate = gw_chart_size_allocate;
  klass->least_zoom = klass->most_zoom = 1;

  g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
  scrolled_by_drag_signal = g_signal_new("scrolled-by-drag", GW_TYPE_CHART, G_SIGNAL_RUN_LAST, 0,
                                         NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_css_name(widget_class, "chart");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
gw_chart_init(GwChart *self)
{
  GwChartPrivate *priv = gw_chart_get_instance_private(self);
  gpointer motion = gw_ui_add_controller(self, gtk_event_controller_motion_new());
  gpointer wheel = gw_ui_add_controller(
      self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL));
  gpointer pinch = gw_ui_add_controller(self, gtk_gesture_zoom_new());
  gpointer middle_drag = gw_ui_add_controller(self, gtk_gesture_drag_new());

  priv->zoom = 1;
  set_adjustment(self, GTK_ORIENTATION_HORIZONTAL, NULL);
  set_adjustment(self, GTK_ORIENTATION_VERTICAL, NULL);
  gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
  gtk_gesture_single_set_button(middle_drag, GDK_BUTTON_MIDDLE);

  gw_follow(motion, "motion", track_pointer, self);
  gw_follow(wheel, "scroll", zoom_by_wheel, self);
  gw_follow(pinch, "begin", remember_view, self);
  gw_follow(pinch, "scale-changed", zoom_by_pinch, self);
  gw_follow(middle_drag, "drag-begin", remember_view, self);
  gw_follow(middle_drag, "drag-update", pan, self);
  gw_follow(adw_style_manager_get_default(), "notify", gtk_widget_queue_draw, self);
}
