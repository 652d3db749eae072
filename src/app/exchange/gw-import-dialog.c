#include "app/exchange/gw-import-dialog.h"

#include "app/background/gw-background-job.h"
#include "app/exchange/gw-import-choices.h"
#include "document/gw-field.h"
#include "solve/gw-summary.h"

enum {

  ITEMS_SHOWN_PER_KIND = 5,
  MOST_NOTES = 40,
  LONGEST_NOTE = 600,
};

#define GW_TYPE_IMPORT_DIALOG (gw_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(GwImportDialog, gw_import_dialog, GW, IMPORT_DIALOG, AdwWindow)

struct _GwImportDialog {
  AdwWindow parent;
  AdwToastOverlay *toasts;
  GwImportChoices *choices;
  GtkWidget *accept_button, *result, *failure_box;
  GtkBox *notes;
  GtkLabel *failure, *size;
  GtkGrid *facts, *items;

  gboolean is_reading;
  gboolean is_outdated; /* the choices changed again meanwhile */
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
  for (guint i = 0; i < facts->len; i++) {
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
            ? g_strconcat(item->is_assumed ? "≈ " : "",
                          gw_clock_text(item->duration, gw_campaign_get_unit(campaign)).text, NULL)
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
  if ((guint)row - 1 < (shows_all ? gw_campaign_count(loaded->campaign, GW_KIND_TEST) +
                                        gw_campaign_count(loaded->campaign, GW_KIND_SETUP)
                                  : ids->len))
    put_text(self->items, 1, row, "…", TRUE);
}

static void
show_notes(GtkBox *box, const GPtrArray *notes)
{
  while (gtk_widget_get_first_child(GTK_WIDGET(box)) != NULL)
    gtk_box_remove(box, gtk_widget_get_first_child(GTK_WIDGET(box)));
  for (guint i = 0; i < MIN(notes->len, MOST_NOTES); i++) {
    g_autofree char *text = gw_ui_shorten(notes->pdata[i], LONGEST_NOTE);

    gtk_box_append(box, g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                     "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL));
  }
  gtk_widget_set_visible(GTK_WIDGET(box), notes->len > 0);
}

static void
show_loaded(GwImportDialog *self)
{
  const GwLoaded *loaded = self->loaded;

  gw_import_choices_show(self->choices, loaded);
  gtk_widget_set_sensitive(self->accept_button, loaded->failure == NULL);
  gtk_widget_set_visible(self->result, loaded->failure == NULL);
  gtk_widget_set_visible(self->failure_box, loaded->failure != NULL);
  if (loaded->failure != NULL) {
    g_autofree char *text = gw_ui_shorten(loaded->failure->message, LONGEST_NOTE);

    gtk_label_set_text(self->failure, text);
    return;
  }

  g_autoptr(GArray) facts = gw_loaded_describe(loaded);
  g_autofree char *size = gw_summary_size(loaded->campaign);
  gtk_label_set_text(self->size, size);
  g_array_set_size(facts, facts->len - 1); /* the size again */
  show_facts(self->facts, facts);
  show_items(self);
  show_notes(self->notes, loaded->notes);
}

typedef struct {
  GwRequest *request;
  GwLoaded *loaded;
} Reading;

static void read_again(GwImportDialog *self);

static gboolean
read_in_thread(gpointer data, GCancellable *cancellable, GError **error)
{
  Reading *reading = data;

  reading->loaded = gw_load_for_preview(reading->request, cancellable, error);
  return reading->loaded != NULL;
}

static void
take_reading(gpointer toasts, gpointer data)
{
  GwImportDialog *self = GW_IMPORT_DIALOG(gtk_widget_get_root(toasts));

  self->is_reading = FALSE;
  if (self->is_outdated) {
    read_again(self);
    return;
  }
  gw_loaded_free(self->loaded);
  self->loaded = g_steal_pointer(&((Reading *)data)->loaded);
  show_loaded(self);
}

/* After a stop or an error, the choices go back to those that gave what is shown. */
static gboolean
take_back_choices(gpointer toasts, gpointer data, const GError *error)
{
  GwImportDialog *self = GW_IMPORT_DIALOG(gtk_widget_get_root(toasts));

  self->is_reading = FALSE;
  show_loaded(self);
  return FALSE;
}

static void
free_reading(gpointer data)
{
  Reading *reading = data;

  gw_request_free(reading->request);
  g_clear_pointer(&reading->loaded, gw_loaded_free);
  g_free(reading);
}

static void
read_again(GwImportDialog *self)
{
  self->is_outdated = self->is_reading;
  if (self->is_reading)
    return;

  Reading reading = {gw_request_copy(gw_import_choices_get_request(self->choices))};
  self->is_reading = TRUE;
  gtk_widget_set_sensitive(self->accept_button, FALSE);
  gw_background_job_start(self->toasts, &(GwBackgroundJob){
                                            .title = _("Reading…"),
                                            .failure = _("Could Not Read It That Way"),
                                            .work = read_in_thread,
                                            .done = take_reading,
                                            .failed = take_back_choices,
                                            .data = g_memdup2(&reading, sizeof reading),
                                            .free_data = free_reading,
                                        });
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

  self->loaded = loaded;
  self->accepted = accepted;
  self->user_data = user_data;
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
  gtk_widget_class_bind_template_child(widget_class, GwImportDialog, toasts);
  gtk_widget_class_bind_template_child(widget_class, GwImportDialog, choices);
  gtk_widget_class_bind_template_child(widget_class, GwImportDialog, accept_button);
  gtk_widget_class_bind_template_child(widget_class, GwImportDialog, result);
  gtk_widget_class_bind_template_child(widget_class, GwImportDialog, failure_box);
  gtk_widget_class_bind_template_child(widget_class, GwImportDialog, notes);
  gtk_widget_class_bind_template_child(widget_class, GwImportDialog, failure);
  gtk_widget_class_bind_template_child(widget_class, GwImportDialog, size);
  gtk_widget_class_bind_template_child(widget_class, GwImportDialog, facts);
  gtk_widget_class_bind_template_child(widget_class, GwImportDialog, items);
  gtk_widget_class_bind_template_callback(widget_class, accept);
  gtk_widget_class_bind_template_callback(widget_class, read_again);
}

static void
gw_import_dialog_init(GwImportDialog *self)
{
  g_type_ensure(GW_TYPE_IMPORT_CHOICES);
  gtk_widget_init_template(GTK_WIDGET(self));
}
