/* Asks what a hand-back could not find out: paths that a sandbox hides, and a configuration. */
#pragma once

#include "app/widgets/gw-ui.h"

#define GW_MAX_PLACES 2

typedef struct {
  const char *title; /* "Build folder", or NULL if this place is not used */
  char *path;        /* as this program sees it */
  char *host_path;   /* as others do; NULL while it is not known */
} GwHostPlace;

typedef struct {
  GwHostPlace places[GW_MAX_PLACES];
  GStrv configurations; /* to choose among, or NULL */
  char *configuration;  /* NULL while none is chosen */
} GwDetails;

void gw_details_clear(GwDetails *details);

typedef void (*GwDetailsFunc)(gpointer owner, gpointer data);

/* Fills in what `details` lacks, asking only if need be, and calls `done` unless the user cancels.
 * `details` must last until `free_data` is called. */
void gw_details_complete(gpointer owner, GwDetails *details, GwDetailsFunc done, gpointer data,
                         GDestroyNotify free_data);
