#include "io/gw-headway.h"

#define KEY "gw-headway"
#define STEPS 1000.0

gboolean
gw_headway_report(GCancellable *cancellable, double fraction, GError **error)
{
  if (cancellable != NULL)
    g_object_set_data(G_OBJECT(cancellable), KEY, GINT_TO_POINTER(CLAMP(fraction, 0, 1) * STEPS));
  return !g_cancellable_set_error_if_cancelled(cancellable, error);
}

double
gw_headway_get(GCancellable *cancellable)
{
  return GPOINTER_TO_INT(g_object_get_data(G_OBJECT(cancellable), KEY)) / STEPS;
}
