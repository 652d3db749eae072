#include "io/grids/gw-xlsx.h"

#include "io/grids/gw-cell-format.h"

#include <glib/gi18n-lib.h>

enum {
  MOST_STYLES = 1 << 18, /* four times what Excel allows */
  MOST_COLUMN_LETTERS = 4,
};

typedef struct {
  GwBook *book;
  char *workbook; /* the names of parts */
  char *strings_part;
  char *styles_part;
  GHashTable *tab_by_id;
  GHashTable *tab_by_part;

  GString *strings;
  GArray *string_starts;
  GHashTable *custom_formats; /* by number */
  GArray *formats;            /* by style */
  gboolean in_cell_styles;

  GwTab *tab;
  guint row;
  guint column;
  guint next_column;
  guint style;
  char type; /* 's' for a shared string, 'b' for a truth value, 'n' for a number, else 't' */
  gboolean has_formula;
  gboolean in_text;
  gboolean in_phonetics;
  GString *text;
} Reader;

static gboolean
is(const char *element, const char *name)
{
  return *element == *name && g_str_equal(element, name);
}

/* The part that a relationship of the part `source` points to. */
static char *
target_of(GwPackage *package, const char *source)
{
  g_autofree char *target = g_ascii_strdown(gw_package_attribute(package, "Target"), -1);
  g_autofree char *rooted = g_strconcat("/", source, NULL);
  g_autofree char *folder = g_path_get_dirname(rooted);
  g_autofree char *path = g_canonicalize_filename(target, folder);

  return g_strdup(path + strspn(path, "/"));
}

static gboolean
start_relationship(gpointer data, const char *element, GwPackage *package, GError **error)
{
  Reader *reader = data;
  const char *type = gw_package_attribute(package, "Type");
  char **part = g_str_has_suffix(type, "/officeDocument")  ? &reader->workbook
                : g_str_has_suffix(type, "/sharedStrings") ? &reader->strings_part
                : g_str_has_suffix(type, "/styles")        ? &reader->styles_part
                                                           : NULL;
  const char *source = reader->workbook != NULL ? reader->workbook : "";
  gpointer tab = NULL;
  g_autofree gpointer id = NULL;

  if (part != NULL && *part == NULL)
    *part = target_of(package, source);
  else if (g_hash_table_steal_extended(reader->tab_by_id, gw_package_attribute(package, "Id"), &id,
                                       &tab))
    g_hash_table_insert(reader->tab_by_part, target_of(package, source), tab);
  return TRUE;
}

static gboolean
start_in_workbook(gpointer data, const char *element, GwPackage *package, GError **error)
{
  Reader *reader = data;

  if (!is(element, "sheet"))
    return TRUE;

  GwTab *tab = gw_book_add_tab(reader->book, gw_package_attribute(package, "name"), error);
  if (tab == NULL)
    return FALSE;
  tab->is_hidden =
      strstr(gw_package_attribute(package, "state"), "idden") != NULL; /* or veryHidden */
  g_hash_table_insert(reader->tab_by_id, g_strdup(gw_package_attribute(package, "id")), tab);
  return TRUE;
}

static gboolean
start_in_styles(gpointer data, const char *element, GwPackage *package, GError **error)
{
  Reader *reader = data;
  guint id = gw_package_count(package, "numFmtId", 0);
  const GwCellFormat *custom = g_hash_table_lookup(reader->custom_formats, GUINT_TO_POINTER(id));

  if (reader->formats->len + g_hash_table_size(reader->custom_formats) > MOST_STYLES)
    return gw_package_damaged(_("it has too many styles"), error);
  if (is(element, "numFmt")) {
    GwCellFormat format = gw_cell_format_parse(gw_package_attribute(package, "formatCode"));

    g_hash_table_insert(reader->custom_formats, GUINT_TO_POINTER(id),
                        g_memdup2(&format, sizeof format));
  } else if (is(element, "cellXfs") || is(element, "cellStyleXfs")) {
    reader->in_cell_styles = is(element, "cellXfs");
  } else if (is(element, "xf") && reader->in_cell_styles) {
    GwCellFormat format = custom != NULL ? *custom : gw_cell_format_builtin(id);

    g_array_append_val(reader->formats, format);
  }
  return TRUE;
}

/* A string may come in runs, and with its reading in kana, which is no part of it. */
static gboolean
start_in_string(gpointer data, const char *element, GwPackage *package, GError **error)
{
  Reader *reader = data;

  reader->in_phonetics |= is(element, "rPh");
  reader->in_text = (is(element, "t") || is(element, "v")) && !reader->in_phonetics;
  if (is(element, "si") || is(element, "is"))
    g_string_truncate(reader->text, 0);
  return TRUE;
}

static gboolean
take_text(gpointer data, const char *text, gsize length, GError **error)
{
  Reader *reader = data;

  return !reader->in_text || gw_book_append_text(reader->text, text, length, error);
}

/* _x000D_ is a carriage return. No character is longer than its escape. */
static void
unescape(GString *text)
{
  char *out = strstr(text->str, "_x");

  if (out == NULL)
    return;
  for (const char *at = out; *at != '\0';) {
    gboolean is_escape = at[0] == '_' && at[1] == 'x' &&
                         strspn(at + 2, "0123456789abcdefABCDEF") == 4 && at[6] == '_';
    gunichar letter = is_escape ? g_ascii_strtoull(at + 2, NULL, 16) : 0;

    if (letter != 0 && g_unichar_validate(letter)) {
      out += letter == '\r' && at[7] == '\n' ? 0 : g_unichar_to_utf8(letter, out);
      at += strlen("_x000D_");
    } else {
      *out++ = *at++;
    }
  }
  g_string_truncate(text, out - text->str);
}

static gboolean
end_in_string(gpointer data, const char *element, GError **error)
{
  Reader *reader = data;
  guint start = reader->strings->len;

  reader->in_text = FALSE;
  reader->in_phonetics &= !is(element, "rPh");
  if (!is(element, "si"))
    return TRUE;
  unescape(reader->text);
  g_array_append_val(reader->string_starts, start);
  g_string_append_len(reader->strings, reader->text->str, (gssize)reader->text->len + 1);
  return gw_grid_check_size(reader->string_starts->len, reader->strings->len, error);
}

/* "B12" or, for a range, what follows its colon. What is missing stays as it was. */
static void
read_reference(const char *text, guint *row, guint *column)
{
  gsize n_letters = strspn(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  guint64 number = g_ascii_strtoull(text + n_letters, NULL, 10);

  if (n_letters > 0 && n_letters <= MOST_COLUMN_LETTERS)
    *column = gw_grid_column_of(text, n_letters);
  if (number > 0)
    *row = MIN(number, G_MAXINT);
}

static gboolean
start_merge(Reader *reader, const char *range, GError **error)
{
  guint first = 0, last = 0, column = 0, last_column = 0;

  if (strchr(range, ':') == NULL)
    return TRUE;
  read_reference(range, &first, &column);
  read_reference(strchr(range, ':') + 1, &last, &last_column);
  return gw_book_merge(reader->book, reader->tab, first, last, column, error);
}

static void
start_cell(Reader *reader, GwPackage *package)
{
  const char *type = gw_package_attribute(package, "t");

  reader->type = *type == '\0'                                     ? 'n'
                 : type[1] == '\0' && strchr("sbn", *type) != NULL ? *type
                                                                   : 't';
  reader->style = gw_package_count(package, "s", 0);
  reader->column = reader->next_column;
  read_reference(gw_package_attribute(package, "r"), &reader->row, &reader->column);
  reader->next_column = reader->column + 1;
  reader->has_formula = FALSE;
  g_string_truncate(reader->text, 0);
}

static gboolean
start_in_sheet(gpointer data, const char *element, GwPackage *package, GError **error)
{
  Reader *reader = data;

  if (is(element, "c")) {
    start_cell(reader, package);
  } else if (is(element, "row")) {
    reader->row = gw_package_count(package, "r", reader->row + 1);
    reader->next_column = 0;
  } else if (is(element, "mergeCell")) {
    return start_merge(reader, gw_package_attribute(package, "ref"), error);
  }
  reader->has_formula |= is(element, "f");
  return start_in_string(data, element, package, error);
}

static gboolean
end_cell(Reader *reader, GError **error)
{
  static const GwCellFormat general = {GW_CELL_NUMBER};
  GString *text = reader->text;
  char *end = NULL;

  if (text->len == 0) {
    reader->tab->n_uncomputed += reader->has_formula && reader->type != 't';
    return TRUE;
  }

  double value = reader->type != 't' ? g_ascii_strtod(text->str, &end) : 0;
  if (reader->type == 's') {
    if (!(value >= 0 && value < reader->string_starts->len))
      return gw_package_damaged(_("the text of a cell is missing"), error);
    g_string_assign(text, reader->strings->str +
                              g_array_index(reader->string_starts, guint, (guint)value));
  } else if (reader->type == 'b') {
    g_string_assign(text, value != 0 || *text->str == 't' ? "TRUE" : "FALSE");
  } else if (reader->type == 'n' && *end == '\0') {
    const GwCellFormat *format = reader->style < reader->formats->len
                                     ? &g_array_index(reader->formats, GwCellFormat, reader->style)
                                     : &general;

    g_string_assign(text, gw_cell_format_apply(format, value).text);
  } else {
    unescape(text);
  }
  return gw_book_add_cell(reader->book, reader->tab, reader->row, reader->column, text->str, error);
}

static gboolean
end_in_sheet(gpointer data, const char *element, GError **error)
{
  Reader *reader = data;

  if (!is(element, "c"))
    return end_in_string(data, element, error);

  gboolean is_added = end_cell(reader, error);
  g_string_truncate(reader->text, 0);
  return is_added;
}

static gboolean
read_sheets(Reader *reader, GwPackage *package, GError **error)
{
  static const GwPartReader sheet = {start_in_sheet, end_in_sheet, take_text};
  const char *name = NULL;

  while (gw_package_next(package, &name, error)) {
    if (name == NULL)
      return TRUE;
    reader->tab = g_hash_table_lookup(reader->tab_by_part, name);
    reader->row = reader->next_column = 0;
    if (g_hash_table_remove(reader->tab_by_part, name) &&
        !gw_package_read(package, &sheet, reader, error))
      break;
  }
  return FALSE;
}

static gboolean
read_parts(Reader *reader, GwPackage *package, GError **error)
{
  static const GwPartReader relationships = {start_relationship};
  static const GwPartReader workbook = {start_in_workbook};
  static const GwPartReader styles = {start_in_styles};
  static const GwPartReader strings = {start_in_string, end_in_string, take_text};

  if (!gw_package_read_named(package, "_rels/.rels", &relationships, reader, error))
    return FALSE;
  if (reader->workbook == NULL)
    reader->workbook = g_strdup("xl/workbook.xml");
  if (!g_str_has_suffix(reader->workbook, ".xml"))
    return TRUE;

  const char *slash = strrchr(reader->workbook, '/');
  const char *base = slash != NULL ? slash + 1 : reader->workbook;
  g_autofree char *links =
      g_strdup_printf("%.*s_rels/%s.rels", (int)(base - reader->workbook), reader->workbook, base);
  return gw_package_read_named(package, reader->workbook, &workbook, reader, error) &&
         gw_package_read_named(package, links, &relationships, reader, error) &&
         gw_package_read_named(package,
                               reader->styles_part != NULL ? reader->styles_part : "xl/styles.xml",
                               &styles, reader, error) &&
         gw_package_read_named(
             package, reader->strings_part != NULL ? reader->strings_part : "xl/sharedstrings.xml",
             &strings, reader, error) &&
         read_sheets(reader, package, error) &&
         (g_hash_table_size(reader->tab_by_part) + g_hash_table_size(reader->tab_by_id) == 0 ||
          gw_package_damaged(_("a sheet is missing"), error));
}

gboolean
gw_xlsx_read(GwPackage *package, GwBook *book, GError **error)
{
  g_autoptr(GHashTable) tab_by_id = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) tab_by_part = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) custom_formats = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  g_autoptr(GArray) formats = g_array_new(FALSE, FALSE, sizeof(GwCellFormat));
  g_autoptr(GArray) string_starts = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GString) strings = g_string_new(NULL);
  g_autoptr(GString) text = g_string_new(NULL);
  Reader reader = {.book = book,
                   .tab_by_id = tab_by_id,
                   .tab_by_part = tab_by_part,
                   .custom_formats = custom_formats,
                   .formats = formats,
                   .string_starts = string_starts,
                   .strings = strings,
                   .text = text};
  gboolean is_read = read_parts(&reader, package, error);

  g_free(reader.workbook);
  g_free(reader.strings_part);
  g_free(reader.styles_part);
  return is_read;
}
