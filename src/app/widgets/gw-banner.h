/* A bar with a message that stays until it is dealt with. Signal: clicked, for its one button. */
#pragma once

#include "app/widgets/gw-ui.h"

#define GW_TYPE_BANNER (gw_banner_get_type())
G_DECLARE_FINAL_TYPE(GwBanner, gw_banner, GW, BANNER, GtkBox)

/* The text is never markup. `button` may be NULL. Hide it as any widget. */
void gw_banner_show(GwBanner *self, const char *text, const char *button);

/* A second button, which activates an action, until the banner is next shown. */
void gw_banner_add_choice(GwBanner *self, const char *label, const char *action);
