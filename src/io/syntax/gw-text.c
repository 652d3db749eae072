#include "io/syntax/gw-text.h"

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

static gboolean
check_container(const char *data, gsize size, GError **error)
{
  if (starts_with(data, size, "\xd0\xcf\x11\xe0", 4))
    return gw_fail(
        error, GW_ERROR_INVALID,
        _("this looks like an old Excel workbook (.xls), or one with a password. Save the "
          "sheet as CSV, or as .xlsx with no password, and open that"));
  if (starts_with(data, size, "\x1f\x8b", 2))
    return gw_fail(error, GW_ERROR_INVALID, _("this file is compressed; unpack it first"));
  return TRUE;
}

/* What an XML declaration names, unless that is Unicode or ASCII, which the bytes show more
 * reliably. */
static const char *
declared_encoding(const char *data, gsize size)
{
  g_autofree char *start = g_strndup(data, MIN(size, 100));
  static GRegex *pattern;
  g_autoptr(GMatchInfo) match = NULL;

  if (!g_str_has_prefix(start, "<?xml"))
    return NULL;
  if (g_once_init_enter(&pattern))
    g_once_init_leave(&pattern,
                      g_regex_new("^[^>]*encoding\\s*=\\s*[\"'](?!utf|ansi|us-|ascii)([\\w.:-]+)",
                                  G_REGEX_CASELESS, 0, NULL));
  g_autofree char *valid = g_utf8_make_valid(start, -1);
  if (!g_regex_match(pattern, valid, 0, &match))
    return NULL;

  g_autofree char *name = g_match_info_fetch(match, 1);
  return g_intern_string(name);
}

/* The length of the UTF-8 character at `at`, or 0 if there is none. */
static gsize
character_length(const char *at, const char *end)
{
  if ((guchar)*at < 0x80)
    return 1;
  return g_utf8_get_char_validated(at, end - at) < 0x110000 ? (gsize)(g_utf8_next_char(at) - at)
                                                            : 0;
}

/* The two-byte code pages of East Asia often pass for UTF-8 in parts, but then good and bad
 * characters touch. */
static gboolean
is_utf8_with_strays(const char *at, const char *end)
{
  gssize lead = 0;
  gsize previous = 1;

  while (at < end) {
    gsize length = character_length(at, end);

    if (MIN(length, previous) == 0 && MAX(length, previous) > 1)
      return FALSE;
    lead += (length > 1) - (length == 0);
    at += MAX(length, 1);
    previous = length;
  }
  return lead >= 0;
}

/* Windows-1252 differs from Latin-1 in these. A zero is a byte that it does not use. */
static const gunichar windows_1252[32] = {
    0x20ac, 0,      0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
    0x2039, 0x0152, 0,      0x017d, 0,      0,      0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
    0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0,      0x017e, 0x0178,
};

/* Western text has accents here and there. Where four of five bytes are not ASCII, the code page is
 * another one, and reading on would garble the names. */
static char *
decode_western(const char *at, const char *end, gboolean keep_utf8, GError **error)
{
  g_autoptr(GString) text = g_string_sized_new(end - at);
  guint recent = 0;

  while (at < end) {
    guchar byte = *at;
    gsize length = keep_utf8 || byte < 0x80 ? character_length(at, end) : 0;

    recent = (recent << 1 | (length == 0)) & 0x1f;
    if (length > 0) {
      g_string_append_len(text, at, (gssize)length);
      at += length;
      continue;
    }

    gunichar letter = byte < 0xa0 ? windows_1252[byte - 0x80] : byte;
    if (letter == 0 || __builtin_popcount(recent) >= 4) {
      g_autofree char *place = gw_text_describe_place(text->str, text->len);

      g_set_error(
          error, GW_ERROR, GW_ERROR_INVALID,
          _("%s: the encoding is not UTF-8, UTF-16 or Windows-1252; save the file as UTF-8"),
          place);
      return NULL;
    }
    g_string_append_unichar(text, letter);
    at++;
  }
  return g_string_free(g_steal_pointer(&text), FALSE);
}

static char *
decode_bytewise(const char *data, gsize size, const char **encoding, GPtrArray *notes,
                GError **error)
{
  *encoding = "UTF-8";
  if (g_utf8_validate_len(data, size, NULL))
    return g_strndup(data, size);
  if (memchr(data, '\0', size) != NULL) {
    g_set_error(error, GW_ERROR, GW_ERROR_INVALID,
                _("this is not a text file: it holds a NUL byte"));
    return NULL;
  }

  gboolean mixed = is_utf8_with_strays(data, data + size);
  char *text = decode_western(data, data + size, mixed, error);
  if (text == NULL)
    return NULL;
  if (!mixed)
    *encoding = "Windows-1252";
  g_ptr_array_add(notes,
                  g_strdup(mixed ? _("Some bytes are not UTF-8, so they were read as Windows-1252.")
                                 : _("The file is not in UTF-8, so it was read as Windows-1252.")));
  return text;
}

char *
gw_text_decode_full(GBytes *content, const char **encoding, GPtrArray *notes, GError **error)
{
  gsize size = 0;
  const char *data = g_bytes_get_data(content, &size);
  gsize length = 0;

  if (size == 0)
    data = "";
  if (!check_container(data, size, error))
    return NULL;

  *encoding = declared_encoding(data, size);
  for (guint i = 0; i < G_N_ELEMENTS(signatures) && *encoding == NULL; i++) {
    if (starts_with(data, size, signatures[i].pattern, signatures[i].length)) {
      *encoding = signatures[i].encoding;
      data += signatures[i].mark_length;
      size -= signatures[i].mark_length;
    }
  }
  if (*encoding == NULL || g_str_equal(*encoding, "UTF-8"))
    return decode_bytewise(data, size, encoding, notes, error);

  g_autofree char *text = g_convert(data, (gssize)size, "UTF-8", *encoding, NULL, &length, NULL);
  if (text == NULL || !g_utf8_validate_len(text, length, NULL)) {
    g_set_error(error, GW_ERROR, GW_ERROR_INVALID,
                _("this is not a text file, or not in %s as its start suggests"), *encoding);
    return NULL;
  }
  return g_steal_pointer(&text);
}

char *
gw_text_decode(GBytes *content, GPtrArray *notes, GError **error)
{
  const char *encoding = NULL;

  return gw_text_decode_full(content, &encoding, notes, error);
}

void
gw_text_blank_fence(char *text)
{
  char *start = text + strspn(text, " \t\r\n");

  if (!g_str_has_prefix(start, "```"))
    return;
  memset(start, ' ', strcspn(start, "\r\n"));

  char *end = g_strrstr(start, "```");
  if (end != NULL && end[3 + strspn(end + 3, " \t\r\n")] == '\0')
    memset(end, ' ', 3);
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

char *
gw_text_excerpt(const char *text)
{
  enum {
    MOST_SHOWN = 40
  };
  const char *end = text;

  for (guint i = 0; i < MOST_SHOWN && *end != '\0'; i++)
    end = g_utf8_next_char(end);
  return g_strdelimit(g_strdup_printf("%.*s%s", (int)(end - text), text, *end != '\0' ? "…" : ""),
                      "\r\n", ' ');
}
