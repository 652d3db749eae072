#include "document/gw-draft.h"

#include "io/campaigns/gw-campaign-json.h"
#include "io/gw-file.h"
#include "model/gw-error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#define CAMPAIGN_FILE "campaign.json"
#define ORIGIN_FILE "origin.ini"
#define ORIGIN_GROUP "Origin"
enum {
  WRITE_DELAY_MS = 1500
};

/* Only the writer's thread touches `lock`, once the folder is in use. */
typedef struct {
  char *path;
  int lock;
} Folder;

struct _GwDraft {
  GObject parent;
  GwDocument *document;
  Folder *folder; /* NULL while there is nothing unsaved */
  guint timer;
  gboolean failing;
};

G_DEFINE_FINAL_TYPE(GwDraft, gw_draft, G_TYPE_OBJECT)

static guint failed_signal;

/* One thread for all drafts, so that a write can never overtake a removal. */
static GThreadPool *writer;

typedef struct {
  Folder *folder;
  GwCampaign *campaign; /* NULL to remove the folder */
  GwOrigin origin;
} Chore;

static char *
state_path(const char *name)
{
  return g_build_filename(g_get_user_state_dir(), "groundwork", name, NULL);
}

/* A descriptor that holds the lock, or -1. */
static int
lock_folder(const char *path)
{
  int fd = g_open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);

  if (fd >= 0 && flock(fd, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    g_close(fd, NULL);
    return -1;
  }
  return fd;
}

static Folder *
new_folder(char *path, int lock)
{
  Folder *folder = g_atomic_rc_box_new(Folder);

  *folder = (Folder){path, lock};
  return folder;
}

static void
clear_folder(gpointer data)
{
  Folder *folder = data;

  if (folder->lock >= 0)
    g_close(folder->lock, NULL);
  g_free(folder->path);
}

static void
release_folder(Folder *folder)
{
  g_atomic_rc_box_release_full(folder, clear_folder);
}

static void
free_chore(gpointer data)
{
  Chore *chore = data;

  release_folder(chore->folder);
  g_clear_pointer(&chore->campaign, gw_campaign_unref);
  gw_origin_clear(&chore->origin);
  g_free(chore);
}

static GBytes *
describe_origin(const GwOrigin *origin)
{
  g_autoptr(GKeyFile) keys = g_key_file_new();
  g_autofree char *uri = origin->file != NULL ? g_file_get_uri(origin->file) : NULL;
  gsize length = 0;

  if (uri != NULL)
    g_key_file_set_string(keys, ORIGIN_GROUP, "File", uri);
  if (origin->etag != NULL)
    g_key_file_set_string(keys, ORIGIN_GROUP, "Etag", origin->etag);

  char *text = g_key_file_to_data(keys, &length, NULL);
  return g_bytes_new_take(text, length);
}

static gboolean
write_draft(const Chore *chore, GError **error)
{
  Folder *folder = chore->folder;
  g_autoptr(GFile) campaign_file = g_file_new_build_filename(folder->path, CAMPAIGN_FILE, NULL);
  g_autoptr(GFile) origin_file = g_file_new_build_filename(folder->path, ORIGIN_FILE, NULL);
  g_autoptr(GBytes) campaign = gw_campaign_to_json(chore->campaign);
  g_autoptr(GBytes) origin = describe_origin(&chore->origin);

  /* If this fails, so do the writes, which give the cause. */
  if (g_mkdir_with_parents(folder->path, 0700) == 0 && folder->lock < 0)
    folder->lock = lock_folder(folder->path);
  return gw_file_write(origin_file, origin, NULL, error) &&
         gw_file_write(campaign_file, campaign, NULL, error);
}

static void
remove_folder(const char *path)
{
  g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
  const char *name = NULL;

  while (folder != NULL && (name = g_dir_read_name(folder)) != NULL) {
    g_autofree char *file = g_build_filename(path, name, NULL);

    g_unlink(file);
  }
  g_rmdir(path);
}

static void
do_chore(gpointer data, gpointer unused)
{
  g_autoptr(GTask) task = data;
  const Chore *chore = g_task_get_task_data(task);
  GError *error = NULL;

  if (chore->campaign == NULL)
    remove_folder(chore->folder->path);
  if (chore->campaign == NULL || write_draft(chore, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void
finish_chore(GObject *source, GAsyncResult *task, gpointer data)
{
  g_autoptr(GwDraft) self = data;
  g_autoptr(GError) error = NULL;
  gboolean was_failing = self->failing;

  self->failing = !g_task_propagate_boolean(G_TASK(task), &error);
  if (self->failing && !was_failing)
    g_signal_emit(self, failed_signal, 0, error->message);
}

static void
queue_chore(GwDraft *self, GwCampaign *campaign)
{
  const GwOrigin *origin = gw_document_get_origin(self->document);
  GTask *task = g_task_new(NULL, NULL, finish_chore, g_object_ref(self));
  Chore *chore = g_new0(Chore, 1);

  chore->folder = g_atomic_rc_box_acquire(self->folder);
  chore->campaign = campaign != NULL ? gw_campaign_ref(campaign) : NULL;
  gw_origin_set(&chore->origin, origin->file, origin->etag);
  g_task_set_task_data(task, chore, free_chore);

  if (writer == NULL)
    writer = g_thread_pool_new(do_chore, NULL, 1, FALSE, NULL);
  g_thread_pool_push(writer, task, NULL);
}

static void
write_now(gpointer data)
{
  GwDraft *self = data;

  self->timer = 0;
  if (self->folder == NULL) {
    g_autofree char *drafts = state_path("drafts");
    g_autofree char *name = g_uuid_string_random();

    self->folder = new_folder(g_build_filename(drafts, name, NULL), -1);
  }
  queue_chore(self, gw_document_get_campaign(self->document));
}

void
gw_draft_flush(GwDraft *self)
{
  if (self->timer != 0) {
    g_source_remove(self->timer);
    write_now(self);
  }
}

void
gw_draft_discard(GwDraft *self)
{
  g_clear_handle_id(&self->timer, g_source_remove);
  if (self->folder != NULL)
    queue_chore(self, NULL);
  g_clear_pointer(&self->folder, release_folder);
}

static void
follow_document(GwDraft *self)
{
  /* Later edits do not put the write off, so steady typing is saved too. */
  if (!gw_document_is_modified(self->document))
    gw_draft_discard(self);
  else if (self->timer == 0)
    self->timer = g_timeout_add_once(WRITE_DELAY_MS, write_now, self);
}

GwDraft *
gw_draft_new(GwDocument *document)
{
  GwDraft *self = g_object_new(GW_TYPE_DRAFT, NULL);

  self->document = g_object_ref(document);
  g_signal_connect_object(document, "state-changed", G_CALLBACK(follow_document), self,
                          G_CONNECT_SWAPPED);
  return self;
}

void
gw_draft_wait_for_all(void)
{
  if (writer != NULL)
    g_thread_pool_free(g_steal_pointer(&writer), FALSE, TRUE);
}

GStrv
gw_draft_find_orphans(void)
{
  g_autofree char *drafts = state_path("drafts");
  g_autoptr(GDir) folder = g_dir_open(drafts, 0, NULL);
  g_autoptr(GStrvBuilder) orphans = g_strv_builder_new();
  const char *name = NULL;

  while (folder != NULL && (name = g_dir_read_name(folder)) != NULL) {
    g_autofree char *path = g_build_filename(drafts, name, NULL);
    g_autofree char *campaign = g_build_filename(path, CAMPAIGN_FILE, NULL);
    int lock = g_file_test(campaign, G_FILE_TEST_EXISTS) ? lock_folder(path) : -1;

    if (lock >= 0) {
      g_strv_builder_add(orphans, path);
      g_close(lock, NULL);
    }
  }
  return g_strv_builder_end(orphans);
}

/* Without a readable origin the work still comes back, as an untitled campaign. */
static void
read_origin(const char *folder, GwOrigin *origin)
{
  g_autofree char *path = g_build_filename(folder, ORIGIN_FILE, NULL);
  g_autoptr(GKeyFile) keys = g_key_file_new();

  g_key_file_load_from_file(keys, path, G_KEY_FILE_NONE, NULL);
  g_autofree char *uri = g_key_file_get_string(keys, ORIGIN_GROUP, "File", NULL);
  g_autofree char *etag = g_key_file_get_string(keys, ORIGIN_GROUP, "Etag", NULL);
  g_autoptr(GFile) file = uri != NULL ? g_file_new_for_uri(uri) : NULL;
  if (file != NULL)
    gw_origin_set(origin, file, etag);
}

gboolean
gw_draft_is_of(const char *folder, GFile *file)
{
  GwOrigin origin = {NULL};

  read_origin(folder, &origin);
  gboolean is_of_file = origin.file != NULL && g_file_equal(origin.file, file);
  gw_origin_clear(&origin);
  return is_of_file;
}

GwLoaded *
gw_draft_read(const char *folder, GwOrigin *origin, GError **error)
{
  g_autoptr(GFile) file = g_file_new_build_filename(folder, CAMPAIGN_FILE, NULL);
  g_autoptr(GError) cause = NULL;
  GwLoaded *loaded = gw_load_file(file, NULL, &cause);

  if (loaded != NULL) {
    read_origin(folder, origin);
    return loaded;
  }

  g_autofree char *name = g_path_get_basename(folder);
  g_autofree char *aside_name = g_strconcat("damaged-", name, NULL);
  g_autofree char *aside = state_path(aside_name);
  g_autofree char *shown = g_filename_display_name(g_rename(folder, aside) == 0 ? aside : folder);
  g_set_error(error, GW_ERROR, GW_ERROR_INVALID,
              _("the draft is damaged (%s). What is left of it is kept in %s"), cause->message,
              shown);
  return NULL;
}

void
gw_draft_adopt(GwDraft *self, const char *folder)
{
  gw_draft_discard(self);
  self->folder = new_folder(g_strdup(folder), lock_folder(folder));
}

static void
gw_draft_finalize(GObject *object)
{
  GwDraft *self = GW_DRAFT(object);

  g_clear_handle_id(&self->timer, g_source_remove);
  g_clear_pointer(&self->folder, release_folder);
  g_object_unref(self->document);
  G_OBJECT_CLASS(gw_draft_parent_class)->finalize(object);
}

static void
gw_draft_class_init(GwDraftClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = gw_draft_finalize;
  failed_signal = g_signal_new("failed", GW_TYPE_DRAFT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
gw_draft_init(GwDraft *self)
{
}
