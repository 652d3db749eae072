/* What to read, and whatever the user decided about it. Zero leaves each choice to the reader. */
#pragma once

#include "io/syntax/gw-headings.h"

#include <gio/gio.h>

#define GW_NO_HEADER G_MAXUINT

typedef struct {
  GwRole role;
  char *heading; /* or the column's letters; NULL to go by `column` */
  guint column;
} GwColumnChoice;

typedef enum {
  GW_GROUP_BY_TEST,
  GW_GROUP_BY_CLASS,
  GW_GROUP_BY_FILE,
} GwGrouping;

typedef struct {
  char *sheet;      /* its name, or else its number from 1 */
  guint header_row; /* as a spreadsheet shows it, or GW_NO_HEADER */
  GArray *columns;  /* of GwColumnChoice; the last has the say */
  GwPriorityOrder priorities;
  double clock;      /* the seconds in the 1 of 1:30 */
  GwUnit unit;       /* of numbers that name none; it starts as seconds */
  gboolean has_unit; /* that was chosen */

  GwGrouping grouping;
  gboolean weighs_failures;
} GwChoices;

/* A file, a folder of reports, or content that has been read already. */
typedef struct {
  char *name; /* for messages */
  GFile *file;
  GBytes *content;
} GwInput;

typedef struct {
  GArray *inputs;   /* of GwInput: one of any kind, or several reports. With none, `base` stays. */
  GArray *timings;  /* of GwInput */
  GwCampaign *base; /* what the input is merged into, or NULL */
  GwChoices choices;
  gboolean names_flags; /* messages may point to the flags of the command line */
} GwRequest;

GwRequest *gw_request_new(void);
GwRequest *gw_request_copy(const GwRequest *request);
void gw_request_free(GwRequest *request);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwRequest, gw_request_free)

/* For either list. One of `file` and `content` is NULL. `name` may be, if there is a file. */
void gw_inputs_add(GArray *inputs, const char *name, GFile *file, GBytes *content);
void gw_inputs_add_files(GArray *inputs, const GPtrArray *files);

void gw_choices_add_column(GwChoices *choices, GwRole role, const char *heading, guint column);

/* Whether any of them is about a table. */
gboolean gw_choices_concern_table(const GwChoices *choices);

/* An array that owns what its elements point to. */
GArray *gw_array_new(guint element_size, GDestroyNotify clear);
