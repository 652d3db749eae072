#include "solve/gw-summary.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static char *
describe_benefit(const GwSchedule *schedule, const GwSchedule *listed)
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

/* Rounded up to the two digits that are shown, so that a claim made with it stays true. */
static GwText
gap_text(const GwResult *result)
{
  double gap = gw_result_gap(result);
  double last_digit = gap > 0 ? pow(10, floor(log10(gap)) - 1) : 1;

  return gw_percent_text(ceil(gap / last_digit * (1 - 1e-12)) * last_digit);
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
  return g_strdup_printf(_("No order is more than %s better."), gap_text(result).text);
}

static char *
describe_certainty(const GwResult *result)
{
  g_autofree char *quality = describe_quality(result);

  return g_strjoin(" ", quality, describe_stop(result->stopped_by), NULL);
}

char *
gw_summary_headline(const GwResult *result)
{
  g_autofree char *benefit = describe_benefit(result->schedule, result->listed);
  g_autofree char *certainty = result->schedule->weight > 0 ? describe_certainty(result) : NULL;

  return g_strjoin(" ", benefit, certainty, NULL);
}

char *
gw_summary_nodes(gint64 nodes)
{
  /* The plural form depends on the last digits alone, and the count may not fit a long. */
  gulong plural = nodes < 1000 ? nodes : 1000 + nodes % 1000;

  return g_strdup_printf(ngettext("%s node", "%s nodes", plural),
                         gw_number_text((double)nodes, 0).text);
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
                           gap_text(result).text);
  }
  if (result->nodes != GW_NO_NODES) {
    g_autofree char *nodes = gw_summary_nodes(result->nodes);

    g_string_append_printf(text, " · %s", nodes);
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
