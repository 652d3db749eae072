#include "solve/capacity/gw-advice.h"

#include "model/gw-limits.h"

#include <glib/gi18n-lib.h>

enum {
  MOST_LETTERS = 120
};

static GwText
time_text(const GwCapacity *capacity, GwAmount time)
{
  return gw_spoken_time_text(gw_amount_to_double(time), gw_campaign_get_unit(capacity->campaign));
}

static GwText
exact_text(const GwCapacity *capacity, GwAmount time)
{
  return gw_clock_text(time, gw_campaign_get_unit(capacity->campaign));
}

static GwText
machines_text(guint machines)
{
  GwText out;

  g_snprintf(out.text, sizeof out.text, ngettext("%s machine", "%s machines", machines),
             gw_number_text(machines, 0).text);
  return out;
}

static GwText
share_text(GwAmount part, GwAmount whole)
{
  return gw_percent_text(whole > 0 ? (double)part / (double)whole : 0);
}

/* A name may be longer than the advice that it stands in. */
static char *
shorten_name(const GwCapacity *capacity, GwId id)
{
  const char *name = gw_campaign_item(capacity->campaign, id)->name;
  glong length = g_utf8_strlen(name, -1);

  if (length <= MOST_LETTERS)
    return g_strdup(name);
  return g_strconcat("…", g_utf8_offset_to_pointer(name, length - MOST_LETTERS), NULL);
}

/* The time is exact, as it is set against deadlines. */
static char *
describe_floor(const GwCapacity *capacity)
{
  const GwFloor *floor = &capacity->floor;
  g_autofree char *name = shorten_name(capacity, floor->test);
  GwText time = exact_text(capacity, floor->time);

  if (floor->n_tied == 0)
    return g_strdup_printf(_("“%s” takes %s with its setups, so no run is shorter than that."),
                           name, time.text);
  return g_strdup_printf(
      ngettext(
          "“%s” and %s test tied to it take %s with their setups, so no run is shorter than that.",
          "“%s” and %s tests tied to it take %s with their setups, so no run is shorter than that.",
          floor->n_tied),
      name, gw_number_text(floor->n_tied, 0).text, time.text);
}

static char *
describe_main_setup(const GwCapacity *capacity)
{
  if (capacity->floor.setup == GW_NO_ID)
    return NULL;

  g_autofree char *name = shorten_name(capacity, capacity->floor.setup);
  return g_strdup_printf(_("Most of that is the setup “%s”."), name);
}

static char *
describe_repeats(const GwCapacity *capacity, const GwCapacityRow *knee)
{
  g_autofree char *name = shorten_name(capacity, knee->most_repeated);

  return g_strdup_printf(
      _("Repeated setups hold the end there: they take %s of the machine time, “%s” most of all."),
      share_text(knee->repeated, knee->busy).text, name);
}

/* The first row with at least that many machines, or else the last. */
static const GwCapacityRow *
row_from(const GwCapacity *capacity, guint machines)
{
  guint i = 0;

  while (i + 1 < capacity->rows->len && gw_capacity_nth(capacity, i)->machines < machines)
    i++;
  return gw_capacity_nth(capacity, i);
}

static char *
describe_gain(const GwCapacity *capacity, const GwCapacityRow *knee)
{
  const GwCapacityRow *more = row_from(capacity, knee != NULL ? 2 * knee->machines : G_MAXUINT);

  if (knee == NULL && capacity->rows->len == 1)
    return g_strdup_printf(_("On %s the run ends after %s."), machines_text(more->machines).text,
                           time_text(capacity, more->finish).text);
  if (knee == NULL)
    return g_strdup_printf(_("On %s the run ends after %s, and more may still pay."),
                           machines_text(more->machines).text,
                           time_text(capacity, more->finish).text);
  if (more->finish == knee->finish)
    return g_strdup_printf(_("Little is gained past %s, where the run ends after %s."),
                           machines_text(knee->machines).text,
                           time_text(capacity, knee->finish).text);
  return g_strdup_printf(
      _("Little is gained past %s, where the run ends after %s: on %s it ends only %s sooner."),
      machines_text(knee->machines).text, time_text(capacity, knee->finish).text,
      gw_number_text(more->machines, 0).text,
      share_text(knee->finish - more->finish, knee->finish).text);
}

static char *
describe_meeting(const GwCapacity *capacity, const GwDeadlineAnswer *answer, GwAmount deadline)
{
  GwText time = exact_text(capacity, deadline);

  if (answer->fewest != NULL)
    return g_strdup_printf(ngettext("%s machine meets the deadline of %s, and ends after %s.",
                                    "%s machines meet the deadline of %s, and end after %s.",
                                    answer->fewest->machines),
                           gw_number_text(answer->fewest->machines, 0).text, time.text,
                           exact_text(capacity, answer->fewest->finish).text);
  if (answer->impossible_up_to == GW_MAX_MACHINES)
    return g_strdup_printf(_("No number of machines meets the deadline of %s."), time.text);
  return g_strdup_printf(_("No plan was found that meets the deadline of %s on up to %s."),
                         time.text, machines_text(row_from(capacity, G_MAXUINT)->machines).text);
}

static char *
describe_proof(const GwDeadlineAnswer *answer)
{
  gboolean is_proved = gw_deadline_answer_is_proved(answer);

  if (is_proved && (answer->fewest == NULL || answer->fewest->machines == 1))
    return NULL;
  if (is_proved)
    return g_strdup(_("Fewer are proved impossible."));
  if (answer->impossible_up_to == 0)
    return answer->fewest != NULL ? g_strdup(_("Fewer are not proved impossible.")) : NULL;
  return g_strdup_printf(answer->fewest != NULL
                             ? _("Fewer might do: it is proved impossible only on up to %s.")
                             : _("It is proved impossible on up to %s."),
                         machines_text(answer->impossible_up_to).text);
}

static char *
describe_usual(const GwCapacity *capacity, const GwDeadlineAnswer *answer)
{
  if (answer->fewest == NULL || answer->usual_fewest == answer->fewest->machines)
    return NULL;
  if (answer->usual_fewest == 0)
    return g_strdup(_("The usual splits miss it on every count that was tried."));

  gboolean tried_all = gw_capacity_find(capacity, answer->usual_fewest) - answer->fewest ==
                       answer->usual_fewest - answer->fewest->machines;
  return g_strdup_printf(tried_all ? _("The usual splits need %s.")
                                   : _("Of the counts that were tried, the usual splits need %s."),
                         machines_text(answer->usual_fewest).text);
}

/* Takes over `sentence`, which may be NULL. */
static void
say(GPtrArray *sentences, char *sentence)
{
  if (sentence != NULL)
    g_ptr_array_add(sentences, sentence);
}

static void
say_floor(GPtrArray *sentences, const GwCapacity *capacity)
{
  say(sentences, describe_floor(capacity));
  say(sentences, describe_main_setup(capacity));
}

static void
advise(GPtrArray *sentences, const GwCapacity *capacity, GwAmount deadline)
{
  const GwCapacityRow *knee = gw_capacity_knee(capacity);
  gboolean floor_forbids = deadline != GW_NO_DEADLINE && capacity->floor.time > deadline;

  if (deadline != GW_NO_DEADLINE) {
    GwDeadlineAnswer answer = gw_capacity_answer(capacity, deadline);

    say(sentences, describe_meeting(capacity, &answer, deadline));
    say(sentences, describe_proof(&answer));
    say(sentences, describe_usual(capacity, &answer));
  }
  if (floor_forbids)
    say_floor(sentences, capacity);
  say(sentences, describe_gain(capacity, knee));
  if (knee != NULL && gw_capacity_is_held_by_repeats(capacity, knee))
    say(sentences, describe_repeats(capacity, knee));
  else if (!floor_forbids)
    say_floor(sentences, capacity);
}

GStrv
gw_advice_sentences(const GwCapacity *capacity, GwAmount deadline)
{
  GPtrArray *sentences = g_ptr_array_new();

  if (capacity->floor.test == GW_NO_ID)
    say(sentences, g_strdup(_("There are no tests to schedule.")));
  else
    advise(sentences, capacity, deadline);
  g_ptr_array_add(sentences, NULL);
  return (GStrv)g_ptr_array_free(sentences, FALSE);
}

const char *
gw_figure_title(GwFigure figure)
{
  static const char *const titles[GW_N_FIGURES] = {
      N_("Machines"),  N_("End of run"),   N_("At best"), N_("Usual split"),
      N_("Mean wait"), N_("Machine time"), N_("Repeats"),
  };

  return _(titles[figure]);
}

GwText
gw_figure_text(const GwCapacity *capacity, const GwCapacityRow *row, GwFigure figure)
{
  GwText out;

  switch (figure) {
  case GW_FIGURE_MACHINES:
    return gw_number_text(row->machines, 0);
  case GW_FIGURE_END:
    return time_text(capacity, row->finish);
  case GW_FIGURE_BOUND:
    g_strlcpy(out.text, _("proved"), sizeof out.text);
    return row->bound < row->finish ? time_text(capacity, row->bound) : out;
  case GW_FIGURE_USUAL:
    return time_text(capacity, row->usual_finish);
  case GW_FIGURE_MEAN:
    return gw_spoken_time_text(row->mean, gw_campaign_get_unit(capacity->campaign));
  case GW_FIGURE_BUSY:
    return time_text(capacity, row->busy);
  default:
    return share_text(row->repeated, row->busy);
  }
}
