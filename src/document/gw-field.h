/* The parts of a campaign as text that a person can type over. */
#pragma once

#include "model/gw-campaign.h"

typedef enum {
  GW_FIELD_NAME,
  GW_FIELD_DURATION,
  GW_FIELD_WEIGHT,
  GW_FIELD_REQUIRES, /* names between semicolons */
  GW_FIELD_UNDOES,   /* likewise */
  GW_FIELD_TITLE,    /* the campaign's name; the id does not matter */
} GwField;

/* It leads an assumed duration, so typing the same number over one is an edit too. */
#define GW_ASSUMED_SIGN "≈"

const char *gw_field_title(GwField field);

/* NULL if the item is gone or has no such field, as a setup has no weight. */
char *gw_field_get(const GwCampaign *campaign, GwId id, GwField field);

/* An edit in the sense of gw-edit.h. It ignores an item for which gw_field_get() is NULL. */
gboolean gw_field_set(GwCampaign *campaign, GwId id, GwField field, const char *text,
                      GError **error);
