#include "solve/capacity/gw-capacity.h"

#include "model/gw-limits.h"

#include <math.h>

/* What is left of the end, at the least, when twice the machines gain little. */
#define LITTLE_GAIN 0.9

GwCapacity *
gw_capacity_new(GwCampaign *campaign)
{
  GwCapacity *capacity = g_atomic_rc_box_new0(GwCapacity);

  capacity->campaign = gw_campaign_ref(campaign);
  capacity->rows = g_array_new(FALSE, FALSE, sizeof(GwCapacityRow));
  capacity->floor.test = capacity->floor.setup = GW_NO_ID;
  return capacity;
}

GwCapacity *
gw_capacity_copy(const GwCapacity *capacity)
{
  GwCapacity *copy = g_atomic_rc_box_dup(sizeof *capacity, (GwCapacity *)capacity);

  gw_campaign_ref(copy->campaign);
  copy->rows = g_array_copy(capacity->rows);
  return copy;
}

GwCapacity *
gw_capacity_ref(GwCapacity *capacity)
{
  return g_atomic_rc_box_acquire(capacity);
}

static void
clear_capacity(gpointer data)
{
  GwCapacity *capacity = data;

  gw_campaign_unref(capacity->campaign);
  g_array_unref(capacity->rows);
}

void
gw_capacity_unref(GwCapacity *capacity)
{
  g_atomic_rc_box_release_full(capacity, clear_capacity);
}

static void
take_plan(GwCapacityRow *row, const GwCapacityRow *from)
{
  if (from->finish > row->finish || (from->finish == row->finish && from->mean >= row->mean))
    return;
  row->machines_used = from->machines_used;
  row->finish = from->finish;
  row->mean = from->mean;
  row->busy = from->busy;
  row->repeated = from->repeated;
  row->most_repeated = from->most_repeated;
}

/* On several machines cleanups run last, when a transient setup of theirs may have to run again. So
 * one machine can beat a bound that was proved for two. */
static gboolean
one_machine_stands_apart(const GwCampaign *campaign)
{
  return (gw_campaign_model(campaign) & GW_MODEL_TRANSIENT) && gw_campaign_has_cleanups(campaign);
}

void
gw_capacity_add(GwCapacity *capacity, const GwCapacityRow *found)
{
  guint place = 0;

  while (place < capacity->rows->len &&
         gw_capacity_nth(capacity, place)->machines < found->machines)
    place++;
  if (gw_capacity_find(capacity, found->machines) == NULL)
    g_array_insert_vals(capacity->rows, place, found, 1);
  else
    g_array_index(capacity->rows, GwCapacityRow, place).effort += found->effort;

  GwCapacityRow *rows = (GwCapacityRow *)capacity->rows->data;
  rows[place].is_rushed &= found->is_rushed;
  take_plan(&rows[place], found);
  rows[place].bound = MAX(MAX(rows[place].bound, found->bound), capacity->floor.time);
  if (place > 0 && one_machine_stands_apart(capacity->campaign))
    rows[place].bound = MIN(rows[place].bound, rows[0].bound);

  for (guint i = 1; i < capacity->rows->len; i++)
    take_plan(&rows[i], &rows[i - 1]);
  for (guint i = capacity->rows->len - 1; i > 0; i--)
    rows[i - 1].bound = MAX(rows[i - 1].bound, rows[i].bound);
  capacity->reach = MAX(capacity->reach, found->machines);
}

const GwCapacityRow *
gw_capacity_find(const GwCapacity *capacity, guint machines)
{
  for (guint i = 0; i < capacity->rows->len; i++)
    if (gw_capacity_nth(capacity, i)->machines == machines)
      return gw_capacity_nth(capacity, i);
  return NULL;
}

gboolean
gw_capacity_holds_for(const GwCapacity *capacity, const GwCampaign *campaign)
{
  const GwCampaign *own = capacity->campaign;

  /* Copies of a campaign share the items that neither has changed. */
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    if (gw_campaign_count(own, kind) != gw_campaign_count(campaign, kind))
      return FALSE;
    for (guint i = 0; i < gw_campaign_count(own, kind); i++)
      if (gw_campaign_nth(own, kind, i) != gw_campaign_nth(campaign, kind, i))
        return FALSE;
  }
  return gw_campaign_get_unit(own) == gw_campaign_get_unit(campaign) &&
         g_str_equal(gw_campaign_get_name(own), gw_campaign_get_name(campaign));
}

static gboolean
is_near_floor(const GwCapacity *capacity, const GwCapacityRow *row)
{
  return row->finish == 0 || (double)capacity->floor.time > (double)row->finish * LITTLE_GAIN;
}

static gboolean
is_knee(const GwCapacity *capacity, guint position)
{
  const GwCapacityRow *row = gw_capacity_nth(capacity, position);
  const GwCapacityRow *last = gw_capacity_nth(capacity, capacity->rows->len - 1);
  gboolean doubling_was_tried = FALSE;

  for (const GwCapacityRow *more = row + 1; more <= last; more++) {
    double doublings = fmax(1, log2((double)more->machines / row->machines));

    if ((double)more->finish <= (double)row->finish * pow(LITTLE_GAIN, doublings))
      return row->finish == 0;
    /* A rushed row may gain little only for want of time. */
    doubling_was_tried |=
        more->machines >= 2 * row->machines && (!more->is_rushed || more->bound == more->finish);
  }
  return doubling_was_tried || is_near_floor(capacity, row);
}

const GwCapacityRow *
gw_capacity_knee(const GwCapacity *capacity)
{
  for (guint i = 0; i < capacity->rows->len; i++)
    if (is_knee(capacity, i))
      return gw_capacity_nth(capacity, i);
  return NULL;
}

gboolean
gw_capacity_is_held_by_repeats(const GwCapacity *capacity, const GwCapacityRow *row)
{
  return !is_near_floor(capacity, row) &&
         (GwTotal)row->repeated * row->finish * 2 > (GwTotal)capacity->floor.time * row->busy;
}

GwDeadlineAnswer
gw_capacity_answer(const GwCapacity *capacity, GwAmount deadline)
{
  GwDeadlineAnswer answer = {NULL, 0, capacity->floor.time > deadline ? GW_MAX_MACHINES : 0};

  for (guint i = capacity->rows->len; i-- > 0;) {
    const GwCapacityRow *row = gw_capacity_nth(capacity, i);

    if (row->finish <= deadline)
      answer.fewest = row;
    if (row->usual_finish <= deadline)
      answer.usual_fewest = row->machines;
    if (row->bound > deadline)
      answer.impossible_up_to = MAX(answer.impossible_up_to, row->machines);
  }
  return answer;
}

gboolean
gw_deadline_answer_is_proved(const GwDeadlineAnswer *answer)
{
  return answer->impossible_up_to ==
         (answer->fewest != NULL ? answer->fewest->machines - 1 : GW_MAX_MACHINES);
}
