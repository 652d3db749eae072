#include "app/capacity-page/gw-capacity-view.h"

#include "app/capacity-page/gw-capacity-table.h"
#include "app/charts/gw-plot.h"
#include "app/widgets/gw-notices.h"
#include "draw/capacity-plot/gw-capacity-plot.h"
#include "solve/capacity/gw-advice.h"

struct _GwCapacityView {
  GtkBox parent;
  GtkLabel *headline, *detail;
  GwPlot *chart;
  GwCapacityTable *table;

  GwDocument *document;
  GwCapacity *capacity;
  GwCapacityPlot plot;
  gboolean has_advice;
};

G_DEFINE_FINAL_TYPE(GwCapacityView, gw_capacity_view, GTK_TYPE_BOX)

static void
show_advice(GwCapacityView *self)
{
  g_auto(GStrv) advice =
      self->has_advice ? gw_advice_sentences(self->capacity, self->plot.deadline) : NULL;
  g_autofree char *detail = advice != NULL ? g_strjoinv(" ", advice + 1) : g_strdup("");

  gw_ui_set_wrapping_text(self->headline,
                          advice != NULL ? advice[0] : _("Trying each number of machines…"));
  gw_ui_set_wrapping_text(self->detail, detail);
}

void
gw_capacity_view_show(GwCapacityView *self, GwCapacity *capacity, GwAmount deadline,
                      gboolean is_growing)
{
  guint chosen = gw_campaign_get_machines(gw_document_get_campaign(self->document));
  gboolean has_advice =
      capacity != NULL && capacity->rows->len > 0 && (capacity->is_whole || !is_growing);

  if (capacity == self->capacity && deadline == self->plot.deadline &&
      chosen == self->plot.chosen && has_advice == self->has_advice)
    return;

  g_autoptr(GwCapacity) earlier = self->capacity;
  self->capacity = capacity != NULL ? gw_capacity_ref(capacity) : NULL;
  self->plot = (GwCapacityPlot){capacity, deadline, chosen, self->plot.hovered};
  self->has_advice = has_advice;
  show_advice(self);
  gw_capacity_table_show(self->table, capacity, chosen);
  gtk_widget_queue_draw(GTK_WIDGET(self->chart));
}

static void
choose(GwCapacityView *self, guint machines)
{
  g_autoptr(GwCampaign) edited = gw_campaign_copy(gw_document_get_campaign(self->document));

  if (machines == gw_campaign_get_machines(edited))
    return;
  gw_campaign_set_machines(edited, machines);
  gw_document_commit(self->document, edited);
  gw_notices_show(
      self,
      machines > 1 && gw_campaign_get_goal(edited) == GW_GOAL_RESULTS
          ? ngettext("Set to %s machine. The goal is results, so the run may end later.",
                     "Set to %s machines. The goal is results, so the run may end later.", machines)
          : ngettext("Set to %s machine", "Set to %s machines", machines),
      gw_number_text(machines, 0).text);
  gw_notices_offer_undo(self);
}

static const GwCapacityRow *
row_at(GwCapacityView *self, double x, double y)
{
  return gw_capacity_plot_hit(&self->plot, gw_chart_get_canvas(GW_CHART(self->chart)), x, y);
}

static void
click(GwCapacityView *self, int n_presses, double x, double y)
{
  const GwCapacityRow *row = row_at(self, x, y);

  gtk_widget_grab_focus(GTK_WIDGET(self->chart));
  if (row != NULL)
    choose(self, row->machines);
}

static void
hover(GwCapacityView *self, double x, double y)
{
  const GwCapacityRow *row = row_at(self, x, y);
  guint machines = row != NULL ? row->machines : 0;

  if (machines == self->plot.hovered)
    return;
  self->plot.hovered = machines;
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self->chart), row != NULL ? "pointer" : NULL);
  gtk_widget_queue_draw(GTK_WIDGET(self->chart));
}

static void
leave(GwCapacityView *self)
{
  hover(self, -1, -1);
}

static gboolean
explain(GwCapacityView *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  const GwCapacityRow *row = by_keyboard ? NULL : row_at(self, x, y);
  g_autoptr(GString) text = g_string_new(NULL);

  for (GwFigure figure = 0; row != NULL && figure < GW_N_FIGURES; figure++) {
    g_string_append(text, figure > 0 ? "\n" : "");
    /* Translators: "Mean wait: 3 min". */
    g_string_append_printf(text, C_("figure", "%s: %s"), gw_figure_title(figure),
                           gw_figure_text(self->capacity, row, figure).text);
  }
  gtk_tooltip_set_text(tooltip, text->str);
  return row != NULL;
}

static gboolean
step(GwCapacityView *self, guint key)
{
  guint fewer = self->plot.chosen;
  guint more = self->plot.chosen;

  if (self->capacity == NULL || (key != GDK_KEY_Left && key != GDK_KEY_Right))
    return GDK_EVENT_PROPAGATE;
  for (guint i = 0; i < self->capacity->rows->len && more == self->plot.chosen; i++) {
    guint machines = gw_capacity_nth(self->capacity, i)->machines;

    if (machines < self->plot.chosen)
      fewer = machines;
    else
      more = machines;
  }
  choose(self, key == GDK_KEY_Left ? fewer : more);
  return GDK_EVENT_STOP;
}

static void
paint(const GwCanvas *canvas, gpointer owner)
{
  gw_capacity_plot_paint(&GW_CAPACITY_VIEW(owner)->plot, canvas);
}

void
gw_capacity_view_bind(GwCapacityView *self, GwDocument *document)
{
  self->document = g_object_ref(document);
}

static void
gw_capacity_view_finalize(GObject *object)
{
  GwCapacityView *self = GW_CAPACITY_VIEW(object);

  g_clear_pointer(&self->capacity, gw_capacity_unref);
  g_clear_object(&self->document);
  G_OBJECT_CLASS(gw_capacity_view_parent_class)->finalize(object);
}

static void
gw_capacity_view_class_init(GwCapacityViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = gw_capacity_view_finalize;
  g_type_ensure(GW_TYPE_CAPACITY_TABLE);
  g_type_ensure(GW_TYPE_PLOT);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              GW_RESOURCE("capacity-page/capacity-view.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwCapacityView, headline);
  gtk_widget_class_bind_template_child(widget_class, GwCapacityView, detail);
  gtk_widget_class_bind_template_child(widget_class, GwCapacityView, chart);
  gtk_widget_class_bind_template_child(widget_class, GwCapacityView, table);
}

static void
gw_capacity_view_init(GwCapacityView *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  gw_plot_set_painter(self->chart, paint, self);

  gpointer motion = gw_ui_add_controller(self->chart, gtk_event_controller_motion_new());
  gw_follow(motion, "motion", hover, self);
  gw_follow(motion, "leave", leave, self);
  gw_follow(gw_ui_add_controller(self->chart, gtk_gesture_click_new()), "pressed", click, self);
  gw_follow(gw_ui_add_controller(self->chart, gtk_event_controller_key_new()), "key-pressed", step,
            self);
  gw_follow(self->chart, "query-tooltip", explain, self);
  gw_follow(self->table, "chosen", choose, self);
}
