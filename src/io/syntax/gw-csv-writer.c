#include "io/syntax/gw-csv-writer.h"

#include "model/gw-requirements.h"

GwCsvWriter
gw_csv_begin(GwCsvStyle style)
{
  return (GwCsvWriter){g_string_new(style.byte_order_mark ? "\xef\xbb\xbf" : ""), style, FALSE};
}

GBytes *
gw_csv_finish(GwCsvWriter *writer)
{
  return g_string_free_to_bytes(g_steal_pointer(&writer->out));
}

static void
append_cell(GwCsvWriter *writer, const char *cell)
{
  GString *out = writer->out;
  gsize length = strlen(cell);

  if (writer->in_row)
    g_string_append_c(out, writer->style.separator);
  writer->in_row = TRUE;

  /* Quoting for every separator keeps a cell whole in a spreadsheet that splits on several. */
  if (length == 0 ||
      (strpbrk(cell, ",;\t\"\r\n") == NULL && *cell != ' ' && cell[length - 1] != ' ')) {
    g_string_append(out, cell);
  } else {
    g_string_append_c(out, '"');
    for (; *cell != '\0'; cell++)
      g_string_append_len(out, *cell == '"' ? "\"\"" : cell, 1 + (*cell == '"'));
    g_string_append_c(out, '"');
  }
}

void
gw_csv_header(GwCsvWriter *writer, const char *names)
{
  g_auto(GStrv) cells = g_strsplit(names, ",", -1);

  for (char **cell = cells; *cell != NULL; cell++)
    append_cell(writer, *cell);
  gw_csv_end_row(writer);
}

gboolean
gw_csv_needs_apostrophe(const char *text)
{
  text += strspn(text, " ");
  return *text != '\0' && strchr("=+-@\t\r\n'", *text) != NULL;
}

void
gw_csv_text(GwCsvWriter *writer, const char *text)
{
  g_autofree char *guarded = gw_csv_needs_apostrophe(text) ? g_strconcat("'", text, NULL) : NULL;

  append_cell(writer, guarded != NULL ? guarded : text);
}

void
gw_csv_number(GwCsvWriter *writer, const char *plain)
{
  GwText number;

  g_strlcpy(number.text, plain, sizeof number.text);
  append_cell(writer, g_strdelimit(number.text, ".", writer->style.decimal_comma ? ',' : '.'));
}

void
gw_csv_count(GwCsvWriter *writer, guint64 count)
{
  GwText number;

  g_snprintf(number.text, sizeof number.text, "%" G_GUINT64_FORMAT, count);
  append_cell(writer, number.text);
}

void
gw_csv_requirements(GwCsvWriter *writer, const GwCampaign *campaign, const GwItem *item)
{
  g_autofree char *names = gw_requirements_join(campaign, item, ";");

  gw_csv_text(writer, names);
}

void
gw_csv_end_row(GwCsvWriter *writer)
{
  g_string_append(writer->out, "\r\n");
  writer->in_row = FALSE;
}
