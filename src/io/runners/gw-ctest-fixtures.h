/* What CTest's fixtures mean beyond DEPENDS: what a cleanup undoes, and which ones take turns. */
#pragma once

#include "io/gw-loaded.h"

#include <json-glib/json-glib.h>

/* A test of a listing. Its arrays hold names, and may be NULL. */
typedef struct {
  JsonNode *node;
  const char *name;
  JsonArray *depends;
  JsonArray *uses;
  JsonArray *sets_up;
  JsonArray *cleans_up;
  JsonArray *locks;
  double cost;
  gboolean is_disabled;
  GwId id;
} GwCtestEntry;

/* Adds both to the campaign of `loaded`, whose `runner_order` must be set. */
void gw_ctest_fixtures_apply(GwLoaded *loaded, const GArray *entries);
