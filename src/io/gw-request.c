#include "io/gw-request.h"

#include "io/gw-file.h"

static void
clear_input(gpointer data)
{
  GwInput *input = data;

  g_free(input->name);
  g_clear_object(&input->file);
  g_clear_pointer(&input->content, g_bytes_unref);
}

static void
clear_column(gpointer data)
{
  g_free(((GwColumnChoice *)data)->heading);
}

GArray *
gw_array_new(guint element_size, GDestroyNotify clear)
{
  GArray *array = g_array_new(FALSE, FALSE, element_size);

  g_array_set_clear_func(array, clear);
  return array;
}

GwRequest *
gw_request_new(void)
{
  GwRequest *request = g_new0(GwRequest, 1);

  request->inputs = gw_array_new(sizeof(GwInput), clear_input);
  request->timings = gw_array_new(sizeof(GwInput), clear_input);
  request->choices.columns = gw_array_new(sizeof(GwColumnChoice), clear_column);
  request->choices.unit = GW_UNIT_S;
  return request;
}

static void
copy_inputs(const GArray *from, GArray *to)
{
  for (guint i = 0; i < from->len; i++) {
    const GwInput *input = &g_array_index(from, GwInput, i);

    gw_inputs_add(to, input->name, input->file, input->content);
  }
}

GwRequest *
gw_request_copy(const GwRequest *request)
{
  GwRequest *copy = gw_request_new();
  GArray *columns = copy->choices.columns;

  copy_inputs(request->inputs, copy->inputs);
  copy_inputs(request->timings, copy->timings);
  copy->base = request->base != NULL ? gw_campaign_ref(request->base) : NULL;
  copy->names_flags = request->names_flags;
  copy->choices = request->choices;
  copy->choices.sheet = g_strdup(request->choices.sheet);
  copy->choices.columns = columns;
  for (guint i = 0; i < request->choices.columns->len; i++) {
    const GwColumnChoice *each = &g_array_index(request->choices.columns, GwColumnChoice, i);

    gw_choices_add_column(&copy->choices, each->role, each->heading, each->column);
  }
  return copy;
}

void
gw_request_free(GwRequest *request)
{
  g_array_unref(request->inputs);
  g_array_unref(request->timings);
  g_clear_pointer(&request->base, gw_campaign_unref);
  g_free(request->choices.sheet);
  g_array_unref(request->choices.columns);
  g_free(request);
}

void
gw_inputs_add(GArray *inputs, const char *name, GFile *file, GBytes *content)
{
  GwInput input = {name != NULL ? g_strdup(name) : gw_file_display_name(file),
                   file != NULL ? g_object_ref(file) : NULL,
                   content != NULL ? g_bytes_ref(content) : NULL};

  g_array_append_val(inputs, input);
}

void
gw_inputs_add_files(GArray *inputs, const GPtrArray *files)
{
  for (guint i = 0; i < files->len; i++)
    gw_inputs_add(inputs, NULL, files->pdata[i], NULL);
}

void
gw_choices_add_column(GwChoices *choices, GwRole role, const char *heading, guint column)
{
  GwColumnChoice choice = {role, g_strdup(heading), column};

  g_array_append_val(choices->columns, choice);
}

gboolean
gw_choices_concern_table(const GwChoices *choices)
{
  return choices->sheet != NULL || choices->header_row != 0 || choices->columns->len > 0 ||
         choices->priorities != GW_PRIORITIES_UNSTATED || choices->clock != 0;
}
