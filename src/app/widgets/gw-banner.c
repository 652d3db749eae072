#include "app/widgets/gw-banner.h"

struct _GwBanner {
  GtkBox parent;
  GtkLabel *label;
  GtkButton *button, *choice;
};

G_DEFINE_FINAL_TYPE(GwBanner, gw_banner, GTK_TYPE_BOX)

static guint clicked_signal;

void
gw_banner_show(GwBanner *self, const char *text, const char *button)
{
  g_autofree char *shown = gw_ui_shorten(text, 400);

  gtk_label_set_text(self->label, shown);
  gtk_button_set_label(self->button, button != NULL ? button : "");
  gw_name_for_screen_readers(self->button, gtk_button_get_label(self->button));
  gtk_widget_set_visible(GTK_WIDGET(self->button), button != NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->choice), FALSE);
  gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
}

void
gw_banner_add_choice(GwBanner *self, const char *label, const char *action)
{
  gtk_button_set_label(self->choice, label);
  gw_name_for_screen_readers(self->choice, label);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(self->choice), action);
  gtk_widget_set_visible(GTK_WIDGET(self->choice), TRUE);
}

static void
pass_click(GwBanner *self)
{
  g_signal_emit(self, clicked_signal, 0);
}

static void
dismiss(GwBanner *self)
{
  gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
}

static void
gw_banner_class_init(GwBannerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  clicked_signal = g_signal_new("clicked", GW_TYPE_BANNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("widgets/banner.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwBanner, label);
  gtk_widget_class_bind_template_child(widget_class, GwBanner, button);
  gtk_widget_class_bind_template_child(widget_class, GwBanner, choice);
  gtk_widget_class_bind_template_callback(widget_class, pass_click);
  gtk_widget_class_bind_template_callback(widget_class, dismiss);
}

static void
gw_banner_init(GwBanner *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
