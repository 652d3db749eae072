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
    &gw_method_ip_sequence, &gw_method_ip_ordering, &gw_method_chunks,  &gw_method_longest,
    &gw_method_ip_assign,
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

gboolean
gw_method_check_model(const GwMethod *method, GwModel model, GError **error)
{
  static const struct {
    GwModel part;
    const char *words;
  } parts[] = {
      /* Translators: these four follow "the method aco cannot plan". */
      {GW_MODEL_MACHINES, N_("several machines")},
      {GW_MODEL_TRANSIENT, N_("transient setups")},
      {GW_MODEL_FINISH, N_("the goal “finish”")},
      {GW_MODEL_RESULTS, N_("the goal “results”")},
  };
  g_autoptr(GString) lacking = g_string_new(NULL);
  g_autoptr(GString) able = g_string_new(NULL);

  for (guint i = 0; i < G_N_ELEMENTS(parts); i++)
    if (model & ~method->plans & parts[i].part)
      g_string_append_printf(lacking, "%s%s", lacking->len > 0 ? ", " : "", _(parts[i].words));
  if (lacking->len == 0)
    return TRUE;
  for (guint i = 0; i < G_N_ELEMENTS(methods); i++)
    if ((model & ~methods[i]->plans) == 0)
      g_string_append_printf(able, "%s%s", able->len > 0 ? ", " : "", methods[i]->id);
  return gw_fail(error, GW_ERROR_USAGE, _("the method %s cannot plan %s; these methods can: %s"),
                 method->id, lacking->str, able->str);
}
