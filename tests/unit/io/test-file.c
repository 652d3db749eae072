/* Failed writes need a process of their own, and are in tests/cli/test_faults.py. */
#include "io/gw-file.h"

#include <glib/gstdio.h>

typedef struct {
  char *folder;
  GFile *file;
  GFile *link;
} Place;

static gboolean
write_text(GFile *file, const char *text, GCancellable *cancellable)
{
  g_autoptr(GBytes) content = g_bytes_new(text, strlen(text));

  return gw_file_write(file, content, cancellable, NULL);
}

static void
assert_holds(GFile *file, const char *text)
{
  g_autoptr(GBytes) content = gw_file_read(file, NULL, NULL);

  g_assert_cmpmem(g_bytes_get_data(content, NULL), g_bytes_get_size(content), text, strlen(text));
}

static Place
make_place(void)
{
  char *folder = g_dir_make_tmp("groundwork-XXXXXX", NULL);
  Place place = {folder, g_file_new_build_filename(folder, "file", NULL),
                 g_file_new_build_filename(folder, "link", NULL)};

  g_assert_true(write_text(place.file, "old content", NULL));
  g_assert_true(g_file_make_symbolic_link(place.link, "file", NULL, NULL));
  return place;
}

/* The folder goes only if no temporary file was left in it. */
static void
clear_place(Place *place)
{
  g_assert_true(g_file_delete(place->file, NULL, NULL));
  g_assert_true(g_file_delete(place->link, NULL, NULL));
  g_assert_no_errno(g_rmdir(place->folder));
  g_object_unref(place->file);
  g_object_unref(place->link);
  g_free(place->folder);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Place, clear_place)

static void
test_links_and_permissions_are_kept(void)
{
  g_auto(Place) place = make_place();
  GStatBuf status;

  g_assert_no_errno(g_chmod(g_file_peek_path(place.file), 0640));
  g_assert_true(write_text(place.link, "new", NULL));
  assert_holds(place.file, "new");
  g_assert_no_errno(g_stat(g_file_peek_path(place.file), &status));
  g_assert_cmpuint(status.st_mode & 0777, ==, 0640);
}

static void
test_a_cancelled_write_changes_nothing(void)
{
  g_auto(Place) place = make_place();
  g_autoptr(GCancellable) cancellable = g_cancellable_new();

  g_cancellable_cancel(cancellable);
  g_assert_false(write_text(place.file, "new", cancellable));
  assert_holds(place.file, "old content");
}

static void
test_a_missing_file_is_told_by_its_code(void)
{
  g_auto(Place) place = make_place();
  g_autoptr(GFile) missing = g_file_new_build_filename(place.folder, "missing", NULL);
  g_autoptr(GError) error = NULL;

  g_assert_null(gw_file_read(missing, NULL, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND);
  g_assert_true(g_pattern_match_simple("could not read */missing: No such file*", error->message));
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/file/links-and-permissions-are-kept", test_links_and_permissions_are_kept);
  g_test_add_func("/file/a-cancelled-write-changes-nothing",
                  test_a_cancelled_write_changes_nothing);
  g_test_add_func("/file/a-missing-file-is-told-by-its-code",
                  test_a_missing_file_is_told_by_its_code);
  return g_test_run();
}
