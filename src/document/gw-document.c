#include "document/gw-document.h"

#include "io/gw-file.h"

#include <glib/gi18n-lib.h>

/* A step of history costs about 12 bytes an item, so this keeps it near 250 MB. */
#define MOST_ITEMS_IN_HISTORY 20000000
#define FEWEST_STEPS_KEPT 40

typedef struct {
  GwCampaign *campaign;
  GArray *selection;
} State;

struct _GwDocument {
  GObject parent;
  State now;
  GQueue undo, redo; /* of State, nearest first */
  gboolean is_step_open;
  guint8 *selected;  /* by id */
  guint n_ids;       /* the size of `selected` */
  GwCampaign *saved; /* NULL if no state is on disk */
  GwOrigin origin;
};

G_DEFINE_FINAL_TYPE(GwDocument, gw_document, G_TYPE_OBJECT)

enum {
  REPLACED,
  CHANGED,
  STATE_CHANGED,
  SELECTION_CHANGED,
  REVEAL,
  N_SIGNALS
};
static guint signals[N_SIGNALS];

void
gw_origin_set(GwOrigin *origin, GFile *file, const char *etag)
{
  char *copy = g_strdup(etag);

  g_set_object(&origin->file, file);
  g_free(origin->etag);
  origin->etag = copy;
}

void
gw_origin_clear(GwOrigin *origin)
{
  gw_origin_set(origin, NULL, NULL);
}

static void
clear_state(State *state)
{
  gw_campaign_unref(state->campaign);
  g_array_unref(state->selection);
}

static void
free_state(gpointer state)
{
  clear_state(state);
  g_free(state);
}

/* `ids` may be the present selection. Returns whether that changed. */
static gboolean
store_selection(GwDocument *self, const GwId *ids, guint n_ids)
{
  g_autoptr(GArray) before = self->now.selection;
  GArray *after = g_array_new(FALSE, FALSE, sizeof(GwId));

  g_free(self->selected);
  self->n_ids = gw_campaign_id_limit(self->now.campaign);
  self->selected = g_new0(guint8, self->n_ids + 1);
  for (guint i = 0; i < n_ids; i++) {
    if (gw_campaign_item(self->now.campaign, ids[i]) != NULL && !self->selected[ids[i]]) {
      self->selected[ids[i]] = TRUE;
      g_array_append_val(after, ids[i]);
    }
  }
  self->now.selection = after;
  return after->len != before->len ||
         (after->len > 0 && memcmp(after->data, before->data, after->len * sizeof(GwId)) != 0);
}

static void
announce_change(GwDocument *self)
{
  store_selection(self, (GwId *)self->now.selection->data, self->now.selection->len);
  g_signal_emit(self, signals[CHANGED], 0);
  g_signal_emit(self, signals[SELECTION_CHANGED], 0);
  g_signal_emit(self, signals[STATE_CHANGED], 0);
}

GwDocument *
gw_document_new(void)
{
  return g_object_new(GW_TYPE_DOCUMENT, NULL);
}

static void
set_campaign(GwCampaign **field, GwCampaign *campaign)
{
  if (campaign != NULL)
    gw_campaign_ref(campaign);
  if (*field != NULL)
    gw_campaign_unref(*field);
  *field = campaign;
}

void
gw_document_replace(GwDocument *self, GwCampaign *campaign, const GwOrigin *origin,
                    gboolean modified)
{
  g_queue_clear_full(&self->undo, free_state);
  g_queue_clear_full(&self->redo, free_state);
  self->is_step_open = FALSE;
  set_campaign(&self->now.campaign, campaign);
  set_campaign(&self->saved, modified ? NULL : campaign);
  gw_origin_set(&self->origin, origin != NULL ? origin->file : NULL,
                origin != NULL ? origin->etag : NULL);
  store_selection(self, NULL, 0);
  g_signal_emit(self, signals[REPLACED], 0);
  announce_change(self);
}

GwCampaign *
gw_document_get_campaign(GwDocument *self)
{
  return self->now.campaign;
}

gboolean
gw_document_has_tests(GwDocument *self)
{
  return gw_campaign_count(self->now.campaign, GW_KIND_TEST) > 0;
}

void
gw_document_commit(GwDocument *self, GwCampaign *edited)
{
  guint most_steps = MOST_ITEMS_IN_HISTORY / (gw_campaign_id_limit(edited) + 1);

  if (self->is_step_open) {
    set_campaign(&self->now.campaign, edited);
    announce_change(self);
    return;
  }
  g_queue_push_head(&self->undo, g_memdup2(&self->now, sizeof self->now));
  g_queue_clear_full(&self->redo, free_state);
  while (self->undo.length > MAX(most_steps, FEWEST_STEPS_KEPT))
    free_state(g_queue_pop_tail(&self->undo));

  self->now = (State){gw_campaign_ref(edited), g_array_ref(self->now.selection)};
  announce_change(self);
}

void
gw_document_set_step_open(GwDocument *self, gboolean is_open)
{
  self->is_step_open = is_open;
}

gboolean
gw_document_can_undo(GwDocument *self)
{
  return self->undo.length > 0;
}

gboolean
gw_document_can_redo(GwDocument *self)
{
  return self->redo.length > 0;
}

static void
step(GwDocument *self, GQueue *from, GQueue *to)
{
  g_autofree State *state = g_queue_pop_head(from);

  if (state == NULL)
    return;
  self->is_step_open = FALSE;
  g_queue_push_head(to, g_memdup2(&self->now, sizeof self->now));
  self->now = *state;
  announce_change(self);
  gw_document_reveal(self, gw_document_get_cursor(self));
}

void
gw_document_undo(GwDocument *self)
{
  step(self, &self->undo, &self->redo);
}

void
gw_document_redo(GwDocument *self)
{
  step(self, &self->redo, &self->undo);
}

const GwOrigin *
gw_document_get_origin(GwDocument *self)
{
  return &self->origin;
}

gboolean
gw_document_is_modified(GwDocument *self)
{
  return self->now.campaign != self->saved;
}

void
gw_document_mark_saved(GwDocument *self, GwCampaign *saved, const GwOrigin *origin)
{
  self->is_step_open = FALSE;
  set_campaign(&self->saved, saved);
  gw_origin_set(&self->origin, origin->file, origin->etag);
  g_signal_emit(self, signals[STATE_CHANGED], 0);
}

char *
gw_document_dup_title(GwDocument *self)
{
  const char *name = gw_campaign_get_name(self->now.campaign);

  if (self->origin.file != NULL)
    return gw_file_display_name(self->origin.file);
  return g_strdup(*name != '\0' ? name : _("Untitled Campaign"));
}

const GArray *
gw_document_get_selection(GwDocument *self)
{
  return self->now.selection;
}

gboolean
gw_document_is_selected(GwDocument *self, GwId id)
{
  return id < self->n_ids && self->selected[id];
}

GwId
gw_document_get_cursor(GwDocument *self)
{
  const GArray *selection = self->now.selection;

  return selection->len > 0 ? g_array_index(selection, GwId, selection->len - 1) : GW_NO_ID;
}

void
gw_document_select(GwDocument *self, const GwId *ids, guint n_ids)
{
  if (!store_selection(self, ids, n_ids))
    return;
  self->is_step_open = FALSE;
  g_signal_emit(self, signals[SELECTION_CHANGED], 0);
}

void
gw_document_toggle_selected(GwDocument *self, GwId id)
{
  g_autofree GwId *ids = g_new(GwId, self->now.selection->len + 1);
  guint n_ids = 0;

  for (guint i = 0; i < self->now.selection->len; i++)
    if (g_array_index(self->now.selection, GwId, i) != id)
      ids[n_ids++] = g_array_index(self->now.selection, GwId, i);
  if (!gw_document_is_selected(self, id))
    ids[n_ids++] = id;
  gw_document_select(self, ids, n_ids);
}

void
gw_document_go_to(GwDocument *self, GwId id)
{
  gw_document_select(self, &id, 1);
  gw_document_reveal(self, id);
}

void
gw_document_reveal(GwDocument *self, GwId id)
{
  if (gw_campaign_item(self->now.campaign, id) != NULL)
    g_signal_emit(self, signals[REVEAL], 0, id);
}

static void
gw_document_finalize(GObject *object)
{
  GwDocument *self = GW_DOCUMENT(object);

  clear_state(&self->now);
  g_queue_clear_full(&self->undo, free_state);
  g_queue_clear_full(&self->redo, free_state);
  g_free(self->selected);
  set_campaign(&self->saved, NULL);
  gw_origin_clear(&self->origin);
  G_OBJECT_CLASS(gw_document_parent_class)->finalize(object);
}

static void
gw_document_class_init(GwDocumentClass *klass)
{
  static const char *const names[N_SIGNALS] = {"replaced", "changed", "state-changed",
                                               "selection-changed", "reveal"};

  G_OBJECT_CLASS(klass)->finalize = gw_document_finalize;
  for (guint i = 0; i < N_SIGNALS; i++)
    signals[i] = g_signal_new(names[i], GW_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                              G_TYPE_NONE, i == REVEAL ? 1 : 0, G_TYPE_UINT);
}

static void
gw_document_init(GwDocument *self)
{
  self->now = (State){gw_campaign_new(), g_array_new(FALSE, FALSE, sizeof(GwId))};
  set_campaign(&self->saved, self->now.campaign);
}
