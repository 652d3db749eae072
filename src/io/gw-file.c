#include "io/gw-file.h"

#include "model/gw-error.h"
#include "model/gw-limits.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <unistd.h>

char *
gw_file_display_name(GFile *file)
{
  g_autofree char *name = g_file_get_basename(file);

  return g_filename_display_name(name != NULL ? name : "");
}

char *
gw_file_stem(GFile *file)
{
  char *name = gw_file_display_name(file);
  char *dot = g_str_has_suffix(name, "." GW_CAMPAIGN_EXTENSION)
                  ? g_strrstr(name, "." GW_CAMPAIGN_EXTENSION)
                  : strrchr(name, '.');

  if (dot != NULL && dot != name)
    *dot = '\0';
  return name;
}

GBytes *
gw_stream_read(GInputStream *stream, const char *name, GCancellable *cancellable, GError **error)
{
  g_autoptr(GByteArray) content = g_byte_array_new();
  guint8 chunk[1 << 16];
  gssize length = 0;

  while ((length = g_input_stream_read(stream, chunk, sizeof chunk, cancellable, error)) > 0) {
    if (content->len + (gsize)length > GW_MAX_FILE_BYTES) {
      g_set_error(error, GW_ERROR, GW_ERROR_TOO_LARGE,
                  _("%s: the file is larger than the limit of %u MiB"), name,
                  (guint)(GW_MAX_FILE_BYTES >> 20));
      return NULL;
    }
    g_byte_array_append(content, chunk, length);
  }
  if (length < 0) {
    g_prefix_error(error, "%s: ", name);
    return NULL;
  }
  return g_byte_array_free_to_bytes(g_steal_pointer(&content));
}

/* `format` takes the file's path and the cause. */
static void
report_errno(GFile *file, const char *format, int failure, GError **error)
{
  g_autofree char *name = g_file_get_parse_name(file);

  g_set_error(error, G_IO_ERROR, g_io_error_from_errno(failure), format, name, g_strerror(failure));
}

/* 0, or an errno. */
static int
check_readable(const char *path)
{
  if (g_access(path, R_OK) != 0)
    return errno;
  return g_file_test(path, G_FILE_TEST_IS_DIR) ? EISDIR : 0;
}

GBytes *
gw_file_read(GFile *file, GCancellable *cancellable, GError **error)
{
  /* GIO would refuse these too, but in a wording unlike that of our other messages. */
  int failure = g_file_is_native(file) ? check_readable(g_file_peek_path(file)) : 0;

  if (failure != 0) {
    report_errno(file, _("could not read %s: %s"), failure, error);
    return NULL;
  }

  g_autoptr(GFileInputStream) stream = g_file_read(file, cancellable, error);
  g_autofree char *name = gw_file_display_name(file);
  return stream != NULL ? gw_stream_read(G_INPUT_STREAM(stream), name, cancellable, error) : NULL;
}

/* The functions below return 0 or an errno, from which one plain message is made. GLib's own atomic
 * writers name their temporary file in errors, and GIO's falls back to overwriting in place. */

static int
write_and_close(int fd, GBytes *content, gboolean durable)
{
  gsize left = 0;
  const char *data = g_bytes_get_data(content, &left);
  int failure = 0;

  while (left > 0 && failure == 0) {
    gssize written = write(fd, data, left);

    if (written >= 0) {
      data += written;
      left -= written;
    } else if (errno != EINTR) {
      failure = errno;
    }
  }
  if (failure == 0 && durable && fsync(fd) != 0 && errno != EINVAL)
    failure = errno;
  if (close(fd) != 0 && failure == 0)
    failure = errno;
  return failure;
}

static int
replace_path(const char *path, const GStatBuf *old, GBytes *content)
{
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *temporary = g_build_filename(folder, ".groundwork-XXXXXX", NULL);

  /* Renaming would get round a file that its owner made read-only. */
  if (old != NULL && g_access(path, W_OK) != 0)
    return errno;

  int fd = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);
  if (fd < 0)
    return errno;
  if (old != NULL)
    (void)fchmod(fd, old->st_mode & 0777); /* some file systems have no modes */

  int failure = write_and_close(fd, content, TRUE);
  if (failure == 0 && g_rename(temporary, path) != 0)
    failure = errno;
  if (failure != 0)
    g_unlink(temporary);
  return failure;
}

static int
write_path(const char *path, GBytes *content)
{
  GStatBuf old;

  if (g_stat(path, &old) != 0)
    return replace_path(path, NULL, content);

  if (!S_ISREG(old.st_mode)) {
    int fd = g_open(path, O_WRONLY | O_CLOEXEC, 0);

    return fd >= 0 ? write_and_close(fd, content, FALSE) : errno;
  }

  char *target = realpath(path, NULL);
  int failure = target != NULL ? replace_path(target, &old, content) : errno;
  free(target);
  return failure;
}

gboolean
gw_file_write(GFile *file, GBytes *content, GCancellable *cancellable, GError **error)
{
  if (g_cancellable_set_error_if_cancelled(cancellable, error))
    return FALSE;

  if (!g_file_is_native(file)) {
    gsize size = 0;
    const char *data = g_bytes_get_data(content, &size);

    return g_file_replace_contents(file, data != NULL ? data : "", size, NULL, FALSE,
                                   G_FILE_CREATE_NONE, NULL, cancellable, error);
  }

  int failure = write_path(g_file_peek_path(file), content);
  if (failure != 0)
    report_errno(file, _("could not write %s: %s"), failure, error);
  return failure == 0;
}
