#include "io/syntax/gw-json-scan.h"

#include "io/syntax/gw-text.h"
#include "model/gw-amount.h"
#include "model/gw-error.h"
#include "model/gw-limits.h"

#include <glib/gi18n-lib.h>
#include <json-glib/json-glib.h>

typedef struct {
  const char *text;
  const char *at;
  GArray *spans;
  guint depth;
  guint containers;
  gboolean has_long_number;
  GError **error;
} Scanner;

static gboolean scan_value(Scanner *scanner);

G_GNUC_PRINTF(3, 4)
static gboolean
fail(Scanner *scanner, GwError code, const char *format, ...)
{
  g_autofree char *place = gw_text_describe_place(scanner->text, scanner->at - scanner->text);
  va_list arguments;

  va_start(arguments, format);
  g_autofree char *cause = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  return gw_fail(scanner->error, code, "%s: %s", place, cause);
}

static gboolean
fail_syntax(Scanner *scanner, const char *cause)
{
  if (*scanner->at == '\0')
    cause = _("the file ends too soon");
  else if (g_str_has_prefix(scanner->at, "//") || g_str_has_prefix(scanner->at, "/*"))
    cause = _("comments are not allowed");
  return fail(scanner, GW_ERROR_INVALID, _("broken JSON: %s"), cause);
}

static void
skip_space(Scanner *scanner)
{
  scanner->at += strspn(scanner->at, " \t\r\n");
}

static gboolean
accept(Scanner *scanner, const char *word)
{
  gsize length = strlen(word);

  if (strncmp(scanner->at, word, length) != 0)
    return FALSE;
  scanner->at += length;
  return TRUE;
}

/* The value of the \uXXXX at `at`, or 0 if there is none. */
static guint
code_unit(const char *at)
{
  guint unit = 0;

  if (at[0] != '\\' || at[1] != 'u')
    return 0;
  for (int i = 2; i < 6; i++) {
    if (!g_ascii_isxdigit(at[i]))
      return 0;
    unit = unit * 16 + g_ascii_xdigit_value(at[i]);
  }
  return unit;
}

/* The length of the escape at `at`, or 0 if it stands for no character, or for NUL. */
static guint
escape_length(const char *at)
{
  guint unit = code_unit(at);

  if (at[1] != '\0' && strchr("\"\\/bfnrt", at[1]) != NULL)
    return 2;
  if ((unit & 0xfc00) == 0xd800)
    return (code_unit(at + 6) & 0xfc00) == 0xdc00 ? 12 : 0;
  return unit != 0 && (unit & 0xfc00) != 0xdc00 ? 6 : 0;
}

static gboolean
scan_string(Scanner *scanner)
{
  for (scanner->at++; *scanner->at != '"';) {
    guint length = *scanner->at == '\\' ? escape_length(scanner->at) : 1;

    if ((guchar)*scanner->at < ' ')
      return fail_syntax(scanner, _("the text has no closing quote, or holds a raw control "
                                    "character"));
    if (length == 0)
      return fail_syntax(scanner, _("this is not a valid escape; write a backslash as \\\\"));
    scanner->at += length;
  }
  scanner->at++;
  return TRUE;
}

static gboolean
accept_digits(Scanner *scanner)
{
  const char *start = scanner->at;

  while (g_ascii_isdigit(*scanner->at))
    scanner->at++;
  return scanner->at > start;
}

static gboolean
scan_number(Scanner *scanner)
{
  const char *start = scanner->at;

  accept(scanner, "-");
  gboolean valid = accept(scanner, "0") ? !g_ascii_isdigit(*scanner->at) : accept_digits(scanner);
  if (valid && accept(scanner, "."))
    valid = accept_digits(scanner);
  if (valid && (accept(scanner, "e") || accept(scanner, "E"))) {
    (void)(accept(scanner, "+") || accept(scanner, "-"));
    valid = accept_digits(scanner);
  }
  scanner->has_long_number |= scanner->at - start > 18;
  return valid || fail_syntax(scanner, _("this is not a valid number"));
}

static char *
decode_key(const char *start, const char *end)
{
  g_autofree char *quoted = g_strndup(start, end - start);
  g_autoptr(JsonNode) node = strchr(quoted, '\\') != NULL ? json_from_string(quoted, NULL) : NULL;

  return node != NULL ? json_node_dup_string(node) : g_strndup(start + 1, end - start - 2);
}

static gboolean
scan_key(Scanner *scanner, GHashTable *keys)
{
  const char *start = scanner->at;

  if (*start != '"')
    return fail_syntax(scanner, _("a key in double quotes should come here"));
  if (!scan_string(scanner))
    return FALSE;

  char *key = decode_key(start, scanner->at);
  if (!g_hash_table_add(keys, key)) {
    scanner->at = start;
    return fail(scanner, GW_ERROR_INVALID, _("the key “%s” appears twice in one object"), key);
  }
  skip_space(scanner);
  return accept(scanner, ":") || fail_syntax(scanner, _("a colon should follow the key"));
}

static gboolean
scan_container(Scanner *scanner)
{
  gboolean is_object = *scanner->at == '{';
  const char *close = is_object ? "}" : "]";
  g_autoptr(GHashTable) keys =
      is_object ? g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL) : NULL;

  if (++scanner->depth > GW_MAX_JSON_DEPTH)
    return fail(scanner, GW_ERROR_TOO_LARGE, _("the JSON is nested deeper than the limit of %d"),
                GW_MAX_JSON_DEPTH);
  if (++scanner->containers > GW_MAX_JSON_CONTAINERS)
    return fail(scanner, GW_ERROR_TOO_LARGE,
                _("the JSON has more objects and lists than the limit of %s"),
                gw_number_text(GW_MAX_JSON_CONTAINERS, 0).text);

  scanner->at++;
  skip_space(scanner);
  while (!accept(scanner, close)) {
    if ((is_object && !scan_key(scanner, keys)) || !scan_value(scanner))
      return FALSE;
    if (*scanner->at == *close)
      continue;
    if (!accept(scanner, ","))
      return fail_syntax(scanner, is_object ? _("a comma or } should come here")
                                            : _("a comma or ] should come here"));
    skip_space(scanner);
    if (*scanner->at == *close)
      return fail_syntax(scanner, _("there is a comma too many before this bracket"));
  }
  scanner->depth--;
  return TRUE;
}

/* Also passes the space on both sides. */
static gboolean
scan_value(Scanner *scanner)
{
  guint index = scanner->spans->len;
  gboolean valid = FALSE;

  skip_space(scanner);
  if (index >= GW_MAX_JSON_VALUES)
    return fail(scanner, GW_ERROR_TOO_LARGE, _("the JSON has more values than the limit of %s"),
                gw_number_text(GW_MAX_JSON_VALUES, 0).text);

  GwSpan span = {scanner->at - scanner->text, 0};
  g_array_append_val(scanner->spans, span);

  if (*scanner->at == '{' || *scanner->at == '[')
    valid = scan_container(scanner);
  else if (*scanner->at == '"')
    valid = scan_string(scanner);
  else if (*scanner->at == '-' || g_ascii_isdigit(*scanner->at))
    valid = scan_number(scanner);
  else
    valid = accept(scanner, "true") || accept(scanner, "false") || accept(scanner, "null") ||
            fail_syntax(scanner, _("a value should come here; text needs double quotes"));

  g_array_index(scanner->spans, GwSpan, index).end = scanner->at - scanner->text;
  skip_space(scanner);
  return valid;
}

GArray *
gw_json_scan(const char *text, gboolean *has_long_number, GError **error)
{
  g_autoptr(GArray) spans = g_array_new(FALSE, FALSE, sizeof(GwSpan));
  Scanner scanner = {.text = text, .at = text, .spans = spans, .error = error};

  if (!scan_value(&scanner))
    return NULL;
  if (*scanner.at != '\0') {
    fail_syntax(&scanner, _("there is more after the last bracket"));
    return NULL;
  }
  *has_long_number = scanner.has_long_number;
  return g_steal_pointer(&spans);
}
