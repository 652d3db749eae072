/* Beside RFC 4180, people and clipboards write "Login" flow and "say "hi" now". A CSV library
 * either refuses those or reads on to some later quote, and so swallows rows. */
#include "io/grids/gw-delimited.h"

#include <glib/gi18n-lib.h>

enum {
  LONGEST_SAMPLE = 8 << 20
};

typedef struct {
  const char *at;
  char ends[4];             /* of a cell */
  const char *blanks;       /* around a cell */
  const char *plain_until;  /* no quote before this is closed */
  gboolean quotes_may_hang; /* on the clipboard, the quotes in a cell are not quoted */
  GString *cell;
} Scanner;

static gboolean
ends_cell(const Scanner *scanner, const char *at)
{
  return strchr(scanner->ends, at[strspn(at, scanner->blanks)]) != NULL;
}

static const char *
trimmed_end(const Scanner *scanner, const char *start, const char *end)
{
  while (end > start && strchr(scanner->blanks, end[-1]) != NULL)
    end--;
  return end;
}

/* Takes the text as it stands, up to the first separator from `from` on. */
static void
take_plain(Scanner *scanner, const char *from)
{
  const char *end = from + strcspn(from, scanner->ends);

  g_string_append_len(g_string_truncate(scanner->cell, 0), scanner->at,
                      trimmed_end(scanner, scanner->at, end) - scanner->at);
  scanner->at = end;
}

/* Whether `quote`, the first to stand alone within a cell, closes a word that the cell starts with.
 * That of "5" disk" does not, as it leaves the last one unpaired. */
static gboolean
closes_a_word(const Scanner *scanner, const char *quote)
{
  const char *end = trimmed_end(scanner, quote, quote + strcspn(quote, scanner->ends));
  guint n_quotes = 0;

  for (const char *at = scanner->at; at < end; at++) {
    if (*at == '\n' || *at == '\r')
      return FALSE;
    n_quotes += *at == '"';
  }
  return end[-1] != '"' || (n_quotes % 2 == 0 && strchr(" ([=", quote[-1]) == NULL);
}

/* Returns FALSE if the quote is never closed. */
static gboolean
take_quoted(Scanner *scanner)
{
  gboolean has_stray = FALSE;
  const char *at = scanner->at + 1;

  g_string_truncate(scanner->cell, 0);
  for (const char *quote = NULL; (quote = strchr(at, '"')) != NULL; at = quote + 1) {
    g_string_append_len(scanner->cell, at, quote - at);
    if (quote[1] == '"' && !(has_stray && ends_cell(scanner, quote + 2))) {
      quote++;
    } else if (ends_cell(scanner, quote + 1)) {
      scanner->at = quote + 1 + strspn(quote + 1, scanner->blanks);
      return TRUE;
    } else if (strchr(scanner->ends, quote[-1]) != NULL) {
      scanner->plain_until = quote; /* it opens another cell */
      return FALSE;
    } else if (!has_stray && closes_a_word(scanner, quote)) {
      take_plain(scanner, quote);
      return TRUE;
    } else {
      has_stray = TRUE;
    }
    g_string_append_c(scanner->cell, '"');
  }
  scanner->plain_until = at + strlen(at);
  return FALSE;
}

static gboolean
take_cell(Scanner *scanner)
{
  scanner->at += strspn(scanner->at, scanner->blanks);
  if (*scanner->at == '"' && scanner->at >= scanner->plain_until) {
    if (take_quoted(scanner))
      return TRUE;
    if (!scanner->quotes_may_hang)
      return FALSE;
  }
  take_plain(scanner, scanner->at);
  return TRUE;
}

static gboolean
take_row(Scanner *scanner, GwGrid *grid, guint number, GError **error)
{
  guint n_rows = grid->rows->len;
  guint width = 0;

  do {
    if (!take_cell(scanner))
      return gw_grid_fail(&(GwGridRow){.number = number}, width, error,
                          _("the quote that starts this cell is never closed"));
    if (!gw_grid_add(grid, number, width++, scanner->cell->str, error))
      return FALSE;
  } while (*scanner->at == grid->separator && ++scanner->at);

  if (grid->rows->len > n_rows)
    g_array_index(grid->rows, GwGridRow, n_rows).width = width;
  scanner->at += *scanner->at == '\r';
  scanner->at += *scanner->at == '\n';
  return TRUE;
}

static gboolean
split(const char *text, GwGrid *grid, gboolean is_sample, guint most_rows, GError **error)
{
  g_autoptr(GString) cell = g_string_new(NULL);
  gboolean has_tabs = grid->separator == '\t';
  Scanner scanner = {text, {grid->separator, '\r', '\n'}, has_tabs ? " " : " \t",
                     text, has_tabs || is_sample,         cell};

  for (guint number = 1; *scanner.at != '\0' && grid->rows->len < most_rows &&
                         !(is_sample && scanner.at - text > LONGEST_SAMPLE);
       number++)
    if (!take_row(&scanner, grid, number, error))
      return FALSE;
  return TRUE;
}

GwGrid *
gw_delimited_parse(const char *text, char separator, GError **error)
{
  g_autoptr(GwGrid) grid = gw_grid_new(separator);

  return split(text, grid, FALSE, G_MAXUINT, error) ? g_steal_pointer(&grid) : NULL;
}

GwGrid *
gw_delimited_sample(const char *text, char separator, guint n_rows)
{
  GwGrid *grid = gw_grid_new(separator);

  split(text, grid, TRUE, n_rows, NULL);
  return grid;
}
