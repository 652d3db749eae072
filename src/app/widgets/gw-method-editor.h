/* A choice of method with its options, all built from the method table. Signal: changed. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "solve/gw-settings.h"

#define GW_TYPE_METHOD_EDITOR (gw_method_editor_get_type())
G_DECLARE_FINAL_TYPE(GwMethodEditor, gw_method_editor, GW, METHOD_EDITOR, GtkBox)

/* The time limit, seed and threads are the defaults: they are the caller's to set. */
GwSettings gw_method_editor_get_settings(GwMethodEditor *self);
void gw_method_editor_set_settings(GwMethodEditor *self, const GwSettings *settings);

/* The same as "ID KEY=VALUE…", for storing. What no longer exists is passed over. */
char *gw_method_editor_dup_text(GwMethodEditor *self);
void gw_method_editor_set_text(GwMethodEditor *self, const char *text);
