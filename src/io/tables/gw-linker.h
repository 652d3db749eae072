/* Turns the cells that name what an item requires or undoes into links. */
#pragma once

#include "io/tables/gw-sheet.h"

typedef struct {
  const GwSheet *sheet;
  GwBuilder *builder;
  GHashTable *names_by_id; /* from a column of IDs; NULL for one that is used twice */
  GArray *undone;          /* of GwId. While kinds are not settled, it takes what is undone. */
  GwId *setups;            /* by column of a matrix */
  GwId first_unlisted;     /* from here on, setups that are required but have no row */
  GHashTable *unlisted;    /* their names, by the same in lower case */
  gsize n_compared;
  GwCases prose; /* text among preconditions that names nothing */
} GwLinker;

void gw_linker_init(GwLinker *linker, const GwSheet *sheet);
void gw_linker_clear(GwLinker *linker);

/* Call it when `builder` has all the entries. */
void gw_linker_begin(GwLinker *linker, GwBuilder *builder);

/* A required name that is neither known nor nearly so is added as a setup. */
gboolean gw_linker_link(GwLinker *linker, const GwEntry *entry, GwId id, GError **error);
