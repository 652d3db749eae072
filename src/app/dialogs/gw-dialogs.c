#include "app/dialogs/gw-dialogs.h"

static GtkWindow *
window_of(gpointer parent)
{
  return parent != NULL ? GTK_WINDOW(gtk_widget_get_root(parent)) : NULL;
}

static AdwMessageDialog *
new_message(gpointer parent, const char *heading, const char *text)
{
  g_autofree char *shown = gw_ui_shorten(text, 1200);
  GtkWidget *dialog = adw_message_dialog_new(window_of(parent), heading, NULL);

  /* A hyphen where a long path wraps would seem part of it. */
  adw_message_dialog_format_body_markup(ADW_MESSAGE_DIALOG(dialog),
                                        "<span insert_hyphens='false'>%s</span>", shown);

  /* With no window left, the message alone keeps the program running until it is read. */
  if (parent == NULL)
    gtk_window_set_application(GTK_WINDOW(dialog), GTK_APPLICATION(g_application_get_default()));
  return ADW_MESSAGE_DIALOG(dialog);
}

void
gw_dialogs_tell(gpointer parent, const char *heading, const char *text)
{
  AdwMessageDialog *dialog = new_message(parent, heading, text);

  adw_message_dialog_add_response(dialog, "close", _("_Close"));
  adw_message_dialog_set_default_response(dialog, "close");
  gw_ui_present_dialog(dialog);
}

void
gw_dialogs_show_error(gpointer parent, const char *heading, const GError *error)
{
  g_autofree char *sentence = gw_ui_sentence(error->message);

  gw_dialogs_tell(parent, heading, sentence);
}

typedef struct {
  GObject *parent;
  GwAnswerFunc answered;
  GwAnswer answer;
} Question;

static void
deliver_answer(gpointer data)
{
  g_autofree Question *question = data;
  g_autoptr(GObject) parent = question->parent;

  question->answered(parent, question->answer);
}

/* From an idle, since the answer may destroy the parent, which the dialog still uses. */
static void
pass_answer(AdwMessageDialog *dialog, const char *response, gpointer data)
{
  Question *question = g_memdup2(data, sizeof *question);

  g_object_ref(question->parent);
  question->answer = g_str_equal(response, "destructive") ? GW_ANSWER_DESTRUCTIVE
                     : g_str_equal(response, "suggested") ? GW_ANSWER_SUGGESTED
                                                          : GW_ANSWER_CANCEL;
  g_idle_add_once(deliver_answer, question);
}

void
gw_dialogs_ask(gpointer parent, const char *heading, const char *text, const char *destructive,
               const char *suggested, GwAnswerFunc answered)
{
  AdwMessageDialog *dialog = new_message(parent, heading, text);

  adw_message_dialog_add_response(dialog, "close", _("_Cancel"));
  if (destructive != NULL) {
    adw_message_dialog_add_response(dialog, "destructive", destructive);
    adw_message_dialog_set_response_appearance(dialog, "destructive", ADW_RESPONSE_DESTRUCTIVE);
  }
  if (suggested != NULL) {
    adw_message_dialog_add_response(dialog, "suggested", suggested);
    adw_message_dialog_set_response_appearance(dialog, "suggested", ADW_RESPONSE_SUGGESTED);
  }
  adw_message_dialog_set_default_response(dialog, suggested != NULL ? "suggested" : "close");

  Question *question = g_memdup2(&(Question){parent, answered}, sizeof *question);
  g_object_set_data_full(G_OBJECT(dialog), "question", question, g_free);
  g_signal_connect(dialog, "response", G_CALLBACK(pass_answer), question);
  gw_ui_present_dialog(dialog);
}

typedef struct {
  GObject *parent;
  GwChosenFunc chosen; /* or else the next */
  GwChosenAllFunc all_chosen;
  gpointer user_data;
} Choice;

/* GTK does not keep a native chooser alive, so the reference from its creation ends only here. */
static void
pass_choice(GtkFileChooser *chooser, int response, gpointer data)
{
  g_autofree Choice *choice = data;
  g_autoptr(GObject) parent = choice->parent;
  g_autoptr(GListModel) model =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_files(chooser) : NULL;
  g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(g_object_unref);

  for (guint i = 0; model != NULL && i < g_list_model_get_n_items(model); i++)
    g_ptr_array_add(files, g_list_model_get_item(model, i));
  if (choice->chosen != NULL)
    choice->chosen(parent, files->len > 0 ? files->pdata[0] : NULL, choice->user_data);
  else
    choice->all_chosen(parent, files, choice->user_data);
  g_object_unref(chooser);
}

static GtkFileChooser *
new_chooser(gpointer parent, const char *title, GtkFileChooserAction action, Choice choice)
{
  GtkFileChooserNative *chooser =
      gtk_file_chooser_native_new(title, window_of(parent), action, NULL, NULL);

  choice.parent = g_object_ref(parent);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
  g_signal_connect(chooser, "response", G_CALLBACK(pass_choice), g_memdup2(&choice, sizeof choice));
  return GTK_FILE_CHOOSER(chooser);
}

static void
add_filter(GtkFileChooser *chooser, const char *name, const char *const *suffixes)
{
  g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();

  gtk_file_filter_set_name(filter, name);
  if (suffixes == NULL)
    gtk_file_filter_add_pattern(filter, "*");
  for (; suffixes != NULL && *suffixes != NULL; suffixes++)
    gtk_file_filter_add_suffix(filter, *suffixes);

  gtk_file_chooser_add_filter(chooser, filter);
}

void
gw_dialogs_choose_inputs(gpointer parent, const char *title, gboolean are_folders,
                         GwChosenAllFunc chosen, gpointer user_data)
{
  GtkFileChooser *chooser = new_chooser(parent, title,
                                        are_folders ? GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER
                                                    : GTK_FILE_CHOOSER_ACTION_OPEN,
                                        (Choice){.all_chosen = chosen, .user_data = user_data});

  gtk_file_chooser_set_select_multiple(chooser, !are_folders);
  if (!are_folders) {
    add_filter(chooser, _("Campaigns, Tables and Test Reports"),
               (const char *[]){"json", "groundwork", "csv", "tsv", "txt", "xlsx", "xlsm", "ods",
                                "xml", "trx", "jsonl", "ndjson", "test_durations", NULL});
    add_filter(chooser, _("All Files"), NULL);
  }
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void
gw_dialogs_choose_folder(gpointer parent, const char *title, GwChosenFunc chosen,
                         gpointer user_data)
{
  gtk_native_dialog_show(
      GTK_NATIVE_DIALOG(new_chooser(parent, title, GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
                                    (Choice){.chosen = chosen, .user_data = user_data})));
}

void
gw_dialogs_choose_to_save(gpointer parent, const char *title, GFile *near, const char *stem,
                          const char *extension, GwChosenFunc chosen, gpointer user_data)
{
  enum {
    MOST_LETTERS = 60
  };
  GtkFileChooser *chooser = new_chooser(parent, title, GTK_FILE_CHOOSER_ACTION_SAVE,
                                        (Choice){.chosen = chosen, .user_data = user_data});
  g_autoptr(GFile) folder = near != NULL ? g_file_get_parent(near) : NULL;
  g_autofree char *start = g_utf8_substring(stem, 0, MIN(g_utf8_strlen(stem, -1), MOST_LETTERS));
  g_autofree char *name = g_strconcat(g_strdelimit(start, "/\n\r\t", '-'), ".", extension, NULL);

  if (folder != NULL)
    gtk_file_chooser_set_current_folder(chooser, folder, NULL);
  gtk_file_chooser_set_current_name(chooser, name);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}
