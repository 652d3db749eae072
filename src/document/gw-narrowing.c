#include "document/gw-narrowing.h"

#include <glib/gi18n-lib.h>

/* From a state of the document to its narrowed twin. */
static GHashTable *
twins_of(GwDocument *document)
{
  GHashTable *twins = g_object_get_data(G_OBJECT(document), "narrowed");

  if (twins == NULL) {
    twins = g_hash_table_new_full(NULL, NULL, (GDestroyNotify)gw_campaign_unref,
                                  (GDestroyNotify)gw_campaign_unref);
    g_object_set_data_full(G_OBJECT(document), "narrowed", twins,
                           (GDestroyNotify)g_hash_table_unref);
    g_signal_connect_swapped(document, "replaced", G_CALLBACK(g_hash_table_remove_all), twins);
  }
  return twins;
}

gboolean
gw_narrowing_helps(GwDocument *document, const GwMethod *method)
{
  return (method->plans & GW_MODEL_RESULTS) != 0 &&
         (gw_campaign_model(gw_document_get_campaign(document)) & ~method->plans) != 0;
}

static GwCampaign *
narrow(GwDocument *document)
{
  GwCampaign *campaign = gw_campaign_copy(gw_document_get_campaign(document));
  g_autofree char *title = gw_document_dup_title(document);
  const char *name = gw_campaign_get_name(campaign);
  /* Translators: %s is the name of a campaign. */
  g_autofree char *label =
      g_strdup_printf(_("%s, on one machine with lasting setups"), *name != '\0' ? name : title);

  gw_campaign_set_name(campaign, label);
  gw_campaign_set_machines(campaign, 1);
  gw_campaign_set_goal(campaign, GW_N_GOALS);
  for (guint i = 0; i < gw_campaign_count(campaign, GW_KIND_SETUP); i++)
    if (gw_campaign_nth(campaign, GW_KIND_SETUP, i)->is_transient)
      gw_campaign_set_transient(campaign, gw_campaign_listed(campaign, GW_KIND_SETUP)[i], FALSE);
  return campaign;
}

GwCampaign *
gw_narrowing_get(GwDocument *document)
{
  GwCampaign *state = gw_document_get_campaign(document);

  if (!g_hash_table_contains(twins_of(document), state))
    g_hash_table_insert(twins_of(document), gw_campaign_ref(state), narrow(document));
  return g_hash_table_lookup(twins_of(document), state);
}

static gboolean
has_twin(gpointer state, gpointer twin, gpointer wanted)
{
  return twin == wanted;
}

gboolean
gw_narrowing_is_narrowed(GwDocument *document, const GwCampaign *campaign)
{
  return g_hash_table_find(twins_of(document), has_twin, (gpointer)campaign) != NULL;
}

gboolean
gw_narrowing_is_stale(GwDocument *document, const GwCampaign *campaign)
{
  const GwCampaign *state = gw_document_get_campaign(document);

  return campaign != state && campaign != g_hash_table_lookup(twins_of(document), state);
}
