#include "app/window/gw-window.h"

#include "app/settings/gw-preferences.h"
#include "app/start-page/gw-start-page.h"
#include "app/widgets/gw-field-entry.h"
#include "app/widgets/gw-notices.h"
#include "app/widgets/gw-screen-readers.h"
#include "app/window/gw-window-actions.h"
#include "app/window/gw-window-open.h"
#include "app/window/gw-window-save.h"
#include "io/gw-file.h"
#include "io/runners/gw-host-path.h"

G_DEFINE_FINAL_TYPE(GwWindow, gw_window, ADW_TYPE_APPLICATION_WINDOW)

GwWindow *
gw_window_new(GtkApplication *application)
{
  return g_object_new(GW_TYPE_WINDOW, "application", application, NULL);
}

void
gw_window_flush_draft(GwWindow *self)
{
  gw_field_entry_commit_focused(self);
  gw_draft_flush(self->draft);
}

static void
update(GwWindow *self)
{
  gboolean has_campaign = gw_window_has_campaign(self);
  gboolean is_modified = gw_document_is_modified(self->document);
  GFile *file = gw_document_get_origin(self->document)->file;
  g_autofree char *name = gw_document_dup_title(self->document);
  g_autoptr(GFile) real = file != NULL ? gw_host_file(file) : NULL;
  g_autofree char *path = real != NULL ? g_file_get_parse_name(real) : NULL;
  g_autofree char *title = g_strdup_printf("%s%s – Groundwork", is_modified ? "• " : "", name);

  gtk_window_set_title(GTK_WINDOW(self), has_campaign ? title : "Groundwork");
  gtk_label_set_text(self->title_label, name);
  gtk_widget_set_tooltip_text(self->title_box, path != NULL ? path : name);
  gtk_widget_set_visible(self->modified_mark, is_modified);
  gtk_widget_set_visible(self->title_box, has_campaign);
  gtk_widget_set_visible(self->switcher, has_campaign);
  gtk_widget_set_visible(self->history_buttons, has_campaign);
  gtk_widget_set_visible(self->file_buttons, has_campaign);
  gw_window_enable_actions(self);
  gw_window_watch_file(self);
}

static void
fill_recent_menu(GwWindow *self)
{
  g_auto(GStrv) uris = g_settings_get_strv(gw_preferences(), "recent-files");

  g_menu_remove_all(self->recent_menu);
  for (char **uri = uris; *uri != NULL; uri++) {
    g_autoptr(GFile) file = g_file_new_for_uri(*uri);
    g_autoptr(GString) label = g_string_new(NULL);
    g_autofree char *name = gw_file_display_name(file);

    /* A single underscore would be taken for a mnemonic. */
    g_string_replace(g_string_append(label, name), "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, "win.open-uri", "s", *uri);
    g_menu_append_item(self->recent_menu, item);
  }
}

static gboolean
open_dropped(GwWindow *self, const GValue *value)
{
  g_autoptr(GPtrArray) files = g_ptr_array_new();

  for (const GSList *each = g_value_get_boxed(value); each != NULL; each = each->next)
    g_ptr_array_add(files, each->data);
  gtk_window_present(GTK_WINDOW(self));
  gw_window_open_all(self, files);
  return files->len > 0;
}

static void
warn_of_draft(GwWindow *self, const char *message)
{
  g_autofree char *text =
      g_strdup_printf(_("Unsaved changes would not survive a crash: %s"), message);

  if (gw_notices_find_overlay(self) != NULL)
    gw_banner_show(self->notes, text, NULL);
}

static void
withdraw_outdated(GwWindow *self)
{
  gw_notices_withdraw(self);
  gtk_widget_set_visible(GTK_WIDGET(self->comparison), FALSE);
}

static void
follow_page(GwWindow *self)
{
  gw_notices_withdraw(self);
  gw_window_enable_actions(self);
}

static void
close_for_good(GwWindow *self)
{
  int width = 0;
  int height = 0;

  gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
  g_settings_set(gw_preferences(), "window-size", "(ii)", width, height);
  g_settings_set_boolean(gw_preferences(), "window-maximized",
                         gtk_window_is_maximized(GTK_WINDOW(self)));
  gw_draft_discard(self->draft);
  gtk_window_destroy(GTK_WINDOW(self));
}

static gboolean
gw_window_close_request(GtkWindow *window)
{
  gw_window_confirm_discard(GW_WINDOW(window), close_for_good);
  return GDK_EVENT_STOP;
}

static void
gw_window_dispose(GObject *object)
{
  GwWindow *self = GW_WINDOW(object);

  /* This ends every handler, so no late signal reaches a page that is being taken apart. */
  g_object_run_dispose(G_OBJECT(self->document));
  g_clear_object(&self->monitor);
  G_OBJECT_CLASS(gw_window_parent_class)->dispose(object);
}

static void
gw_window_finalize(GObject *object)
{
  GwWindow *self = GW_WINDOW(object);

  gw_window_clear_arrival(self);
  g_clear_object(&self->watched);
  g_clear_pointer(&self->imported, gw_loaded_free);
  g_object_unref(self->draft);
  g_object_unref(self->document);
  G_OBJECT_CLASS(gw_window_parent_class)->finalize(object);
}

/* Left to itself, the switcher takes the room of the title, and more so with its icons beside its
 * labels. */
static void
fit_switcher(GwWindow *self)
{
  enum {
    LEAST_WIDE_WINDOW = 1340,
    NARROW_SWITCHER = 290,
    WIDE_SWITCHER = 520
  };
  gboolean is_wide =
      gdk_surface_get_width(gtk_native_get_surface(GTK_NATIVE(self))) >= LEAST_WIDE_WINDOW;
  int most = is_wide ? WIDE_SWITCHER : NARROW_SWITCHER;

  g_object_set(self->switcher, "policy",
               is_wide ? ADW_VIEW_SWITCHER_POLICY_WIDE : ADW_VIEW_SWITCHER_POLICY_NARROW, NULL);
  g_object_set(gtk_widget_get_parent(self->switcher), "maximum-size", most, "tightening-threshold",
               most, NULL);
}

static void
gw_window_realize(GtkWidget *widget)
{
  GTK_WIDGET_CLASS(gw_window_parent_class)->realize(widget);
  gw_follow(gtk_native_get_surface(GTK_NATIVE(widget)), "notify::width", fit_switcher, widget);
  fit_switcher(GW_WINDOW(widget));
}

static void
gw_window_class_init(GwWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->dispose = gw_window_dispose;
  G_OBJECT_CLASS(klass)->finalize = gw_window_finalize;
  widget_class->realize = gw_window_realize;
  GTK_WINDOW_CLASS(klass)->close_request = gw_window_close_request;
  g_signal_new("saving-changed", GW_TYPE_WINDOW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_z, GDK_CONTROL_MASK, "win.undo", NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_z, GDK_CONTROL_MASK | GDK_SHIFT_MASK,
                                      "win.redo", NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_y, GDK_CONTROL_MASK, "win.redo", NULL);

  g_type_ensure(GW_TYPE_BANNER);
  g_type_ensure(GW_TYPE_CAPACITY_PAGE);
  g_type_ensure(GW_TYPE_PLAN_PAGE);
  g_type_ensure(GW_TYPE_RACE_PAGE);
  g_type_ensure(GW_TYPE_SOLVE_PAGE);
  g_type_ensure(GW_TYPE_START_PAGE);
  gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("window/window.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwWindow, content);
  gtk_widget_class_bind_template_child(widget_class, GwWindow, pages);
  gtk_widget_class_bind_template_child(widget_class, GwWindow, switcher);
  gtk_widget_class_bind_template_child(widget_class, GwWindow, history_buttons);
  gtk_widget_class_bind_template_child(widget_class, GwWindow, file_buttons);
  gtk_widget_class_bind_template_child(widget_class, GwWindow, title_box);
  gtk_widget_class_bind_template_child(widget_class, GwWindow, modified_mark);
  gtk_widget_class_bind_template_child(widget_class, GwWindow, title_label);
  gtk_widget_class_bind_template_child(widget_class, GwWindow, recent_menu);
  gtk_widget_class_bind_template_child(widget_class, GwWindow, notes);
  gtk_widget_class_bind_template_child(widget_class, GwWindow, comparison);
  gtk_widget_class_bind_template_child(widget_class, GwWindow, changed_on_disk);
  gtk_widget_class_bind_template_child(widget_class, GwWindow, plan);
  gtk_widget_class_bind_template_child(widget_class, GwWindow, solve);
  gtk_widget_class_bind_template_child(widget_class, GwWindow, race);
  gtk_widget_class_bind_template_child(widget_class, GwWindow, capacity);
  gtk_widget_class_bind_template_callback(widget_class, gw_window_reload);
}

static void
gw_window_init(GwWindow *self)
{
  int width = 0;
  int height = 0;

  self->document = gw_document_new();
  self->draft = gw_draft_new(self->document);
  gtk_widget_init_template(GTK_WIDGET(self));
  gw_window_add_actions(self);
  gw_plan_page_bind(self->plan, self->document);
  gw_solve_page_bind(self->solve, self->document);
  gw_race_page_bind(self->race, self->document);
  gw_capacity_page_bind(self->capacity, self->document);
  gw_mend_for_screen_readers(self);

  g_settings_get(gw_preferences(), "window-size", "(ii)", &width, &height);
  g_object_set(self, "default-width", MAX(width, -1), "default-height", MAX(height, -1),
               "maximized", g_settings_get_boolean(gw_preferences(), "window-maximized"), NULL);

  gpointer drop =
      gw_ui_add_controller(self, gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY));
  gw_follow(drop, "drop", open_dropped, self);
  gw_follow(gw_plan_page_get_planner(self->plan), "updated", gw_window_compare_with_runner, self);
  gw_follow(gw_plan_page_get_strip(self->plan), "updated", gw_window_enable_actions, self);
  gw_follow(self->pages, "notify::visible-child", follow_page, self);
  gw_follow(self->content, "notify::visible-child", update, self);
  gw_follow(self, "saving-changed", gw_window_enable_actions, self);
  gw_follow(self, "notify::is-active", gw_window_check_file_on_return, self);
  gw_follow(self->draft, "failed", warn_of_draft, self);
  gw_follow(self->document, "changed", withdraw_outdated, self);
  gw_follow(self->document, "state-changed", update, self);
  gw_follow(gw_preferences(), "changed::recent-files", fill_recent_menu, self);
  fill_recent_menu(self);
  update(self);
}
