#include "io/gw-gather.h"

#include "io/gw-content.h"
#include "io/gw-file.h"
#include "io/gw-headway.h"
#include "model/gw-error.h"
#include "model/gw-limits.h"

#include <glib/gi18n-lib.h>

#define ATTRIBUTES "standard::name,standard::type,standard::size,standard::is-symlink"

typedef struct {
  GArray *files; /* of GwInput: those that were named, and then those that were found */
  guint n_named;
  guint n_seen;
  guint64 n_bytes;
  guint n_passed_over;
  char *first_cause;
  GCancellable *cancellable;
} Gathering;

gboolean
gw_input_is_folder(const GwInput *input)
{
  return input->file != NULL &&
         g_file_query_file_type(input->file, G_FILE_QUERY_INFO_NONE, NULL) == G_FILE_TYPE_DIRECTORY;
}

char *
gw_inputs_name(const GArray *inputs)
{
  const char *first = g_array_index(inputs, GwInput, 0).name;
  guint n_more = inputs->len - 1;

  return n_more == 0 ? g_strdup(first)
                     : g_strdup_printf(ngettext("%s and %s other", "%s and %s others", n_more),
                                       first, GW_COUNT(n_more));
}

/* Beside its reports, a runner leaves logs, pictures and videos, which are not worth reading. */
static gboolean
may_be_report(const char *name)
{
  static const char *const extensions[] = {".xml",    ".trx",   ".json", ".jsonl",
                                           ".ndjson", ".junit", NULL};
  g_autofree char *lower = g_ascii_strdown(name, -1);
  const char *dot = strrchr(lower, '.');

  return (dot != NULL && g_strv_contains(extensions, dot)) || strstr(lower, "durations") != NULL;
}

static int
compare_names(gconstpointer a, gconstpointer b)
{
  return strcmp(g_file_info_get_name(*(GFileInfo *const *)a),
                g_file_info_get_name(*(GFileInfo *const *)b));
}

static GPtrArray *
list_children(Gathering *gathering, GFile *folder, GError **error)
{
  g_autoptr(GPtrArray) children = g_ptr_array_new_with_free_func(g_object_unref);
  g_autoptr(GFileEnumerator) enumerator = g_file_enumerate_children(
      folder, ATTRIBUTES, G_FILE_QUERY_INFO_NONE, gathering->cancellable, error);
  GFileInfo *info = NULL;

  while (enumerator != NULL &&
         g_file_enumerator_iterate(enumerator, &info, NULL, gathering->cancellable, error)) {
    if (info == NULL) {
      g_ptr_array_sort(children, compare_names);
      return g_steal_pointer(&children);
    }
    if (++gathering->n_seen > GW_MAX_REPORTS) {
      g_set_error(error, GW_ERROR, GW_ERROR_TOO_LARGE,
                  _("a folder of reports may hold at most %s files"), GW_COUNT(GW_MAX_REPORTS));
      break;
    }
    g_ptr_array_add(children, g_object_ref(info));
  }
  return NULL;
}

/* A link to a folder is not followed, as it may lead in a circle. */
static gboolean
find_files(Gathering *gathering, GFile *folder, const char *name, guint depth, GError **error)
{
  g_autoptr(GPtrArray) children = list_children(gathering, folder, error);

  for (guint i = 0; children != NULL && i < children->len; i++) {
    GFileInfo *info = children->pdata[i];
    const char *own = g_file_info_get_name(info);
    GFileType type = g_file_info_get_file_type(info);
    g_autoptr(GFile) child = g_file_get_child(folder, own);
    g_autofree char *shown = g_filename_display_name(own);
    g_autofree char *path = g_build_filename(name, shown, NULL);

    if (type == G_FILE_TYPE_DIRECTORY && *own != '.' && depth < GW_MAX_JSON_DEPTH &&
        !g_file_info_get_attribute_boolean(info, G_FILE_ATTRIBUTE_STANDARD_IS_SYMLINK)) {
      if (!find_files(gathering, child, path, depth + 1, error))
        return FALSE;
    } else if (type == G_FILE_TYPE_REGULAR && may_be_report(own)) {
      gw_inputs_add(gathering->files, path, child, NULL);
      gathering->n_bytes += g_file_info_get_size(info);
    }
  }
  return children != NULL &&
         (gathering->n_bytes <= GW_MAX_REPORT_BYTES ||
          gw_fail(error, GW_ERROR_TOO_LARGE, _("the reports are larger than the limit of %u MiB"),
                  (guint)(GW_MAX_REPORT_BYTES >> 20)));
}

static gboolean
list_files(Gathering *gathering, const GArray *inputs, GError **error)
{
  g_autoptr(GPtrArray) folders = g_ptr_array_new();

  for (guint i = 0; i < inputs->len; i++) {
    GwInput *input = &g_array_index(inputs, GwInput, i);

    if (gw_input_is_folder(input))
      g_ptr_array_add(folders, input);
    else
      gw_inputs_add(gathering->files, input->name, input->file, input->content);
  }
  gathering->n_named = gathering->files->len;
  for (guint i = 0; i < folders->len; i++) {
    const GwInput *input = folders->pdata[i];

    if (!find_files(gathering, input->file, input->name, 0, error)) {
      g_prefix_error(error, "%s: ", input->name);
      return FALSE;
    }
  }
  return TRUE;
}

static gboolean
read_file(Gathering *gathering, const GwInput *input, gboolean only_reports, GwTimings *timings,
          GError **error)
{
  /* With several files, the progress is that through the list. */
  gboolean is_alone = gathering->files->len == 1;
  g_autoptr(GwContent) content =
      gw_content_read(input, timings->notes, gathering->cancellable, error);
  guint first_flaw = timings->flaws->len;

  if (content == NULL)
    return FALSE;
  if (!gw_content_add_timings(content, only_reports, timings,
                              is_alone ? gathering->cancellable : NULL, error)) {
    g_prefix_error(error, "%s: ", input->name);
    return FALSE;
  }
  for (guint i = first_flaw; i < timings->flaws->len && !is_alone; i++) {
    g_autofree char *flaw = timings->flaws->pdata[i];

    timings->flaws->pdata[i] = g_strdup_printf("%s: %s", input->name, flaw);
  }
  return TRUE;
}

static gboolean
read_files(Gathering *gathering, gboolean only_reports, GwTimings *timings, GError **error)
{
  for (guint i = 0; i < gathering->files->len; i++) {
    g_autoptr(GError) cause = NULL;

    if (!gw_headway_report(gathering->cancellable, (double)i / gathering->files->len, error))
      return FALSE;
    if (read_file(gathering, &g_array_index(gathering->files, GwInput, i), only_reports, timings,
                  &cause))
      continue;
    if (i < gathering->n_named || cause->domain != GW_ERROR || cause->code == GW_ERROR_TOO_LARGE) {
      g_propagate_error(error, g_steal_pointer(&cause));
      return FALSE;
    }
    if (gathering->n_passed_over++ == 0)
      gathering->first_cause = g_strdup(cause->message);
  }
  return TRUE;
}

GwTimings *
gw_gather(const GArray *inputs, gboolean only_reports, GCancellable *cancellable, GError **error)
{
  g_autofree char *name = gw_inputs_name(inputs);
  g_autoptr(GwTimings) timings = gw_timings_new(name);
  g_autoptr(GwRequest) found = gw_request_new();
  Gathering gathering = {found->inputs, .cancellable = cancellable};
  gboolean is_read =
      list_files(&gathering, inputs, error) && read_files(&gathering, only_reports, timings, error);
  g_autofree char *cause = gathering.first_cause;
  guint count = gathering.n_passed_over;

  if (!is_read)
    return NULL;
  if (timings->n_reports == 0) {
    g_set_error(error, GW_ERROR, GW_ERROR_INVALID,
                cause != NULL
                    ? _("%s: the folder holds no test report that can be read (%s)")
                    : _("%s: the folder holds no test reports, which end in .xml, .trx or .json"),
                name, cause);
    return NULL;
  }
  if (count > 0)
    gw_note(timings->notes,
            ngettext("%s file is no readable report and was passed over (%s).",
                     "%s files are no readable reports and were passed over (the first is %s).",
                     count),
            GW_COUNT(count), cause);
  return g_steal_pointer(&timings);
}
