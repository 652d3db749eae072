#include "io/gw-text.h"

#include "model/gw-error.h"

#include <glib/gi18n-lib.h>

/* In a pattern, `?` is any byte but zero: text with no mark shows its width by an ASCII start. */
static const struct {
  const char *pattern;
  gsize length;
  gsize mark_length;
  const char *encoding;
} signatures[] = {
    {"\xef\xbb\xbf", 3, 3, "UTF-8"},    {"\xff\xfe\0\0", 4, 4, "UTF-32LE"},
    {"\0\0\xfe\xff", 4, 4, "UTF-32BE"}, {"\xff\xfe", 2, 2, "UTF-16LE"},
    {"\xfe\xff", 2, 2, "UTF-16BE"},     {"?\0?\0", 4, 0, "UTF-16LE"},
    {"\0?\0?", 4, 0, "UTF-16BE"},
};

static gboolean
starts_with(const char *data, gsize size, const char *pattern, gsize length)
{
  for (gsize i = 0; i < length; i++)
    if (i >= size || (pattern[i] == '?' ? data[i] == '\0' : data[i] != pattern[i]))
      return FALSE;
  return TRUE;
}

char *
gw_text_decode(GBytes *content, GPtrArray *notes, GError **error)
{
  gsize size = 0;
  const char *data = g_bytes_get_data(content, &size);
  const char *encoding = NULL;
  gsize length = 0;

  if (size == 0)
    return g_strdup("");

  for (guint i = 0; i < G_N_ELEMENTS(signatures) && encoding == NULL; i++) {
    if (starts_with(data, size, signatures[i].pattern, signatures[i].length)) {
      encoding = signatures[i].encoding;
      data += signatures[i].mark_length;
      size -= signatures[i].mark_length;
    }
  }
  if (encoding == NULL && g_utf8_validate_len(data, size, NULL))
    return g_strndup(data, size);

  g_autofree char *text =
      g_convert(data, (gssize)size, "UTF-8", encoding != NULL ? encoding : "WINDOWS-1252", NULL,
                &length, NULL);
  if (text == NULL || !g_utf8_validate_len(text, length, NULL)) {
    g_set_error(error, GW_ERROR, GW_ERROR_INVALID,
                _("this is not a text file, or not in UTF-8, UTF-16 or Windows-1252"));
    return NULL;
  }
  if (encoding == NULL)
    g_ptr_array_add(notes,
                    g_strdup(_("The file is not in UTF-8, so it was read as Windows-1252.")));
  return g_steal_pointer(&text);
}

char *
gw_text_describe_place(const char *text, gsize offset)
{
  const char *line_start = text;
  guint line = 1;

  for (const char *at = text; at < text + offset; at++) {
    if (*at == '\n' || (*at == '\r' && at[1] != '\n')) {
      line++;
      line_start = at + 1;
    }
  }
  return g_strdup_printf(_("line %u, column %u"), line,
                         (guint)g_utf8_strlen(line_start, text + offset - line_start) + 1);
}
