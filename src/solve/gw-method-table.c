#include "model/gw-error.h"
#include "solve/ant/gw-ant.h"
#include "solve/auto/gw-auto.h"
#include "solve/branch-and-bound/gw-tree.h"
#include "solve/gw-method.h"
#include "solve/ip/gw-ip.h"
#include "solve/simple/gw-simple.h"

#include <glib/gi18n-lib.h>

static const GwMethod *const methods[] = {
    &gw_method_auto,        &gw_method_listed,      &gw_method_greedy,  &gw_method_aco,
    &gw_method_bb_dfs,      &gw_method_bb_bfs,      &gw_method_bb_best, &gw_method_ip_position,
    &gw_method_ip_sequence, &gw_method_ip_ordering,
};

guint
gw_method_count(void)
{
  return G_N_ELEMENTS(methods);
}

const GwMethod *
gw_method_nth(guint position)
{
  return methods[position];
}

const GwMethod *
gw_method_find(const char *id, GError **error)
{
  g_autoptr(GString) known = g_string_new(NULL);

  for (guint i = 0; i < G_N_ELEMENTS(methods); i++) {
    if (g_str_equal(methods[i]->id, id))
      return methods[i];
    g_string_append_printf(known, "%s%s", i > 0 ? ", " : "", methods[i]->id);
  }
  g_set_error(error, GW_ERROR, GW_ERROR_USAGE, _("there is no method “%s”; choose from %s"), id,
              known->str);
  return NULL;
}
