/* Edits that keep a campaign valid. Make them on a copy: one that fails leaves it half changed. */
#pragma once

#include "model/gw-campaign.h"

typedef struct {
  GwId user;
  GwId required;
} GwLink;

/* An item of duration 1 with a name of its own. Returns GW_NO_ID on error. */
GwId gw_edit_add(GwCampaign *campaign, GwKind kind, GError **error);

/* Copies require what their originals do, or its copy if that is copied too. Returns their ids. */
GArray *gw_edit_duplicate(GwCampaign *campaign, const GwId *ids, guint n_ids, GError **error);

/* Turns setups into tests, or the reverse. Their links stay. */
gboolean gw_edit_change_kind(GwCampaign *campaign, const GwId *ids, guint n_ids, GwKind kind,
                             GError **error);

/* Sets what a test cleans up after. One that becomes a cleanup gets the weight 0, since nobody
 * waits for its result. A cycle is refused, with its path. */
gboolean gw_edit_set_undone(GwCampaign *campaign, GwId test, const GwId *setups, guint n_setups,
                            GError **error);

/* What a change of unit loses, because durations have three decimals. */
typedef struct {
  guint n_rounded;
  guint n_zeroed; /* of those */
  double worst;   /* the largest change, in the new unit */
} GwRounding;

/* Changes the unit, and the durations with it. */
gboolean gw_edit_convert(GwCampaign *campaign, GwUnit unit, GwRounding *rounding, GError **error);

/* Makes the links, or takes them away. A cycle is refused, with its path. */
gboolean gw_edit_link(GwCampaign *campaign, const GArray *links, gboolean linked, GError **error);

/* A GwLink from each of `users` to each of `required` but itself; NULL if that is too many. */
GArray *gw_links_between(const GwId *users, guint n_users, const GwId *required, guint n_required,
                         GError **error);

gboolean gw_links_all_exist(const GwCampaign *campaign, const GArray *links);

/* Fails with the path of some cycle, if there is one. */
gboolean gw_edit_check_cycles(const GwCampaign *campaign, GError **error);
