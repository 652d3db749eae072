#include "gw-fuzz.h"

#include <archive.h>
#include <archive_entry.h>

/* Checksums would keep a fuzzer out of the XML. So an input that is no archive is packed into one:
 * each line is the name of a part, a space, and its content. */
static GBytes *
pack(const char *text)
{
  g_auto(GStrv) lines = g_strsplit(text, "\n", 16);
  gsize room = strlen(text) * 2 + (1 << 14);
  char *packed = g_malloc(room);
  struct archive *archive = archive_write_new();
  gsize size = 0;

  archive_write_set_format_zip(archive);
  archive_write_zip_set_compression_store(archive);
  archive_write_set_bytes_per_block(archive, 0);
  archive_write_open_memory(archive, packed, room, &size);
  for (GStrv line = lines; *line != NULL; line++) {
    char *space = strchr(*line, ' ');

    if (space == NULL || space == *line)
      continue;
    *space = '\0';

    struct archive_entry *entry = archive_entry_new();
    archive_entry_set_pathname(entry, *line);
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_size(entry, (gint64)strlen(space + 1));
    if (archive_write_header(archive, entry) >= ARCHIVE_WARN)
      archive_write_data(archive, space + 1, strlen(space + 1));
    archive_entry_free(entry);
  }
  archive_write_free(archive);
  return g_bytes_new_take(packed, size);
}

/* .xlsx and .ods. Asking for the sheet that was found gives the same campaign. */
int
LLVMFuzzerTestOneInput(const guint8 *data, gsize size)
{
  g_autofree char *text = g_strndup((const char *)data, size);
  g_autoptr(GBytes) content = size > 0 && g_str_has_prefix(text, "PK") ? g_bytes_new(data, size)
                                                                       : pack(size > 0 ? text : "");
  g_autoptr(GwLoaded) loaded =
      gw_fuzz_load(g_bytes_get_data(content, NULL), g_bytes_get_size(content));

  if (loaded == NULL || loaded->table.sheets->len == 0)
    return 0;

  g_autoptr(GwRequest) request = gw_request_new();
  gw_inputs_add(request->inputs, "input", NULL, content);
  request->choices.sheet = g_strdup(loaded->table.sheets->pdata[loaded->table.sheet]);

  g_autoptr(GwLoaded) again = gw_fuzz_request(request);
  if (again != NULL && again->table.sheet == loaded->table.sheet)
    gw_assert_same_campaign(loaded->campaign, again->campaign);
  return 0;
}
