/* How long large inputs take to open, and how soon a read stops. It prints a table for
 * docs/benchmarks.md, and fails only for a wrong campaign. */
#include "io/gw-headway.h"
#include "io/gw-load.h"

#include <archive.h>
#include <archive_entry.h>
#include <glib/gstdio.h>

enum {
  N_ROWS = 50000,
  N_COLUMNS = 10,
  ESTIMATE = 4, /* the one column of numbers */
  N_SHARDS = 1000,
  N_RUNS = 5,
  N_CASES = 50, /* in a report */
  N_TRIES = 3,
  TARGET_SECONDS = 3,
};

static GwText
cell_text(guint row, guint column)
{
  static const char *const headings[N_COLUMNS] = {
      "ID",           "Title", "Section", "Priority",        "Estimate (min)",
      "Dependencies", "Type",  "Steps",   "Expected Result", "Owner"};
  static const char *const priorities[] = {"Low", "Medium", "High", "Critical"};
  static const char *const formats[N_COLUMNS] = {"C%u",
                                                 "Order %u is paid by card",
                                                 "Section %u",
                                                 "%s",
                                                 "%u",
                                                 "Rig %u",
                                                 "Regression %u",
                                                 "Open basket %u, choose a card and confirm",
                                                 "Order %u is shown as paid",
                                                 "Tester %u"};
  static const guint periods[N_COLUMNS] = {G_MAXUINT, G_MAXUINT, 300,       4,         60,
                                           20,        3,         G_MAXUINT, G_MAXUINT, 12};
  GwText out = {""};

  if (row == 0 || column == 3)
    g_strlcpy(out.text, row == 0 ? headings[column] : priorities[row % 4], sizeof out.text);
  else
    g_snprintf(out.text, sizeof out.text, formats[column], 1 + row % periods[column]);
  return out;
}

/* `parts` has names and contents in turn. */
static void
write_archive(const char *path, const char *const *parts)
{
  struct archive *archive = archive_write_new();

  archive_write_set_format_zip(archive);
  g_assert_cmpint(archive_write_open_filename(archive, path), ==, ARCHIVE_OK);
  for (; *parts != NULL; parts += 2) {
    struct archive_entry *entry = archive_entry_new();

    archive_entry_set_pathname(entry, parts[0]);
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_size(entry, (gint64)strlen(parts[1]));
    archive_write_header(archive, entry);
    archive_write_data(archive, parts[1], strlen(parts[1]));
    archive_entry_free(entry);
  }
  archive_write_free(archive);
}

static void
write_xlsx(const char *path)
{
  g_autoptr(GString) sheet = g_string_new("<worksheet><sheetData>");
  g_autoptr(GString) strings = g_string_new("<sst>");

  for (guint row = 0, n_strings = 0; row <= N_ROWS; row++) {
    g_string_append_printf(sheet, "<row r=\"%u\" spans=\"1:10\">", row + 1);
    for (guint column = 0; column < N_COLUMNS; column++) {
      g_string_append_printf(sheet, "<c r=\"%c%u\" s=\"0\"", 'A' + column, row + 1);
      if (row > 0 && column == ESTIMATE) {
        g_string_append_printf(sheet, "><v>%s</v></c>", cell_text(row, column).text);
      } else {
        g_string_append_printf(sheet, " t=\"s\"><v>%u</v></c>", n_strings++);
        g_string_append_printf(strings, "<si><t>%s</t></si>", cell_text(row, column).text);
      }
    }
    g_string_append(sheet, "</row>");
  }
  write_archive(path,
                (const char *[]){
                    "xl/workbook.xml", "<workbook><sheet name=\"Plan\" id=\"1\"/></workbook>",
                    "xl/_rels/workbook.xml.rels",
                    "<Relationships><Relationship Id=\"1\" Target=\"sheet.xml\"/></Relationships>",
                    "xl/sharedStrings.xml", g_string_append(strings, "</sst>")->str, "xl/sheet.xml",
                    g_string_append(sheet, "</sheetData></worksheet>")->str, NULL});
}

static void
write_ods(const char *path)
{
  g_autoptr(GString) content =
      g_string_new("<office:spreadsheet xmlns:office=\"urn:o\" xmlns:table=\"urn:t\" "
                   "xmlns:text=\"urn:x\"><table:table table:name=\"Plan\">");

  for (guint row = 0; row <= N_ROWS; row++) {
    g_string_append(content, "<table:table-row table:style-name=\"ro1\">");
    for (guint column = 0; column < N_COLUMNS; column++) {
      GwText text = cell_text(row, column);

      g_string_append(content, "<table:table-cell office:value-type=");
      g_string_append_printf(
          content, row > 0 && column == ESTIMATE ? "\"float\" office:value=\"%s\"" : "\"string\"",
          text.text);
      g_string_append_printf(content, "><text:p>%s</text:p></table:table-cell>", text.text);
    }
    g_string_append(content, "</table:table-row>");
  }
  write_archive(
      path,
      (const char *[]){"content.xml",
                       g_string_append(content, "</table:table></office:spreadsheet>")->str, NULL});
}

static void
write_reports(const char *path)
{
  g_assert_cmpint(g_mkdir(path, 0700), ==, 0);
  for (guint i = 0; i < N_RUNS * N_SHARDS; i++) {
    g_autofree char *name = g_strdup_printf("%s/TEST-%u.xml", path, i);
    g_autoptr(GString) report = g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");

    g_string_append_printf(report, "<testsuite name=\"org.shop.Area%uTest\">\n", i % N_SHARDS);
    for (guint k = 0; k < N_CASES; k++)
      g_string_append_printf(report,
                             "<testcase classname=\"org.shop.Area%uTest\" name=\"checksCase%u\" "
                             "time=\"0.%03u\">%s</testcase>\n",
                             i % N_SHARDS, k, 1 + (i + 7 * k) % 999,
                             (i + k) % 97 == 0 ? "<failure message=\"expected 1\"/>" : "");
    g_string_append(report, "</testsuite>\n");
    g_assert_true(
        g_file_set_contents_full(name, report->str, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  }
}

static void
remove_all(const char *path)
{
  g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);

  for (const char *name = NULL; folder != NULL && (name = g_dir_read_name(folder)) != NULL;) {
    g_autofree char *child = g_build_filename(path, name, NULL);

    remove_all(child);
  }
  g_remove(path);
}

typedef struct {
  GCancellable *cancellable;
  gint64 when;
} Stop;

static gpointer
stop_half_way(gpointer data)
{
  Stop *stop = data;

  while (gw_headway_get(stop->cancellable) < 0.5)
    g_usleep(1000);
  stop->when = g_get_monotonic_time();
  g_cancellable_cancel(stop->cancellable);
  return NULL;
}

static double
seconds_to_stop(GFile *file)
{
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GError) error = NULL;
  Stop stop = {cancellable};
  GThread *thread = g_thread_new("stop", stop_half_way, &stop);

  g_assert_null(gw_load_file(file, cancellable, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_thread_join(thread);
  return (double)(g_get_monotonic_time() - stop.when) / G_USEC_PER_SEC;
}

static void
measure(const char *title, const char *folder, void (*write)(const char *path))
{
  g_autofree char *path = g_build_filename(folder, "input", NULL);
  g_autoptr(GFile) file = g_file_new_for_path(path);
  double slowest = 0;

  write(path);
  for (guint i = 0; i < N_TRIES; i++) {
    g_autoptr(GTimer) timer = g_timer_new();
    g_autoptr(GError) error = NULL;
    g_autoptr(GwLoaded) loaded = gw_load_file(file, NULL, &error);
    double seconds = g_timer_elapsed(timer, NULL);

    slowest = MAX(slowest, seconds);
    g_assert_no_error(error);
    g_assert_cmpuint(gw_campaign_count(loaded->campaign, GW_KIND_TEST), ==, N_ROWS);
  }
  g_print("| %s | %.2f s%s | %.0f ms |\n", title, slowest,
          slowest > TARGET_SECONDS ? " (misses the target)" : "", 1000 * seconds_to_stop(file));
  remove_all(path);
}

int
main(void)
{
  g_autofree char *folder = g_dir_make_tmp("groundwork-XXXXXX", NULL);

  g_print("| Input | Opens in | Stops in |\n|---|---|---|\n");
  measure(".xlsx, 50,000 rows of 10 cells", folder, write_xlsx);
  measure(".ods, the same", folder, write_ods);
  measure("5,000 JUnit reports: 5 runs of 50,000 tests", folder, write_reports);
  remove_all(folder);
  return 0;
}
