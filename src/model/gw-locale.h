#pragma once

/* Takes up the user's locale and finds the translations. Each program calls it first. */
void gw_locale_init(void);
