#include "io/syntax/gw-json-writer.h"

#include "model/gw-amount.h"

#include <math.h>

void
gw_json_append_string(GString *out, const char *text)
{
  if (text == NULL) {
    g_string_append(out, "null");
    return;
  }

  g_string_append_c(out, '"');
  for (; *text != '\0'; text++) {
    if (*text == '"' || *text == '\\')
      g_string_append_c(out, '\\');
    if ((guchar)*text < ' ')
      g_string_append_printf(out, "\\u%04x", *text);
    else
      g_string_append_c(out, *text);
  }
  g_string_append_c(out, '"');
}

void
gw_json_append_number(GString *out, double number)
{
  g_string_append(out,
                  isfinite(number) ? gw_total_plain((GwTotal)round(number * 1e6)).text : "null");
}
