#include "app/gw-application.h"
#include "model/gw-amount.h"
#include "model/gw-locale.h"

#include <signal.h>

int
main(int argc, char **argv)
{
  gw_locale_init();
  gw_number_always_group();
  /* A file size limit is then a failed write, reported like any other. */
  (void)signal(SIGXFSZ, SIG_IGN);

  g_autoptr(GwApplication) application = gw_application_new();
  return g_application_run(G_APPLICATION(application), argc, argv);
}
