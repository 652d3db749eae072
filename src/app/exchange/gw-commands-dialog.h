/* Shows shell commands, each with a button that copies it. All text is plain. */
#pragma once

#include "app/widgets/gw-ui.h"

#define GW_TYPE_COMMANDS_DIALOG (gw_commands_dialog_get_type())
G_DECLARE_FINAL_TYPE(GwCommandsDialog, gw_commands_dialog, GW, COMMANDS_DIALOG, AdwWindow)

/* `warning` may be NULL. Add the commands, then call gw_ui_present_dialog(). */
GwCommandsDialog *gw_commands_dialog_new(gpointer owner, const char *title, const char *advice,
                                         const char *warning);

void gw_commands_dialog_add(GwCommandsDialog *self, const char *caption, const char *command);
