#include "cli/gw-terminal.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gi18n-lib.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

static gboolean
print_data(const void *data, gsize size, GError **error)
{
  if ((size == 0 || fwrite(data, 1, size, stdout) == size) && fflush(stdout) == 0)
    return TRUE;

  int failure = errno;
  g_set_error(error, G_IO_ERROR, g_io_error_from_errno(failure),
              _("could not write to standard output: %s"), g_strerror(failure));
  return FALSE;
}

gboolean
gw_terminal_print(const char *text, GError **error)
{
  return print_data(text, strlen(text), error);
}

gboolean
gw_terminal_print_bytes(GBytes *content, GError **error)
{
  return print_data(g_bytes_get_data(content, NULL), g_bytes_get_size(content), error);
}

static char *
replace_controls(const char *text, gunichar kept)
{
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  GString *out = g_string_sized_new(strlen(valid));

  for (const char *at = valid; *at != '\0'; at = g_utf8_next_char(at)) {
    gunichar letter = g_utf8_get_char(at);

    g_string_append_unichar(out, g_unichar_iscntrl(letter) && letter != kept ? 0xfffd : letter);
  }
  return g_string_free(out, FALSE);
}

char *
gw_terminal_printable(const char *text)
{
  return replace_controls(text, 0);
}

void
gw_terminal_report(const char *message)
{
  enum {
    MOST_LETTERS_AT_EACH_END = 1000 /* a message may quote any amount of the input */
  };
  g_autofree char *printable = replace_controls(message, '\n');
  glong excess = g_utf8_strlen(printable, -1) - 2 * MOST_LETTERS_AT_EACH_END;

  if (excess > 0) {
    const char *cut = g_utf8_offset_to_pointer(printable, MOST_LETTERS_AT_EACH_END);

    g_printerr("groundwork-cli: %.*s…%s\n", (int)(cut - printable), printable,
               g_utf8_offset_to_pointer(cut, excess));
  } else {
    g_printerr("groundwork-cli: %s\n", printable);
  }
}

static guint
letter_width(const char *at)
{
  gunichar letter = g_utf8_get_char(at);

  return g_unichar_iszerowidth(letter) ? 0 : g_unichar_iswide(letter) ? 2 : 1;
}

guint
gw_terminal_width(const char *text)
{
  guint width = 0;

  for (; *text != '\0'; text = g_utf8_next_char(text))
    width += letter_width(text);
  return width;
}

void
gw_terminal_show_progress(const char *line)
{
  struct winsize size = {0};
  const char *end = line != NULL ? line : (line = "");

  if (!isatty(STDERR_FILENO))
    return;
  if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0)
    size.ws_col = 80;

  /* A line that wrapped could not be taken back. */
  for (guint width = 0; *end != '\0' && width + 2 < size.ws_col; end = g_utf8_next_char(end))
    width += letter_width(end);
  g_printerr("\r%.*s\033[K", (int)(end - line), line);
}
