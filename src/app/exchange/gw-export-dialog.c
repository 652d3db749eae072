#include "app/exchange/gw-export-dialog.h"

#include "app/background/gw-background-job.h"
#include "app/dialogs/gw-dialogs.h"
#include "app/settings/gw-preferences.h"
#include "app/widgets/gw-notices.h"
#include "document/gw-narrowing.h"
#include "io/gw-file.h"
#include "model/gw-error.h"

/* Outlives the dialog: it goes on to the file chooser and the thread. */
typedef struct {
  GwExport export;
  GwFormat format;
  GwExportOptions options;
  char *campaign_stem;
  GFile *campaign_file;
  GFile *target;
} Order;

#define GW_TYPE_EXPORT_DIALOG (gw_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(GwExportDialog, gw_export_dialog, GW, EXPORT_DIALOG, AdwWindow)

struct _GwExportDialog {
  AdwWindow parent;
  GtkWidget *stale;
  AdwComboRow *format, *layout, *scale, *paper, *separator;
  GtkWidget *mark_row, *comma_row;
  GtkSwitch *mark, *comma;

  GtkWidget *owner;
  Order *order;
  char *stem;
  GwFormat offered[GW_N_FORMATS];
};

G_DEFINE_FINAL_TYPE(GwExportDialog, gw_export_dialog, ADW_TYPE_WINDOW)

static void
free_order(gpointer data)
{
  Order *order = data;

  order->export.free_subject(order->export.subject);
  g_free(order->campaign_stem);
  g_clear_object(&order->campaign_file);
  g_clear_object(&order->target);
  g_free(order);
}

static gboolean
write_order(gpointer data, GCancellable *cancellable, GError **error)
{
  Order *order = data;
  g_autofree char *name = gw_file_display_name(order->target);

  if (order->campaign_file != NULL && g_file_equal(order->target, order->campaign_file))
    return gw_fail(error, GW_ERROR_USAGE, _("%s: the export would replace the campaign itself"),
                   name);

  /* An extension that the user typed outranks the format chosen before. Tables go by many. */
  gboolean names_format = gw_format_from_name(name, G_MAXUINT, &(GwFormat){0}, NULL);
  gboolean any_name_will_do = order->format == GW_FORMAT_CSV || strchr(name, '.') == NULL;
  if ((names_format || !any_name_will_do) &&
      !gw_format_from_name(name, order->export.formats, &order->format, error))
    return FALSE;

  g_autoptr(GBytes) content = order->export.render(order->export.subject, order->format,
                                                   &order->options, cancellable, error);
  return content != NULL && gw_file_write(order->target, content, cancellable, error);
}

static void
confirm_order(gpointer owner, gpointer data)
{
  g_autofree char *name = gw_file_display_name(((Order *)data)->target);

  gw_notices_show(owner, _("Exported “%s”"), name);
}

static void
start_order(gpointer owner, GFile *file, gpointer data)
{
  Order *order = data;

  if (file == NULL) {
    free_order(order);
    return;
  }
  order->target = g_object_ref(file);
  gw_background_job_start(owner, &(GwBackgroundJob){
                                     .title = _("Exporting…"),
                                     .failure = _("Could Not Export"),
                                     .work = write_order,
                                     .done = confirm_order,
                                     .data = order,
                                     .free_data = free_order,
                                 });
}

static GwFormat
chosen_format(GwExportDialog *self)
{
  return self->offered[adw_combo_row_get_selected(self->format)];
}

static void
accept(GwExportDialog *self)
{
  Order *order = g_steal_pointer(&self->order);

  if (order == NULL)
    return;
  order->format = chosen_format(self);
  order->options = (GwExportOptions){
      .csv = {",;\t"[adw_combo_row_get_selected(self->separator)],
              gtk_switch_get_active(self->mark), gtk_switch_get_active(self->comma)},
      .layout = adw_combo_row_get_selected(self->layout),
      .scale = 1 + adw_combo_row_get_selected(self->scale),
      .stand_in_title = order->campaign_stem,
      .paper = adw_combo_row_get_selected(self->paper),
  };
  if (gtk_widget_get_visible(GTK_WIDGET(self->paper))) {
    order->options.scale = 1;
    g_settings_set_int(gw_preferences(), "export-paper", order->options.paper);
  }
  g_settings_set_string(gw_preferences(), "export-format", gw_format_extension(order->format));
  gw_dialogs_choose_to_save(self->owner, order->export.title, order->campaign_file, self->stem,
                            gw_format_extension(order->format), start_order, order);
  gtk_window_destroy(GTK_WINDOW(self));
}

static void
show_options(GwExportDialog *self)
{
  if (self->order == NULL)
    return;

  gboolean is_picture = (GW_FORMAT_BIT(chosen_format(self)) & GW_PICTURE_FORMATS) != 0;
  gboolean is_csv = chosen_format(self) == GW_FORMAT_CSV;
  gboolean is_sheet = chosen_format(self) == GW_FORMAT_PDF && self->order->export.has_layout &&
                      adw_combo_row_get_selected(self->layout) == GW_LAYOUT_AUTO;

  gtk_widget_set_visible(GTK_WIDGET(self->layout), is_picture && self->order->export.has_layout);
  gtk_widget_set_visible(GTK_WIDGET(self->scale), is_picture && !is_sheet);
  gtk_widget_set_visible(GTK_WIDGET(self->paper), is_sheet);
  adw_action_row_set_subtitle(ADW_ACTION_ROW(self->layout),
                              is_sheet ? _("A run sheet with each machine’s steps") : "");
  gtk_widget_set_visible(GTK_WIDGET(self->separator), is_csv);
  gtk_widget_set_visible(self->mark_row, is_csv);
  gtk_widget_set_visible(self->comma_row, is_csv);
}

static void
offer_formats(GwExportDialog *self, guint formats)
{
  static const char *const titles[GW_N_FORMATS] = {
      N_("PNG Picture"), N_("SVG Drawing"), N_("PDF Document"),
      N_("CSV Table"),   N_("JSON Data"),   N_("LP Model"),
  };
  g_autoptr(GtkStringList) list = gtk_string_list_new(NULL);
  g_autofree char *last = g_settings_get_string(gw_preferences(), "export-format");
  guint count = 0;
  guint selected = 0;

  for (GwFormat format = 0; format < GW_N_FORMATS; format++) {
    if (!(formats & GW_FORMAT_BIT(format)))
      continue;
    if (g_str_equal(last, gw_format_extension(format)))
      selected = count;
    self->offered[count++] = format;
    gtk_string_list_append(list, _(titles[format]));
  }
  adw_combo_row_set_model(self->format, G_LIST_MODEL(list));
  adw_combo_row_set_selected(self->format, selected);
  gw_follow(self->format, "notify::selected", show_options, self);
  gw_follow(self->layout, "notify::selected", show_options, self);
  show_options(self);
}

void
gw_export_dialog_present(gpointer owner, GwDocument *document, const GwExport *export)
{
  GwExportDialog *self = g_object_new(GW_TYPE_EXPORT_DIALOG, "transient-for",
                                      gtk_widget_get_root(owner), "title", export->title, NULL);
  GFile *file = gw_document_get_origin(document)->file;
  g_autofree char *stem = file != NULL ? gw_file_stem(file) : gw_document_dup_title(document);

  self->owner = owner;
  self->stem = g_strjoin("-", stem, export->suffix, NULL);
  self->order = g_new0(Order, 1);
  self->order->export = *export;
  self->order->campaign_stem = g_steal_pointer(&stem);
  g_set_object(&self->order->campaign_file, file);
  gtk_widget_set_visible(self->stale, export->is_stale);
  offer_formats(self, export->formats);
  gw_ui_present_dialog(self);
}

static GBytes *
render_result(gpointer result, GwFormat format, const GwExportOptions *options,
              GCancellable *cancellable, GError **error)
{
  return gw_export_result(result, format, options, cancellable, error);
}

void
gw_export_dialog_present_result(gpointer owner, GwDocument *document, GwResult *result)
{
  gw_export_dialog_present(
      owner, document,
      &(GwExport){
          .title = _("Export Schedule"),
          .suffix = C_("file name", "schedule"),
          .formats = gw_export_formats(result->settings.method),
          .has_layout = TRUE,
          .is_stale = gw_narrowing_is_stale(document, result->schedule->campaign),
          .render = render_result,
          .subject = gw_result_ref(result),
          .free_subject = (GDestroyNotify)gw_result_unref,
      });
}

static void
gw_export_dialog_finalize(GObject *object)
{
  GwExportDialog *self = GW_EXPORT_DIALOG(object);

  g_clear_pointer(&self->order, free_order);
  g_free(self->stem);
  G_OBJECT_CLASS(gw_export_dialog_parent_class)->finalize(object);
}

static void
gw_export_dialog_class_init(GwExportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = gw_export_dialog_finalize;
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              GW_RESOURCE("exchange/export-dialog.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwExportDialog, stale);
  gtk_widget_class_bind_template_child(widget_class, GwExportDialog, format);
  gtk_widget_class_bind_template_child(widget_class, GwExportDialog, layout);
  gtk_widget_class_bind_template_child(widget_class, GwExportDialog, scale);
  gtk_widget_class_bind_template_child(widget_class, GwExportDialog, paper);
  gtk_widget_class_bind_template_child(widget_class, GwExportDialog, separator);
  gtk_widget_class_bind_template_child(widget_class, GwExportDialog, mark_row);
  gtk_widget_class_bind_template_child(widget_class, GwExportDialog, comma_row);
  gtk_widget_class_bind_template_child(widget_class, GwExportDialog, mark);
  gtk_widget_class_bind_template_child(widget_class, GwExportDialog, comma);
  gtk_widget_class_bind_template_callback(widget_class, accept);
}

static void
gw_export_dialog_init(GwExportDialog *self)
{
  GSettings *stored = gw_preferences();
  int paper = g_settings_get_int(stored, "export-paper");

  gtk_widget_init_template(GTK_WIDGET(self));
  adw_combo_row_set_selected(self->paper, paper >= 0 ? (GwPaper)paper : gw_paper_default());
  g_settings_bind(stored, "export-layout", self->layout, "selected", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind(stored, "export-scale", self->scale, "selected", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind(stored, "csv-separator", self->separator, "selected", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind(stored, "csv-byte-order-mark", self->mark, "active", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind(stored, "csv-decimal-comma", self->comma, "active", G_SETTINGS_BIND_DEFAULT);
}
