#include "io/results/gw-capacity-files.h"

#include "io/syntax/gw-json-writer.h"
#include "io/syntax/gw-quantity.h"
#include "io/syntax/gw-text.h"
#include "model/gw-error.h"
#include "model/gw-limits.h"
#include "solve/capacity/gw-advice.h"
#include "solve/gw-run.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
  const char *key;
  GwText value;
  gboolean is_word;
} Field;

enum {
  N_FIELDS = 12
};

static Field
word(const char *key, const char *text)
{
  Field field = {key, .is_word = TRUE};

  g_strlcpy(field.value.text, text, sizeof field.value.text);
  return field;
}

/* Fills in the fields of a row, which both kinds of file share, and returns their number. */
static guint
list_fields(const GwCapacityRow *row, GwAmount deadline, Field *fields)
{
  const Field all[N_FIELDS] = {
      {"machines", gw_amount_plain((GwAmount)row->machines * GW_AMOUNT_ONE)},
      {"finish", gw_amount_plain(row->finish)},
      {"lower_bound", gw_amount_plain(row->bound)},
      word("status",
           gw_status_id(row->bound < row->finish ? GW_STATUS_FEASIBLE : GW_STATUS_OPTIMAL)),
      {"mean_wait", gw_amount_plain(llround(row->mean * GW_AMOUNT_ONE))},
      {"machine_time", gw_amount_plain(row->busy)},
      {"repeated_time", gw_amount_plain(row->repeated)},
      {"machines_used", gw_amount_plain((GwAmount)row->machines_used * GW_AMOUNT_ONE)},
      word("usual_method", row->usual_method->id),
      {"usual_finish", gw_amount_plain(row->usual_finish)},
      {"usual_machine_time", gw_amount_plain(row->usual_busy)},
      word("deadline", row->finish <= deadline ? "met"
                       : row->bound > deadline ? "impossible"
                                               : "missed"),
  };

  memcpy(fields, all, sizeof all);
  return N_FIELDS - (deadline == GW_NO_DEADLINE);
}

GBytes *
gw_capacity_to_csv(const GwCapacity *capacity, GwAmount deadline, GwCsvStyle style)
{
  GwCsvWriter writer = gw_csv_begin(style);
  Field fields[N_FIELDS];

  for (guint i = 0; i < capacity->rows->len; i++) {
    guint n_fields = list_fields(gw_capacity_nth(capacity, i), deadline, fields);

    for (guint k = 0; i == 0 && k < n_fields; k++)
      gw_csv_text(&writer, fields[k].key);
    if (i == 0)
      gw_csv_end_row(&writer);
    for (guint k = 0; k < n_fields; k++)
      (fields[k].is_word ? gw_csv_text : gw_csv_number)(&writer, fields[k].value.text);
    gw_csv_end_row(&writer);
  }
  return gw_csv_finish(&writer);
}

static void
append_name(GString *out, const GwCapacity *capacity, GwId id)
{
  gw_json_append_string(out,
                        id != GW_NO_ID ? gw_campaign_item(capacity->campaign, id)->name : NULL);
}

static void
append_knee(GString *out, const GwCapacity *capacity)
{
  const GwCapacityRow *knee = gw_capacity_knee(capacity);

  g_string_append_printf(out, ",\n \"floor\": {\"time\": %s, \"tied_tests\": %u, \"test\": ",
                         gw_amount_plain(capacity->floor.time).text, capacity->floor.n_tied);
  append_name(out, capacity, capacity->floor.test);
  append_name(g_string_append(out, ", \"setup\": "), capacity, capacity->floor.setup);
  g_string_append(out, "},\n \"knee\": ");
  if (knee == NULL) {
    g_string_append(out, "null");
    return;
  }

  gboolean by_repeats = gw_capacity_is_held_by_repeats(capacity, knee);
  g_string_append_printf(out, "{\"machines\": %u, \"held_by\": \"%s\", \"name\": ", knee->machines,
                         by_repeats ? "repeats" : "floor");
  append_name(out, capacity, by_repeats ? knee->most_repeated : capacity->floor.test);
  g_string_append_c(out, '}');
}

static void
append_deadline(GString *out, const GwCapacity *capacity, GwAmount deadline)
{
  GwDeadlineAnswer answer = gw_capacity_answer(capacity, deadline);

  g_string_append(out, ",\n \"deadline\": ");
  if (deadline == GW_NO_DEADLINE) {
    g_string_append(out, "null");
    return;
  }
  g_string_append_printf(out, "{\"time\": %s, \"machines\": ", gw_amount_plain(deadline).text);
  gw_json_append_number(out, answer.fewest != NULL ? (double)answer.fewest->machines : NAN);
  g_string_append_printf(out, ", \"proved\": %s, \"impossible_up_to\": %u, \"usual_machines\": ",
                         gw_deadline_answer_is_proved(&answer) ? "true" : "false",
                         answer.impossible_up_to);
  gw_json_append_number(out, answer.usual_fewest > 0 ? (double)answer.usual_fewest : NAN);
  g_string_append_c(out, '}');
}

GBytes *
gw_capacity_to_json(const GwCapacity *capacity, GwAmount deadline)
{
  g_auto(GStrv) sentences = gw_advice_sentences(capacity, deadline);
  g_autofree char *advice = g_strjoinv(" ", sentences);
  GString *out = g_string_new("{\"advice\": ");
  Field fields[N_FIELDS];

  gw_json_append_string(out, advice);
  g_string_append_printf(out, ",\n \"unit\": \"%s\", \"stopped_by\": ",
                         gw_unit_id(gw_campaign_get_unit(capacity->campaign)));
  gw_json_append_string(out, gw_stop_id(capacity->stopped_by));
  g_string_append(out, ", \"seconds\": ");
  gw_json_append_number(out, capacity->seconds);
  append_knee(out, capacity);
  append_deadline(out, capacity, deadline);

  g_string_append(out, ",\n \"rows\": [");
  for (guint i = 0; i < capacity->rows->len; i++) {
    guint n_fields = list_fields(gw_capacity_nth(capacity, i), deadline, fields);

    g_string_append(out, i > 0 ? ",\n  {" : "\n  {");
    for (guint k = 0; k < n_fields; k++)
      g_string_append_printf(out, fields[k].is_word ? "%s\"%s\": \"%s\"" : "%s\"%s\": %s",
                             k > 0 ? ", " : "", fields[k].key, fields[k].value.text);
    g_string_append_c(out, '}');
  }
  return g_string_free_to_bytes(g_string_append(out, "]}\n"));
}

gboolean
gw_deadline_parse(const char *text, GwUnit unit, GwAmount *deadline, GError **error)
{
  g_autofree char *shown = gw_text_excerpt(text);
  GwQuantity time;

  if (!gw_quantity_parse_duration(text, &(GwNotation){0}, &time, NULL) || time.value < 0)
    return gw_fail(error, GW_ERROR_USAGE,
                   gw_quantity_is_duration(text) && strchr(text, '-') == NULL
                       ? _("“%s” can be read in two ways; write it as in 1m30s, 1h30 or 1500 s")
                       : _("“%s” is not a time such as 90 s, 10 min, 1h30 or 0:07:30"),
                   shown);

  /* Rounding up could let a plan pass that ends too late. */
  double thousandths = floor(gw_quantity_in(time, unit) * GW_AMOUNT_ONE * (1 + 1e-14));
  *deadline = thousandths < (double)GW_MAX_AMOUNT ? (GwAmount)thousandths : GW_MAX_AMOUNT;
  return TRUE;
}
