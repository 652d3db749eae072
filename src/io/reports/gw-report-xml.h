/* What the readers of JUnit XML and TRX share. */
#pragma once

#include "io/reports/gw-timings.h"

/* The local name of the first element. */
GwText gw_report_xml_root(const char *text);

/* `parser` gets `data`. An error that it sets gains the line. */
gboolean gw_report_xml_parse(const char *text, const GMarkupParser *parser, gpointer data,
                             GCancellable *cancellable, GError **error);

/* Checks how deep an element that starts is. */
gboolean gw_report_xml_descend(guint *depth, GError **error);

/* Without its prefix. */
const char *gw_report_xml_local(const char *element);

/* "" if there is none. */
const char *gw_report_xml_attribute(const char **names, const char **values, const char *name);

/* NAN seconds for "", and for text that is no time, which also becomes a flaw of `name`. */
GwQuantity gw_report_xml_time(GwTimings *timings, const char *text, GwNotation *notation,
                              const char *name, int line);
