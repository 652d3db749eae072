/* A campaign: named setups and tests, and what each requires.
 *
 * Copies share their items until one is changed, so a snapshot costs a pointer per item. Undo and
 * background work both rest on that: change only a campaign that nobody else holds. */
#pragma once

#include "model/gw-unit.h"

typedef enum {
  GW_KIND_SETUP,
  GW_KIND_TEST,
  GW_N_KINDS,
} GwKind;

const char *gw_kind_id(GwKind kind);    /* as in files: "setup" */
const char *gw_kind_title(GwKind kind); /* translated: "Setup" */

typedef enum {
  GW_GOAL_RESULTS, /* the least sum of weight x completion time */
  GW_GOAL_FINISH,  /* the earliest end of the last machine */
  GW_N_GOALS,
} GwGoal;

const char *gw_goal_id(GwGoal goal); /* as in files: "finish" */
gboolean gw_goal_from_id(const char *id, GwGoal *goal);

/* What a campaign asks of a method, or what a method can plan. */
typedef enum {
  GW_MODEL_RESULTS = 1 << GW_GOAL_RESULTS, /* alone, it is the paper's model */
  GW_MODEL_FINISH = 1 << GW_GOAL_FINISH,
  GW_MODEL_MACHINES = 1 << 2,
  GW_MODEL_TRANSIENT = 1 << 3,
  GW_MODEL_ANY = (1 << 4) - 1,
} GwModel;

/* Names an item in a campaign and in all its copies, through renaming and reordering. */
typedef guint32 GwId;
#define GW_NO_ID G_MAXUINT32

typedef struct {
  GwId id;
  GwKind kind;
  char *name;
  GwAmount duration;
  GwAmount weight; /* 0 for a setup */
  GwId *required;  /* direct requirements, without repeats */
  guint n_required;
  gboolean is_transient; /* a setup that is undone when a test runs that does not need it */
  gboolean is_assumed;   /* the duration is a guess, for want of one in the input */
  guint n_undone;
  GwId *undone; /* the setups that a test cleans up after, without repeats */
  char *extra;  /* members that this version does not know, as JSON text, or NULL */
} GwItem;

typedef struct GwCampaign GwCampaign;

GwCampaign *gw_campaign_new(void);
GwCampaign *gw_campaign_copy(const GwCampaign *campaign);
GwCampaign *gw_campaign_ref(GwCampaign *campaign);
void gw_campaign_unref(GwCampaign *campaign);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwCampaign, gw_campaign_unref)

const char *gw_campaign_get_name(const GwCampaign *campaign); /* "" if it has none */
void gw_campaign_set_name(GwCampaign *campaign, const char *name);
GwUnit gw_campaign_get_unit(const GwCampaign *campaign);
void gw_campaign_set_unit(GwCampaign *campaign, GwUnit unit);
const char *gw_campaign_get_extra(const GwCampaign *campaign);
void gw_campaign_set_extra(GwCampaign *campaign, const char *extra);
guint gw_campaign_get_machines(const GwCampaign *campaign);
void gw_campaign_set_machines(GwCampaign *campaign, guint machines);

/* Until one is chosen, the goal is results on one machine and finish on several. GW_N_GOALS stands
 * for no choice. */
GwGoal gw_campaign_get_goal(const GwCampaign *campaign);
GwGoal gw_campaign_get_chosen_goal(const GwCampaign *campaign);
void gw_campaign_set_goal(GwCampaign *campaign, GwGoal goal);

/* Both take linear time. */
GwModel gw_campaign_model(const GwCampaign *campaign);
gboolean gw_campaign_has_cleanups(const GwCampaign *campaign);

/* The items of one kind, in the listed order. */
guint gw_campaign_count(const GwCampaign *campaign, GwKind kind);
const GwId *gw_campaign_listed(const GwCampaign *campaign, GwKind kind);
const GwItem *gw_campaign_nth(const GwCampaign *campaign, GwKind kind, guint position);

/* NULL for an id that is not, or no longer, in the campaign. */
const GwItem *gw_campaign_item(const GwCampaign *campaign, GwId id);

/* Every id is below this, so it sizes an array by id. */
guint gw_campaign_id_limit(const GwCampaign *campaign);

/* Takes linear time: for many names, use gw_campaign_index_names(). */
const GwItem *gw_campaign_find(const GwCampaign *campaign, const char *name);

/* Name to const GwItem, valid while the campaign is unchanged. */
GHashTable *gw_campaign_index_names(const GwCampaign *campaign);

gboolean gw_item_requires(const GwItem *item, GwId required);
gboolean gw_item_undoes(const GwItem *item, GwId setup);

static inline gboolean
gw_item_is_cleanup(const GwItem *item)
{
  return item->n_undone > 0;
}

/* The changes below check nothing: unique names and the absence of cycles are for the caller, which
 * is GwBuilder for a reader. A new test weighs 1. */
GwId gw_campaign_add(GwCampaign *campaign, GwKind kind, const char *name, GwAmount duration);
void gw_campaign_remove(GwCampaign *campaign, const GwId *ids, guint n_ids);
void gw_campaign_reorder(GwCampaign *campaign, GwKind kind, const GwId *permutation);
/* Those that change go to the end of their new list, with the weight of a new item. They are no
 * longer transient or cleanups, and nothing undoes them. */
void gw_campaign_set_kind(GwCampaign *campaign, const GwId *ids, guint n_ids, GwKind kind);

void gw_campaign_rename_item(GwCampaign *campaign, GwId id, const char *name);
/* A duration that is set is no longer assumed. */
void gw_campaign_set_duration(GwCampaign *campaign, GwId id, GwAmount duration);
void gw_campaign_set_assumed(GwCampaign *campaign, GwId id, gboolean is_assumed);
void gw_campaign_set_weight(GwCampaign *campaign, GwId id, GwAmount weight);
void gw_campaign_set_item_extra(GwCampaign *campaign, GwId id, const char *extra);
void gw_campaign_set_required(GwCampaign *campaign, GwId id, const GwId *required,
                              guint n_required);
void gw_campaign_set_transient(GwCampaign *campaign, GwId setup, gboolean is_transient);
void gw_campaign_set_undone(GwCampaign *campaign, GwId test, const GwId *setups, guint n_setups);
