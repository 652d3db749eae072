/* Assembles a campaign from a reader's items, whose requirements are still names. Every reader gets
 * the same checks from it: empty and repeated names, unknown requirements, cycles, size. */
#pragma once

#include "model/gw-campaign.h"

/* Where something stands in the input, in whatever form suits the reader. */
typedef guint64 GwPlace;

/* A place in words, such as "line 3, column 7". Only called for an error. */
typedef char *(*GwPlaceFunc)(GwPlace place, gpointer user_data);

typedef struct GwBuilder GwBuilder;

GwBuilder *gw_builder_new(GwPlaceFunc describe, gpointer user_data);

/* Goes on from a copy of `base`, whose items keep their ids. */
GwBuilder *gw_builder_new_from(const GwCampaign *base, GwPlaceFunc describe, gpointer user_data);
void gw_builder_free(GwBuilder *builder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwBuilder, gw_builder_free)

/* The campaign so far, for setting its name, unit and weights. */
GwCampaign *gw_builder_campaign(GwBuilder *builder);

/* Returns GW_NO_ID on error. */
GwId gw_builder_add(GwBuilder *builder, GwKind kind, const char *name, GwAmount duration,
                    GwPlace place, GError **error);

/* The item of that name, or else the only one whose name has the same gw_name_key(), or NULL. */
const GwItem *gw_builder_find(GwBuilder *builder, const char *name);
const GwItem *gw_builder_find_exactly(GwBuilder *builder, const char *name);

/* Says that the input describes an item of the base, which it may do once. */
gboolean gw_builder_revisit(GwBuilder *builder, GwId id, GwPlace place, GError **error);

/* Adds to what the item requires. `name` may be added later. Repeats are ignored. */
void gw_builder_require(GwBuilder *builder, GwId id, const char *name, GwPlace place);

/* The same for a setup that a test cleans up after. */
void gw_builder_undo(GwBuilder *builder, GwId test, const char *name, GwPlace place);

GwCampaign *gw_builder_finish(GwBuilder *builder, GError **error);

/* What any name must be. The message is the cause alone. */
gboolean gw_name_check(const char *name, GError **error);

/* Equal for names that look alike: it drops outer spaces, and the differences between Unicode's
 * ways to write one letter or space. */
char *gw_name_key(const char *name);
