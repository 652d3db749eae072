/* A knapsack whose items share setups, by branch and bound on the setups.
 *
 * A setup is either run, and paid for in full, or not, and then its users are gone. Each open one
 * is shared out among its users in any way, which makes no set dearer. For any rate r, a set then
 * earns at most r x the time + the sum of what each unit earns beyond r x its size. That is a line
 * over all times, so a leaf bounds the earlier ones too.
 *
 * Shares move toward the units that earn most for their size, until those earn alike (proportional
 * response), and a child starts from its parent's. */
#include "solve/auto/machines/bounds/gw-haul.h"

#include "solve/auto/machines/gw-condensed.h"

#include <math.h>

#define MOST_SWEEPS 4
#define ROOT_SWEEPS 12
#define MOST_DEPTH 256
#define MOST_STORED_LINKS 6000000 /* over all depths */
#define LEAST_SHARE 1e-3          /* of an even one, so that a share can grow back */
#define ROUNDING 1e-9

typedef struct {
  guint unit;
  guint end; /* of its shares, which follow those of the entry before */
  double size;
  double rate;
} Entry;

typedef struct {
  guint setup;
  float part;
} Share;

typedef struct {
  Entry *entries;
  Share *shares;
  guint n_entries;
  guint n_shares;
  double room;
  double rate;
  double bound;
} Node;

typedef struct {
  double time;
  double sum;   /* of the claims on it */
  double scale; /* from a claim to its share */
  double paid;
  double earned;
  guint64 streak; /* equals that of the haul while the setup has just been run */
} Setup;

struct GwHaul {
  GwFleet *fleet;
  const GwProblem *units;
  Node nodes[MOST_DEPTH + 1]; /* by depth */
  guint n_nodes;              /* that have their arrays */
  guint most_depth;
  Setup *setups;
  GwLinks implied; /* setup to the others that all its users need */
  double *unpaid;  /* by setup; 0 between choices */
  guint *open;     /* the setups of the node in hand */
  guint n_open;
  guint64 streak;
  Entry *sorted;
  double *part; /* by entry: how much of it the node takes */
  double *presence;
  double total_presence;

  GwHaulQuestion question;
  GwHaulAnswer answer;
  GwEffort next_look;
};

static Node *
node_at(GwHaul *haul, guint depth)
{
  if (depth == haul->n_nodes) {
    haul->nodes[depth].entries = g_new(Entry, haul->units->n_tests + 1);
    haul->nodes[depth].shares = g_new(Share, gw_count_links(haul->units) + 1);
    haul->n_nodes++;
  }
  return &haul->nodes[depth];
}

static GwLinks
find_implied(const GwProblem *units)
{
  GwLinksDraft draft = gw_links_begin();

  for (guint setup = 0; setup < units->n_setups; setup++) {
    const guint *users = gw_links_row(&units->users, setup);
    guint n_users = gw_links_count(&units->users, setup);

    /* Setups come by falling number of users. */
    GW_EACH_LINK (other, units->needs, users[0]) {
      guint n_found = 0;

      if (other >= setup || draft.to->len > gw_count_links(units))
        break;
      while (n_found < n_users && gw_needs(units, users[n_found], other))
        n_found++;
      if (n_found == n_users)
        g_array_append_val(draft.to, other);
    }
    gw_links_end_row(&draft);
  }
  return gw_links_finish(&draft);
}

GwHaul *
gw_haul_new(GwFleet *fleet, const GwProblem *units)
{
  GwHaul *haul = g_new0(GwHaul, 1);

  haul->fleet = fleet;
  haul->units = units;
  haul->most_depth =
      CLAMP(MOST_STORED_LINKS / (gw_count_links(units) + 3 * units->n_tests), 2, MOST_DEPTH);
  haul->setups = g_new0(Setup, units->n_setups + 1);
  haul->implied = find_implied(units);
  haul->unpaid = g_new0(double, units->n_setups + 1);
  haul->open = g_new(guint, units->n_setups + 1);
  haul->sorted = g_new(Entry, units->n_tests);
  haul->part = g_new0(double, units->n_tests);
  haul->presence = g_new(double, units->n_tests);
  for (guint setup = 0; setup < units->n_setups; setup++)
    haul->setups[setup].time = (double)units->setup_time[setup];

  Node *whole = node_at(haul, 0);
  for (guint unit = 0; unit < units->n_tests; unit++) {
    GW_EACH_LINK (setup, units->needs, unit)
      whole->shares[whole->n_shares++] = (Share){setup, 1};
    whole->entries[whole->n_entries++] = (Entry){unit, whole->n_shares, .rate = 1};
  }
  return haul;
}

void
gw_haul_free(GwHaul *haul)
{
  for (guint depth = 0; depth < haul->n_nodes; depth++) {
    g_free(haul->nodes[depth].entries);
    g_free(haul->nodes[depth].shares);
  }
  g_free(haul->setups);
  gw_links_clear(&haul->implied);
  g_free(haul->unpaid);
  g_free(haul->open);
  g_free(haul->sorted);
  g_free(haul->part);
  g_free(haul->presence);
  g_free(haul);
}

/* The sets that a leaf stands for earn at most `bound`, less `rate` for each unit of time less. */
static void
record(GwHaul *haul, double bound, double rate)
{
  for (guint i = 0; i < GW_HAUL_STEPS; i++)
    haul->answer.most[i] = MAX(haul->answer.most[i], bound - rate * haul->question.step * i);
}

static gboolean
has_share(const Share *shares, guint start, guint end, guint setup)
{
  while (start < end && shares[start].setup < setup)
    start++;
  return start < end && shares[start].setup == setup;
}

/* A set that runs the setup has one of its users, so it runs all that they have in common. Marks
 * those, and returns their time. */
static double
run_with_common(GwHaul *haul, const Node *parent, guint setup)
{
  const Entry *last = NULL;
  guint last_start = 0;
  guint n_users = 0;
  double time = 0;

  for (guint k = 0, start = 0; k < parent->n_entries; start = parent->entries[k++].end) {
    if (!has_share(parent->shares, start, parent->entries[k].end, setup))
      continue;
    for (guint i = start; i < parent->entries[k].end; i++) {
      guint64 *streak = &haul->setups[parent->shares[i].setup].streak;

      *streak += n_users == 0 ? haul->streak + 1 - *streak : *streak == haul->streak + n_users;
    }
    last = &parent->entries[k];
    last_start = start;
    n_users++;
  }
  haul->streak += n_users;
  for (guint i = last_start; last != NULL && i < last->end; i++)
    if (haul->setups[parent->shares[i].setup].streak == haul->streak)
      time += haul->setups[parent->shares[i].setup].time;
  haul->answer.used += parent->n_shares + 3 * parent->n_entries;
  return time;
}

/* The child in which `setup` runs, or does not. Units go that no longer fit, or that would cost
 * more than the parent has to spare. */
static void
descend(GwHaul *haul, const Node *parent, Node *child, guint setup, gboolean runs)
{
  double spare = parent->bound - haul->question.target;
  guint start = 0;

  for (guint i = 0; i < haul->n_open; i++)
    haul->setups[haul->open[i]].sum = 0;
  haul->n_open = 0;
  haul->streak++;
  child->n_entries = child->n_shares = 0;
  child->room = parent->room - (runs ? run_with_common(haul, parent, setup) : 0);

  for (const Entry *entry = parent->entries; entry < parent->entries + parent->n_entries;
       start = entry++->end) {
    double price = haul->question.prices[entry->unit];
    double loss = parent->rate * entry->size - price;
    double alone = (double)haul->units->test_time[entry->unit];
    guint end = child->n_shares;

    if (price <= 0 ||
        (!runs && setup != GW_NONE && has_share(parent->shares, start, entry->end, setup)))
      continue;
    if (loss >= spare) {
      record(haul, parent->bound - loss, parent->rate);
      continue;
    }
    for (guint i = start; i < entry->end; i++) {
      const Setup *needed = &haul->setups[parent->shares[i].setup];

      child->shares[end] = parent->shares[i];
      end += needed->streak != haul->streak;
      alone += needed->streak != haul->streak ? needed->time : 0;
    }
    if (alone > child->room + ROUNDING * haul->question.time)
      continue;
    for (guint i = child->n_shares; i < end; i++) {
      Setup *claimed = &haul->setups[child->shares[i].setup];

      haul->open[haul->n_open] = child->shares[i].setup;
      haul->n_open += claimed->sum == 0;
      claimed->sum += child->shares[i].part;
    }
    child->entries[child->n_entries++] = (Entry){entry->unit, child->n_shares = end};
  }
  haul->answer.used += 40 + 4 * parent->n_shares + 8 * parent->n_entries;
}

/* Turns the claims into shares, sizes the units with them, and leaves their next claims. */
static void
share_out(GwHaul *haul, Node *node, double mean_rate)
{
  guint start = 0;

  for (guint i = 0; i < haul->n_open; i++) {
    Setup *setup = &haul->setups[haul->open[i]];

    setup->scale = 1 / setup->sum;
    setup->sum = 0;
  }
  for (Entry *entry = node->entries; entry < node->entries + node->n_entries;
       start = entry++->end) {
    double size = (double)haul->units->test_time[entry->unit];

    for (guint i = start; i < entry->end; i++) {
      const Setup *setup = &haul->setups[node->shares[i].setup];

      size += node->shares[i].part * setup->scale * setup->time;
    }
    entry->size = size;
    entry->rate = haul->question.prices[entry->unit] / MAX(size, ROUNDING);

    double pull = CLAMP(entry->rate / mean_rate, 0.05, 20);
    pull *= sqrt(pull); /* overshooting settles in fewer sweeps */
    for (guint i = start; i < entry->end; i++) {
      Setup *setup = &haul->setups[node->shares[i].setup];

      node->shares[i].part =
          (float)MAX(node->shares[i].part * setup->scale * pull, LEAST_SHARE / node->n_entries);
      setup->sum += node->shares[i].part;
    }
  }
  haul->answer.used += 3 * node->n_shares + 6 * node->n_entries + 3 * haul->n_open;
}

/* The rate of the unit at which the room runs out, taking the best first; 0 if all fit. */
static double
find_rate(GwHaul *haul, const Node *node)
{
  Entry *entries = memcpy(haul->sorted, node->entries, node->n_entries * sizeof *entries);
  double room = node->room;

  for (guint n = node->n_entries; n > 0;) {
    double pivot = entries[n / 2].rate;
    double above = 0;
    double level = 0;
    guint kept = 0;

    for (guint i = 0; i < n; i++) {
      above += entries[i].rate > pivot ? entries[i].size : 0;
      level += entries[i].rate == pivot ? entries[i].size : 0;
    }
    if (above <= room && above + level > room)
      return pivot;

    double side = above > room ? 1 : -1;
    room -= above > room ? 0 : above + level;
    for (guint i = 0; i < n; i++) {
      Entry entry = entries[i];

      entries[kept] = entry;
      kept += side * (entry.rate - pivot) > 0;
    }
    haul->answer.used += 10 + 3 * n;
    n = kept;
  }
  return 0;
}

static void
bound_node(GwHaul *haul, Node *node, double mean_rate, guint most_sweeps)
{
  node->bound = INFINITY;
  for (guint sweep = 1;; sweep++) {
    double before = node->bound;

    share_out(haul, node, mean_rate);
    node->rate = find_rate(haul, node);
    node->bound = node->rate * node->room;
    for (const Entry *entry = node->entries; entry < node->entries + node->n_entries; entry++)
      node->bound += MAX(0, haul->question.prices[entry->unit] - node->rate * entry->size);

    double excess = node->bound - haul->question.target;
    if (excess <= 0 || node->n_shares == 0 || sweep >= most_sweeps ||
        (most_sweeps < ROOT_SWEEPS && excess > 4 * (before - node->bound)))
      return;
  }
}

/* Units of nearly the node's rate are taken in part, as they would be once the shares had settled.
 */
static void
find_parts(GwHaul *haul, const Node *node)
{
  double balance = node->rate > 0 ? 1 : 0;

  for (guint i = 0; i < node->n_entries; i++) {
    double odds = node->rate > 0 ? CLAMP(node->entries[i].rate / node->rate, 0.1, 10) : 1;

    for (guint k = 0; k < 4; k++)
      odds *= odds;
    haul->part[i] = odds;
  }
  for (guint round = 0; round < 2 && node->rate > 0; round++) {
    double taken = 0;
    double slope = ROUNDING;

    for (guint i = 0; i < node->n_entries; i++) {
      double part = haul->part[i] / (haul->part[i] + balance);

      taken += part * node->entries[i].size;
      slope += part * (1 - part) * node->entries[i].size;
    }
    balance *= exp(CLAMP((taken - node->room) / slope, -2, 2));
  }
  for (guint i = 0; i < node->n_entries; i++)
    haul->part[i] /= haul->part[i] + balance;
  haul->answer.used += 40 + 8 * node->n_entries;
}

static void
close_leaf(GwHaul *haul, const Node *node)
{
  double lead = (node->bound / haul->question.target - 1) / 0.01;

  record(haul, node->bound, node->rate);
  if (lead > 0) {
    /* Those before it now count for less, as it sets the standard. */
    double fade = exp(-MIN(lead, 30));

    for (guint unit = 0; unit < haul->units->n_tests; unit++)
      haul->presence[unit] *= fade;
    haul->total_presence *= fade;
    haul->question.target = node->bound;
    haul->answer.is_beaten = TRUE;
  }

  double weight = exp(CLAMP(lead, -200, 0));
  if (weight < 1e-3 * haul->total_presence && lead < -3)
    return;
  find_parts(haul, node);
  for (guint i = 0; i < node->n_entries; i++)
    haul->presence[node->entries[i].unit] += weight * haul->part[i];
  haul->total_presence += weight;
}

/* The setup of which, with those that it implies, much is unpaid, and without which much is lost.
 */
static guint
choose_setup(GwHaul *haul, const Node *node)
{
  guint chosen = GW_NONE;
  double best = -1;

  find_parts(haul, node);
  for (guint i = 0; i < haul->n_open; i++)
    haul->setups[haul->open[i]].paid = haul->setups[haul->open[i]].earned = 0;
  for (guint i = 0, link = 0; i < node->n_entries; i++) {
    double earned = haul->part[i] * haul->question.prices[node->entries[i].unit];

    for (; link < node->entries[i].end; link++) {
      Setup *setup = &haul->setups[node->shares[link].setup];

      setup->paid += haul->part[i] * node->shares[link].part;
      setup->earned += earned;
    }
  }
  for (guint i = 0; i < haul->n_open; i++) {
    const Setup *setup = &haul->setups[haul->open[i]];

    haul->unpaid[haul->open[i]] = setup->time * (1 + ROUNDING - setup->paid / setup->sum);
  }
  for (guint i = 0; i < haul->n_open; i++) {
    double unpaid = haul->unpaid[haul->open[i]];

    GW_EACH_LINK (other, haul->implied, haul->open[i])
      unpaid += haul->unpaid[other];
    haul->answer.used += gw_links_count(&haul->implied, haul->open[i]);

    double score = unpaid * sqrt(haul->setups[haul->open[i]].earned + ROUNDING);
    if (score > best) {
      best = score;
      chosen = haul->open[i];
    }
  }
  for (guint i = 0; i < haul->n_open; i++)
    haul->unpaid[haul->open[i]] = 0;
  haul->answer.used += 2 * node->n_shares + 6 * haul->n_open;
  return chosen;
}

static gboolean
has_effort_left(GwHaul *haul)
{
  if (haul->answer.used >= haul->next_look) {
    haul->next_look = haul->answer.used + 200000;
    haul->answer.is_complete &= !gw_fleet_is_done(haul->fleet);
  }
  return haul->answer.is_complete &= haul->answer.used < haul->question.most_effort;
}

static void
explore(GwHaul *haul, guint depth)
{
  const Node *node = &haul->nodes[depth];

  if (node->bound <= haul->question.target || node->n_shares == 0 || node->rate == 0 ||
      depth == haul->most_depth) {
    close_leaf(haul, node);
    return;
  }

  guint setup = choose_setup(haul, node);
  Node *child = node_at(haul, depth + 1);
  for (int runs = TRUE; runs >= FALSE && has_effort_left(haul); runs--) {
    if (node->bound <= haul->question.target) {
      record(haul, node->bound, node->rate);
      return;
    }
    descend(haul, node, child, setup, runs);
    bound_node(haul, child, node->rate, MOST_SWEEPS);
    explore(haul, depth + 1);
  }
}

/* The next question's root starts from these shares. */
static void
remember_root(GwHaul *haul)
{
  const Node *root = &haul->nodes[1];

  for (guint i = 0, link = 0; i < root->n_entries; link = root->entries[i++].end)
    memcpy(haul->nodes[0].shares + haul->units->needs.first[root->entries[i].unit],
           root->shares + link, (root->entries[i].end - link) * sizeof(Share));
}

GwHaulAnswer
gw_haul_ask(GwHaul *haul, const GwHaulQuestion *question)
{
  Node *whole = &haul->nodes[0];
  Node *root = node_at(haul, 1);
  double total = 0;

  haul->question = *question;
  haul->answer = (GwHaulAnswer){.is_complete = TRUE, .presence = haul->presence};
  haul->next_look = 0;
  haul->total_presence = 0;
  for (guint unit = 0; unit < haul->units->n_tests; unit++) {
    haul->presence[unit] = 0;
    total += question->prices[unit];
  }

  whole->room = question->time;
  whole->bound = INFINITY;
  descend(haul, whole, root, GW_NONE, FALSE);
  bound_node(haul, root, (total + ROUNDING) / (double)(haul->units->total_time + 1), ROOT_SWEEPS);
  remember_root(haul);
  explore(haul, 1);

  for (guint unit = 0; haul->total_presence > 0 && unit < haul->units->n_tests; unit++)
    haul->presence[unit] /= haul->total_presence;
  haul->answer.presence = haul->total_presence > 0 ? haul->presence : NULL;
  for (guint i = 0; i < GW_HAUL_STEPS; i++)
    haul->answer.most[i] += ROUNDING * total;
  return haul->answer;
}
