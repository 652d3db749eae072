#include "config.h"

#include "model/gw-locale.h"

#include <glib/gi18n-lib.h>
#include <langinfo.h>
#include <locale.h>

void
gw_locale_init(void)
{
  /* It lets a program that is not installed find its translations. */
  const char *folder = g_getenv("GROUNDWORK_LOCALEDIR");

  (void)setlocale(LC_ALL, "");
  /* Containers often have no locale at all; names there should not turn into question marks. */
  if (g_str_equal(nl_langinfo(CODESET), "ANSI_X3.4-1968"))
    (void)setlocale(LC_CTYPE, "C.UTF-8");

  bindtextdomain(GETTEXT_PACKAGE, folder != NULL ? folder : GW_LOCALEDIR);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
}
