#include "app/exchange/gw-import-dialog.h"

#include "app/background/gw-background-job.h"
#include "app/dialogs/gw-dialogs.h"
#include "document/gw-field.h"

enum {
  MOST_FACTS = 30,
  ITEMS_SHOWN_PER_KIND = 4
};

#define GW_TYPE_IMPORT_DIALOG (gw_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(GwImportDialog, gw_import_dialog, GW, IMPORT_DIALOG, AdwWindow)

struct _GwImportDialog {
  AdwWindow parent;
  GtkGrid *facts, *columns, *items;
  GtkWidget *columns_group, *choices, *timings_row;
  GtkLabel *notes;
  AdwComboRow *unit;

  gpointer owner;
  GwLoaded *loaded;
  GwImportFunc accepted;
  gpointer user_data;
};

G_DEFINE_FINAL_TYPE(GwImportDialog, gw_import_dialog, ADW_TYPE_WINDOW)

char *
gw_join_notes(const GPtrArray *notes)
{
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < notes->len; i++)
    g_string_append_printf(text, "%s%s", i > 0 ? " " : "", (char *)notes->pdata[i]);
  return g_string_free(text, FALSE);
}

static void
empty_grid(GtkGrid *grid)
{
  while (gtk_widget_get_first_child(GTK_WIDGET(grid)) != NULL)
    gtk_grid_remove(grid, gtk_widget_get_first_child(GTK_WIDGET(grid)));
}

static void
put_text(GtkGrid *grid, int column, int row, const char *text, gboolean is_dim)
{
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "label", text, "tooltip-text", text, "xalign", 0.0,
                   "single-line-mode", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars",
                   36, "width-chars", (int)MIN(g_utf8_strlen(text, -1), 9), NULL);

  if (is_dim)
    gtk_widget_add_css_class(label, "dim-label");
  gtk_grid_attach(grid, label, column, row, 1, 1);
}

static void
show_facts(GtkGrid *grid, const GArray *facts)
{
  empty_grid(grid);
  for (guint i = 0; i < MIN(facts->len, MOST_FACTS); i++) {
    put_text(grid, 0, (int)i, g_array_index(facts, GwFact, i).label, TRUE);
    put_text(grid, 1, (int)i, g_array_index(facts, GwFact, i).value, FALSE);
  }
}

static void
show_item(GwImportDialog *self, int row, const GwItem *item)
{
  const GwCampaign *campaign = self->loaded->campaign;

  put_text(self->items, 0, row, gw_kind_title(item->kind), FALSE);
  for (GwField field = GW_FIELD_NAME; field <= GW_FIELD_REQUIRES; field++) {
    g_autofree char *text =
        field == GW_FIELD_DURATION
            ? g_strdup(gw_time_text(item->duration, gw_campaign_get_unit(campaign)).text)
            : gw_field_get(campaign, item->id, field);

    put_text(self->items, (int)field + 1, row, text != NULL ? text : "", FALSE);
  }
}

/* Of a paste, only the items that it adds or changes. */
static void
show_items(GwImportDialog *self)
{
  const GwLoaded *loaded = self->loaded;
  g_autoptr(GArray) ids =
      g_array_append_vals(g_array_copy(loaded->added), loaded->updated->data, loaded->updated->len);
  gboolean shows_all = ids->len == 0;
  int row = 1;

  empty_grid(self->items);
  put_text(self->items, 0, 0, _("Kind"), TRUE);
  for (GwField field = GW_FIELD_NAME; field <= GW_FIELD_REQUIRES; field++)
    put_text(self->items, (int)field + 1, 0, gw_field_title(field), TRUE);

  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    const GwId *from = shows_all ? gw_campaign_listed(loaded->campaign, kind) : (GwId *)ids->data;
    guint count = shows_all ? gw_campaign_count(loaded->campaign, kind) : ids->len;

    for (guint i = 0, shown = 0; i < count && shown < ITEMS_SHOWN_PER_KIND; i++) {
      const GwItem *item = gw_campaign_item(loaded->campaign, from[i]);

      if (item->kind == kind) {
        show_item(self, row++, item);
        shown++;
      }
    }
  }
}

static void
show_loaded(GwImportDialog *self)
{
  g_autoptr(GArray) facts = gw_loaded_describe(self->loaded);
  g_autofree char *notes = gw_join_notes(self->loaded->notes);

  show_facts(self->facts, facts);
  show_facts(self->columns, self->loaded->columns);
  show_items(self);
  gtk_widget_set_visible(self->columns_group, self->loaded->columns->len > 0);
  gtk_label_set_text(self->notes, notes);
  gtk_widget_set_visible(GTK_WIDGET(self->notes), *notes != '\0');
}

static void
change_unit(GwImportDialog *self)
{
  gw_loaded_set_unit(self->loaded, adw_combo_row_get_selected(self->unit));
  show_loaded(self);
}

typedef struct {
  GwImportDialog *dialog;
  GFile *file;
  GwLoaded *loaded; /* out of the dialog's hands while the thread has it */
} Timing;

static gboolean
time_in_thread(gpointer data, GCancellable *cancellable, GError **error)
{
  Timing *timing = data;
  g_autoptr(GwTimings) timings = gw_load_timings_file(timing->file, cancellable, error);

  return timings != NULL && gw_loaded_apply_timings(timing->loaded, timings, error);
}

static void
return_loaded(gpointer owner, gpointer data)
{
  Timing *timing = data;
  GwImportDialog *self = timing->dialog;

  if (!gtk_widget_get_visible(GTK_WIDGET(self)))
    return;
  self->loaded = g_steal_pointer(&timing->loaded);
  gtk_widget_set_sensitive(adw_window_get_content(ADW_WINDOW(self)), TRUE);
  show_loaded(self);
}

static gboolean
explain_failure(gpointer owner, gpointer data, const GError *error)
{
  GwImportDialog *self = ((Timing *)data)->dialog;

  return_loaded(owner, data);
  if (gtk_widget_get_visible(GTK_WIDGET(self)))
    gw_dialogs_show_error(self, _("Could Not Use the Timings"), error);
  return TRUE;
}

static void
free_timing(gpointer data)
{
  Timing *timing = data;

  g_object_unref(timing->dialog);
  g_object_unref(timing->file);
  g_clear_pointer(&timing->loaded, gw_loaded_free);
  g_free(timing);
}

static void
apply_timings(gpointer dialog, GFile *file, gpointer unused)
{
  GwImportDialog *self = dialog;

  if (file == NULL)
    return;

  Timing timing = {g_object_ref(self), g_object_ref(file), g_steal_pointer(&self->loaded)};
  gtk_widget_set_sensitive(adw_window_get_content(ADW_WINDOW(self)), FALSE);
  gw_background_job_start(self->owner, &(GwBackgroundJob){
                                           .title = _("Reading the timings…"),
                                           .failure = _("Could Not Use the Timings"),
                                           .work = time_in_thread,
                                           .done = return_loaded,
                                           .failed = explain_failure,
                                           .data = g_memdup2(&timing, sizeof timing),
                                           .free_data = free_timing,
                                       });
}

static void
choose_timings(GwImportDialog *self)
{
  gw_dialogs_choose_to_open(self, _("Choose Timings"), apply_timings, NULL);
}

static void
accept(GwImportDialog *self)
{
  gpointer user_data = self->user_data;
  GwImportFunc accepted = self->accepted;
  GwLoaded *loaded = g_steal_pointer(&self->loaded);

  if (loaded == NULL)
    return;
  gtk_window_destroy(GTK_WINDOW(self));
  accepted(loaded, user_data);
}

void
gw_import_dialog_present(gpointer owner, const char *title, GwLoaded *loaded, GwImportFunc accepted,
                         gpointer user_data)
{
  GwImportDialog *self = g_object_new(GW_TYPE_IMPORT_DIALOG, "transient-for",
                                      gtk_widget_get_root(owner), "title", title, NULL);
  g_autoptr(GListModel) units = gw_ui_unit_titles();

  self->owner = owner;
  self->loaded = loaded;
  self->accepted = accepted;
  self->user_data = user_data;
  adw_combo_row_set_model(self->unit, units);
  adw_combo_row_set_selected(self->unit, gw_campaign_get_unit(loaded->campaign));
  gw_follow(self->unit, "notify::selected", change_unit, self);
  gtk_widget_set_visible(GTK_WIDGET(self->unit), loaded->unit_assumed);
  gtk_widget_set_visible(self->timings_row, loaded->n_assumed > 0);
  gtk_widget_set_visible(self->choices, loaded->unit_assumed || loaded->n_assumed > 0);
  show_loaded(self);
  gw_ui_present_dialog(self);
}

static void
gw_import_dialog_finalize(GObject *object)
{
  g_clear_pointer(&GW_IMPORT_DIALOG(object)->loaded, gw_loaded_free);
  G_OBJECT_CLASS(gw_import_dialog_parent_class)->finalize(object);
}

static void
gw_import_dialog_class_init(GwImportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = gw_import_dialog_finalize;
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              GW_RESOURCE("exchange/import-dialog.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwImportDialog, facts);
  gtk_widget_class_bind_template_child(widget_class, GwImportDialog, columns);
  gtk_widget_class_bind_template_child(widget_class, GwImportDialog, items);
  gtk_widget_class_bind_template_child(widget_class, GwImportDialog, columns_group);
  gtk_widget_class_bind_template_child(widget_class, GwImportDialog, choices);
  gtk_widget_class_bind_template_child(widget_class, GwImportDialog, timings_row);
  gtk_widget_class_bind_template_child(widget_class, GwImportDialog, notes);
  gtk_widget_class_bind_template_child(widget_class, GwImportDialog, unit);
  gtk_widget_class_bind_template_callback(widget_class, accept);
  gtk_widget_class_bind_template_callback(widget_class, choose_timings);
}

static void
gw_import_dialog_init(GwImportDialog *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
