#include "io/grids/gw-package.h"

#include "io/grids/gw-grid.h"
#include "io/gw-headway.h"
#include "model/gw-amount.h"
#include "model/gw-error.h"
#include "model/gw-limits.h"

#include <archive.h>
#include <archive_entry.h>
#include <glib/gi18n-lib.h>
#include <libxml/parser.h>

enum {
  CHUNK = 1 << 15,
  /* libxml2 takes quadratic time over the attributes of a tag. */
  LONGEST_TAG = 1 << 18,
  MOST_ATTRIBUTES = 256,
  /* It gives five pointers for each. */
  ATTRIBUTE_NAME = 0,
  ATTRIBUTE_VALUE = 3,
  ATTRIBUTE_END = 4,
  ATTRIBUTE_FIELDS = 5,
};

struct GwPackage {
  GBytes *content;
  GCancellable *cancellable;
  struct archive *archive; /* NULL before the first part */
  guint n_parts;
  char *name;
  gsize size;    /* as the part declares it */
  guint64 total; /* of all parts that are XML */
  gsize n_unpacked;

  /* While a part is read. */
  xmlParserCtxt *parser;
  const GwPartReader *reader;
  gpointer data;
  GError *error;
  guint depth;
  gsize n_unparsed;
  const xmlChar **attributes;
  int n_attributes;
  GString *value;
};

GwPackage *
gw_package_open(GBytes *content, GCancellable *cancellable, GError **error)
{
  static GMutex starting;
  g_autoptr(GwPackage) package = g_new0(GwPackage, 1);
  const char *name = NULL;

  g_mutex_lock(&starting);
  xmlInitParser();
  g_mutex_unlock(&starting);
  package->content = content;
  package->cancellable = cancellable;
  package->value = g_string_new(NULL);
  while (gw_package_next(package, &name, error)) {
    if (name == NULL)
      return g_steal_pointer(&package);
    package->total += g_str_has_suffix(name, ".xml") ? package->size : 0;
  }
  return NULL;
}

void
gw_package_free(GwPackage *package)
{
  g_clear_pointer(&package->archive, archive_read_free);
  g_free(package->name);
  g_string_free(package->value, TRUE);
  g_free(package);
}

gboolean
gw_package_damaged(const char *cause, GError **error)
{
  g_autofree char *valid = g_utf8_make_valid(cause != NULL ? cause : "?", -1);

  return gw_fail(error, GW_ERROR_INVALID, _("the workbook is damaged: %s"),
                 g_strstrip(g_strdelimit(valid, "\n", ' ')));
}

static gboolean
open_archive(GwPackage *package, GError **error)
{
  gsize size = 0;
  const void *data = g_bytes_get_data(package->content, &size);

  package->archive = archive_read_new();
  package->n_parts = 0;
  archive_read_support_format_zip_seekable(package->archive);
  return archive_read_open_memory(package->archive, data, size) == ARCHIVE_OK ||
         gw_package_damaged(_("its end is missing"), error);
}

gboolean
gw_package_next(GwPackage *package, const char **name, GError **error)
{
  struct archive_entry *entry = NULL;

  *name = NULL;
  if (package->archive == NULL && !open_archive(package, error))
    return FALSE;

  int status = archive_read_next_header(package->archive, &entry);
  if (status == ARCHIVE_EOF) {
    g_clear_pointer(&package->archive, archive_read_free);
    return TRUE;
  }
  if (status < ARCHIVE_WARN)
    return gw_package_damaged(archive_error_string(package->archive), error);
  if (++package->n_parts > GW_MAX_WORKBOOK_PARTS)
    return gw_fail(error, GW_ERROR_TOO_LARGE, _("a workbook may have at most %s parts"),
                   gw_number_text(GW_MAX_WORKBOOK_PARTS, 0).text);

  const char *path = archive_entry_pathname(entry);
  g_free(package->name);
  *name = package->name = g_ascii_strdown(path != NULL ? path : "", -1);
  package->size = CLAMP(archive_entry_size(entry), 0, (gint64)GW_MAX_UNPACKED_BYTES + 1);
  return TRUE;
}

const char *
gw_package_attribute(GwPackage *package, const char *name)
{
  const char **each = (const char **)package->attributes;

  for (int i = 0; i < package->n_attributes; i++, each += ATTRIBUTE_FIELDS) {
    if (g_str_equal(each[ATTRIBUTE_NAME], name)) {
      g_string_append_len(g_string_truncate(package->value, 0), each[ATTRIBUTE_VALUE],
                          each[ATTRIBUTE_END] - each[ATTRIBUTE_VALUE]);
      g_string_replace(package->value, "&#38;", "&", 0); /* the one escape that it leaves */
      return package->value->str;
    }
  }
  return "";
}

guint
gw_package_count(GwPackage *package, const char *name, guint otherwise)
{
  const char *text = gw_package_attribute(package, name);
  guint64 count = g_ascii_isdigit(*text) ? g_ascii_strtoull(text, NULL, 10) : otherwise;

  return MIN(count, G_MAXINT);
}

static void
go_on_if(GwPackage *package, gboolean is_fine)
{
  package->n_unparsed = 0;
  if (!is_fine)
    xmlStopParser(package->parser);
}

static gboolean
refuse_markup(GError **error)
{
  return gw_fail(error, GW_ERROR_TOO_LARGE,
                 _("the workbook has XML that is too deep or too long to come from a spreadsheet"));
}

static void
start_element(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
              int n_namespaces, const xmlChar **namespaces, int n_attributes, int n_defaulted,
              const xmlChar **attributes)
{
  GwPackage *package = data;

  package->attributes = attributes;
  package->n_attributes = n_attributes;
  go_on_if(
      package,
      ++package->depth > GW_MAX_JSON_DEPTH || n_attributes + n_namespaces > MOST_ATTRIBUTES
          ? refuse_markup(&package->error)
          : package->reader->start(package->data, (const char *)name, package, &package->error));
}

static void
end_element(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
  GwPackage *package = data;

  package->depth--;
  go_on_if(package, package->error == NULL &&
                        (package->reader->end == NULL ||
                         package->reader->end(package->data, (const char *)name, &package->error)));
}

static void
take_text(void *data, const xmlChar *text, int length)
{
  GwPackage *package = data;

  go_on_if(package,
           package->error == NULL &&
               (package->reader->text == NULL ||
                package->reader->text(package->data, (const char *)text, length, &package->error)));
}

/* With no DTD there are no entities, be they external or explosive. */
static void
refuse_dtd(void *data, const xmlChar *name, const xmlChar *public_id, const xmlChar *system_id)
{
  GwPackage *package = data;

  go_on_if(package, gw_fail(&package->error, GW_ERROR_INVALID,
                            _("the workbook has a document type declaration, which is not read")));
}

static gboolean
check_size(const GwPackage *package, gsize more, GError **error)
{
  return package->n_unpacked + more <= GW_MAX_UNPACKED_BYTES ||
         gw_fail(error, GW_ERROR_TOO_LARGE,
                 _("unpacked, the workbook is larger than the limit of %u MiB"),
                 (guint)(GW_MAX_UNPACKED_BYTES >> 20));
}

static gboolean
parse_chunk(GwPackage *package, const char *chunk, gssize length, GError **error)
{
  package->n_unpacked += length;
  package->n_unparsed += length;

  int status = xmlParseChunk(package->parser, chunk, (int)length, length == 0);
  if (package->error != NULL) {
    g_propagate_error(error, g_steal_pointer(&package->error));
    return FALSE;
  }
  if (status != XML_ERR_OK) {
    const xmlError *cause = xmlCtxtGetLastError(package->parser);

    return gw_package_damaged(cause != NULL ? cause->message : NULL, error);
  }
  return (package->n_unparsed <= LONGEST_TAG || refuse_markup(error)) &&
         check_size(package, 0, error);
}

static gboolean
parse_part(GwPackage *package, GError **error)
{
  g_autofree char *chunk = g_malloc(CHUNK);

  gssize length = 0;

  do {
    length = archive_read_data(package->archive, chunk, CHUNK);
    if (length < 0)
      return gw_package_damaged(archive_error_string(package->archive), error);
    if (!parse_chunk(package, chunk, length, error) ||
        !gw_headway_report(package->cancellable,
                           GW_HEADWAY_OF_CELLS * (double)package->n_unpacked /
                               (double)(package->total + 1),
                           error))
      return FALSE;
  } while (length > 0);
  return TRUE;
}

gboolean
gw_package_read(GwPackage *package, const GwPartReader *reader, gpointer data, GError **error)
{
  xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                           .startElementNs = start_element,
                           .endElementNs = end_element,
                           .characters = take_text,
                           .ignorableWhitespace = take_text,
                           .cdataBlock = take_text,
                           .internalSubset = refuse_dtd};

  if (!check_size(package, package->size, error))
    return FALSE;
  package->reader = reader;
  package->data = data;
  package->depth = package->n_unparsed = 0;
  package->parser = xmlCreatePushParserCtxt(&handler, package, NULL, 0, NULL);
  xmlCtxtUseOptions(package->parser, XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING |
                                         XML_PARSE_IGNORE_ENC);

  gboolean is_read = parse_part(package, error);
  g_clear_pointer(&package->parser, xmlFreeParserCtxt);
  return is_read;
}

gboolean
gw_package_read_named(GwPackage *package, const char *name, const GwPartReader *reader,
                      gpointer data, GError **error)
{
  const char *each = NULL;

  do {
    if (!gw_package_next(package, &each, error))
      return FALSE;
  } while (each != NULL && !g_str_equal(each, name));

  gboolean is_read = each == NULL || gw_package_read(package, reader, data, error);
  g_clear_pointer(&package->archive, archive_read_free);
  return is_read;
}
