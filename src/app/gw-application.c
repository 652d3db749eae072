#include "config.h"

#include "app/gw-application.h"

#include "app/window/gw-window-open.h"
#include "app/window/gw-window.h"
#include "document/gw-draft.h"

#include <glib-unix.h>

struct _GwApplication {
  AdwApplication parent;
  gboolean has_looked_for_drafts;
};

G_DEFINE_FINAL_TYPE(GwApplication, gw_application, ADW_TYPE_APPLICATION)

GwApplication *
gw_application_new(void)
{
  return g_object_new(GW_TYPE_APPLICATION, "application-id", GW_APP_ID, "flags",
                      G_APPLICATION_HANDLES_OPEN, NULL);
}

static GwWindow *
present_new_window(gpointer application)
{
  GwWindow *window = gw_window_new(application);

  gtk_window_present(GTK_WINDOW(window));
  return window;
}

static GList *
list_windows(gpointer application)
{
  GList *windows = NULL;

  for (const GList *each = gtk_application_get_windows(application); each != NULL;
       each = each->next)
    if (GW_IS_WINDOW(each->data))
      windows = g_list_append(windows, each->data);
  return windows;
}

/* The drafts to recover, of which there are none after the first call. */
static GStrv
take_orphans(GwApplication *self)
{
  gboolean has_looked = self->has_looked_for_drafts;

  self->has_looked_for_drafts = TRUE;
  return has_looked ? g_new0(char *, 1) : gw_draft_find_orphans();
}

/* Each gets a window of its own. */
static void
recover_drafts(GApplication *application, GStrv orphans)
{
  for (; *orphans != NULL; orphans++)
    gw_window_recover(present_new_window(application), *orphans);
}

static gboolean
has_draft(GStrv orphans, GFile *file)
{
  while (*orphans != NULL && !gw_draft_is_of(*orphans, file))
    orphans++;
  return *orphans != NULL;
}

static void
gw_application_activate(GApplication *application)
{
  g_autoptr(GList) windows = list_windows(application);
  g_auto(GStrv) orphans = take_orphans(GW_APPLICATION(application));

  recover_drafts(application, orphans);
  if (windows != NULL)
    gtk_window_present(windows->data);
  else if (*orphans == NULL)
    present_new_window(application);
}

static void
gw_application_open(GApplication *application, GFile **files, int n_files, const char *hint)
{
  g_auto(GStrv) orphans = take_orphans(GW_APPLICATION(application));

  for (int i = 0; i < n_files; i++) {
    GwWindow *window = gw_window_find_showing(GTK_APPLICATION(application), files[i]);

    if (window != NULL)
      gtk_window_present(GTK_WINDOW(window));
    else if (!has_draft(orphans, files[i]))
      gw_window_open(present_new_window(application), files[i]);
  }
  /* Last, so that recovered work is in front. */
  recover_drafts(application, orphans);
}

static void
new_window(GSimpleAction *action, GVariant *unused, gpointer self)
{
  present_new_window(self);
}

/* Each window asks about its own unsaved work. */
static void
quit(GSimpleAction *action, GVariant *unused, gpointer self)
{
  g_autoptr(GList) windows = list_windows(self);

  for (const GList *each = windows; each != NULL; each = each->next)
    gtk_window_close(each->data);
}

static void
show_about(GSimpleAction *action, GVariant *unused, gpointer self)
{
  g_autofree char *comments = g_strconcat(
      _("Orders tests that share setups, so that results arrive soonest."), "\n\n",
      _("The problem and the classic methods come from this paper:"), "\n",
      "Man-Ting Chao, Bertrand M. T. Lin: Scheduling of Software Test to Minimize the Total "
      "Completion Time. Mathematics 2023, 11(22), 4705.",
      NULL);
  AdwAboutWindow *about =
      g_object_new(ADW_TYPE_ABOUT_WINDOW, "transient-for", gtk_application_get_active_window(self),
                   "application-name", "Groundwork", "application-icon", GW_APP_ID, "version",
                   GW_VERSION, "license-type", GTK_LICENSE_GPL_3_0, "comments", comments,
                   /* Translators: say who or what made the translation. */
                   "translator-credits", _("translator-credits"), NULL);

  adw_about_window_add_link(about, _("The Paper"), "https://doi.org/10.3390/math11224705");
  gtk_window_present(GTK_WINDOW(about));
}

/* At logout there is nobody to ask, so unsaved work stays as drafts. */
static gboolean
quit_on_signal(gpointer self)
{
  g_autoptr(GList) windows = list_windows(self);

  for (const GList *each = windows; each != NULL; each = each->next)
    gw_window_flush_draft(each->data);
  g_application_quit(self);
  return G_SOURCE_CONTINUE;
}

static void
gw_application_startup(GApplication *application)
{
  static const GActionEntry actions[] = {
      {"new-window", new_window}, {"about", show_about}, {"quit", quit}};
  /* Undo and Redo are the window's own shortcuts, as these would beat a focused entry. */
  static const char *const accelerators[][2] = {
      {"app.new-window", "<Control><Shift>n"},
      {"app.quit", "<Control>q"},
      {"window.close", "<Control>w"},
      {"win.help", "F1"},
      {"win.new", "<Control>n"},
      {"win.open", "<Control>o"},
      {"win.generate", "<Control><Shift>r"},
      {"win.save", "<Control>s"},
      {"win.save-as", "<Control><Shift>s"},
      {"win.export-schedule", "<Control>e"},
      {"win.page::plan", "<Alt>1"},
      {"win.page::solve", "<Alt>2"},
      {"win.page::race", "<Alt>3"},
      {"win.page::capacity", "<Alt>4"},
  };

  G_APPLICATION_CLASS(gw_application_parent_class)->startup(application);
  g_set_application_name("Groundwork");
  gtk_window_set_default_icon_name(GW_APP_ID);
  g_action_map_add_action_entries(G_ACTION_MAP(application), actions, G_N_ELEMENTS(actions),
                                  application);
  for (guint i = 0; i < G_N_ELEMENTS(accelerators); i++)
    gtk_application_set_accels_for_action(GTK_APPLICATION(application), accelerators[i][0],
                                          (const char *[]){accelerators[i][1], NULL});

  g_unix_signal_add(SIGTERM, quit_on_signal, application);
  g_unix_signal_add(SIGINT, quit_on_signal, application);
  g_unix_signal_add(SIGHUP, quit_on_signal, application);
}

static void
gw_application_shutdown(GApplication *application)
{
  gw_draft_wait_for_all();
  G_APPLICATION_CLASS(gw_application_parent_class)->shutdown(application);
}

static int
gw_application_handle_local_options(GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains(options, "version"))
    return -1;
  g_print("groundwork %s\n", GW_VERSION);
  return EXIT_SUCCESS;
}

static void
gw_application_class_init(GwApplicationClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS(klass);

  application_class->startup = gw_application_startup;
  application_class->shutdown = gw_application_shutdown;
  application_class->activate = gw_application_activate;
  application_class->open = gw_application_open;
  application_class->handle_local_options = gw_application_handle_local_options;
}

static void
gw_application_init(GwApplication *self)
{
  g_application_add_main_option(G_APPLICATION(self), "version", 0, 0, G_OPTION_ARG_NONE,
                                _("Show the version"), NULL);
  g_application_set_option_context_parameter_string(G_APPLICATION(self), _("[FILE…]"));
}
