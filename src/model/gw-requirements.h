/* Walks over the requirement graph. None recurses, so a chain may be as long as it likes. */
#pragma once

#include "model/gw-campaign.h"

/* The ids around some cycle, each requiring the next and the last requiring the first, or NULL. */
GArray *gw_requirements_find_cycle(const GwCampaign *campaign);

/* “a” → “b” → “a”, with the middle of a long cycle left out. */
char *gw_requirements_describe_cycle(const GwCampaign *campaign, const GArray *cycle);

/* Appends to `out` the ids of whatever `id` needs, directly or not, and then `id` itself, each
 * after its own requirements. It skips ids whose entry in `marks` is `mark`, and marks those it
 * appends. Returns the number of links that it looked at. */
guint64 gw_requirements_collect(const GwCampaign *campaign, GwId id, guint *marks, guint mark,
                                GArray *out);

/* The same for what an item needs: the setups that it reaches through setups alone, without the
 * item itself. The tests at which that walk stops go to `tests`, if it is not NULL. */
guint64 gw_requirements_collect_needs(const GwCampaign *campaign, GwId id, guint *marks, guint mark,
                                      GArray *setups, GArray *tests);

/* By id, the lowest id among the tests that must share a machine with a test, because one requires
 * the other, directly or not. `resolved` is from gw_cleanups_resolve(). Free it with g_free(). */
GwId *gw_requirements_ties(const GwCampaign *resolved);

/* The names that `item` requires, with a backslash before a semicolon or backslash in a name. */
char *gw_requirements_join(const GwCampaign *campaign, const GwItem *item, const char *separator);

/* The way back: reads up to the next semicolon that has no backslash, and moves `text` past it. */
char *gw_requirements_take_name(const char **text);

typedef enum {
  GW_RELATION_NONE,
  GW_RELATION_FOCUS,
  GW_RELATION_NEEDED,   /* something in focus needs it, directly or not */
  GW_RELATION_UNLOCKED, /* it needs something in focus, directly or not */
} GwRelation;

/* A GwRelation for each id. Free it with g_free(). */
guint8 *gw_requirements_relate(const GwCampaign *campaign, const GwId *focus, guint n_focus);
