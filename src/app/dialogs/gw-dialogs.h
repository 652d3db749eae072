/* Messages, questions and file choosers. Later GTK and libadwaita versions replace these classes,
 * so nothing outside this file names them. */
#pragma once

#include "app/widgets/gw-ui.h"

/* `parent` is any widget of the window, or NULL if that has closed. The text is never markup. */
void gw_dialogs_tell(gpointer parent, const char *heading, const char *text);
void gw_dialogs_show_error(gpointer parent, const char *heading, const GError *error);

typedef enum {
  GW_ANSWER_CANCEL,
  GW_ANSWER_DESTRUCTIVE,
  GW_ANSWER_SUGGESTED,
} GwAnswer;

typedef void (*GwAnswerFunc)(gpointer parent, GwAnswer answer);

/* Offers Cancel, and a button for each label that is not NULL. */
void gw_dialogs_ask(gpointer parent, const char *heading, const char *text, const char *destructive,
                    const char *suggested, GwAnswerFunc answered);

/* `file` is NULL if the user cancelled. */
typedef void (*GwChosenFunc)(gpointer parent, GFile *file, gpointer user_data);

void gw_dialogs_choose_folder(gpointer parent, const char *title, GwChosenFunc chosen,
                              gpointer user_data);

/* `files` holds GFiles, and none if the user cancelled. */
typedef void (*GwChosenAllFunc)(gpointer parent, const GPtrArray *files, gpointer user_data);

/* Any number of files to read, or else a folder. */
void gw_dialogs_choose_inputs(gpointer parent, const char *title, gboolean are_folders,
                              GwChosenAllFunc chosen, gpointer user_data);

/* Proposes STEM.EXTENSION, beside the file `near` if that is not NULL. */
void gw_dialogs_choose_to_save(gpointer parent, const char *title, GFile *near, const char *stem,
                               const char *extension, GwChosenFunc chosen, gpointer user_data);
