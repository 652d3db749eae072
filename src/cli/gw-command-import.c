#include "cli/gw-arguments.h"
#include "cli/gw-commands.h"
#include "cli/gw-input.h"
#include "cli/gw-output.h"
#include "io/gw-campaign-json.h"

#include <glib/gi18n-lib.h>

gboolean
gw_command_import(GStrv *arguments, GError **error)
{
  g_autofree char *output = NULL;
  const GOptionEntry entries[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
       N_("Write here rather than to standard output"), N_("FILE")},
      G_OPTION_ENTRY_NULL,
  };
  g_autoptr(GOptionContext) context = gw_arguments_context(
      N_("FILE"), N_("Turns any format that Groundwork reads into a campaign file."), entries);

  if (!gw_arguments_parse(context, arguments, 1, error))
    return FALSE;
  g_autoptr(GwLoaded) loaded = gw_input_load((*arguments)[1], error);
  if (loaded == NULL)
    return FALSE;

  g_autoptr(GBytes) content = gw_campaign_to_json(loaded->campaign);
  return gw_output_write(output, content, error);
}
