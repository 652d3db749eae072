#include "solve/gw-summary.h"

#include <glib/gi18n-lib.h>

char *
gw_summary_benefit(const GwSchedule *schedule, const GwSchedule *listed)
{
  GwText mean =
      gw_rough_time_text(gw_schedule_mean(schedule), gw_campaign_get_unit(schedule->campaign));

  if (schedule->n_tests == 0)
    return g_strdup(_("There are no tests to schedule."));
  if (schedule->weight == 0)
    return g_strdup(_("Every test has weight 0, so all orders are equally good."));
  if (schedule->total == listed->total)
    return g_strdup_printf(_("Results arrive after %s on average, as in the listed order."),
                           mean.text);
  if (listed->total == 0)
    return g_strdup_printf(_("Results arrive after %s on average."), mean.text);

  double saved = (double)(listed->total - schedule->total) / (double)listed->total;
  return g_strdup_printf(
      saved > 0 ? _("Results arrive after %s on average, %s sooner than in the listed order.")
                : _("Results arrive after %s on average, %s later than in the listed order."),
      mean.text, gw_percent_text(ABS(saved)).text);
}

static const char *
describe_stop(GwStop stop)
{
  switch (stop) {
  case GW_STOP_TIME:
    return _("The time limit was reached.");
  case GW_STOP_MEMORY:
    return _("The memory limit was reached.");
  case GW_STOP_USER:
    return _("Stopped early.");
  default:
    return NULL;
  }
}

static char *
describe_quality(const GwResult *result)
{
  if (result->status == GW_STATUS_OPTIMAL)
    return g_strdup(_("Proved optimal."));
  if (result->status == GW_STATUS_FALLBACK)
    return g_strdup(result->finished ? _("The method found no order of its own.")
                                     : _("The method has found no order yet."));
  if (result->bound == GW_NO_BOUND)
    return g_strdup(_("Not proved optimal."));
  return g_strdup_printf(_("No order is more than %s better."),
                         gw_percent_text(gw_result_gap(result)).text);
}

char *
gw_summary_certainty(const GwResult *result)
{
  g_autofree char *quality = describe_quality(result);

  return g_strjoin(" ", quality, describe_stop(result->stopped_by), NULL);
}

char *
gw_summary_headline(const GwResult *result)
{
  g_autofree char *benefit = gw_summary_benefit(result->schedule, result->listed);
  g_autofree char *certainty = result->schedule->weight > 0 ? gw_summary_certainty(result) : NULL;

  return g_strjoin(" ", benefit, certainty, NULL);
}

/* For choosing a plural form, which takes an unsigned long. */
static gulong
plural_count(gint64 count)
{
  return count < 1000000 ? (gulong)count : 1000000 + (gulong)(count % 1000000);
}

char *
gw_summary_figures(const GwResult *result)
{
  GString *text = g_string_new(NULL);

  g_string_append_printf(text, _("Total %s"),
                         gw_number_text(gw_total_to_double(result->schedule->total), 3).text);
  if (result->bound != GW_NO_BOUND) {
    g_string_append(text, " · ");
    g_string_append_printf(text, _("bound %s · gap %s"),
                           gw_number_text(gw_total_to_double(result->bound), 3).text,
                           gw_percent_text(gw_result_gap(result)).text);
  }
  if (result->nodes != GW_NO_NODES) {
    g_string_append(text, " · ");
    g_string_append_printf(text, ngettext("%s node", "%s nodes", plural_count(result->nodes)),
                           gw_number_text((double)result->nodes, 0).text);
  }
  g_string_append_printf(text, " · %s", gw_rough_time_text(result->seconds, GW_UNIT_S).text);
  return g_string_free(text, FALSE);
}

char *
gw_summary_size(const GwCampaign *campaign)
{
  guint n_tests = gw_campaign_count(campaign, GW_KIND_TEST);
  guint n_setups = gw_campaign_count(campaign, GW_KIND_SETUP);
  g_autofree char *tests =
      g_strdup_printf(ngettext("%s test", "%s tests", n_tests), gw_number_text(n_tests, 0).text);
  g_autofree char *setups = g_strdup_printf(ngettext("%s setup", "%s setups", n_setups),
                                            gw_number_text(n_setups, 0).text);

  /* Translators: "12 tests, 5 setups". */
  return g_strdup_printf(C_("campaign size", "%s, %s"), tests, setups);
}
