#pragma once

#include <glib.h>

#define GW_ERROR (gw_error_quark())

typedef enum {
  GW_ERROR_INVALID,   /* the input is wrong; the message has the place and the cause */
  GW_ERROR_TOO_LARGE, /* past one of the limits in gw-limits.h, or a method's own */
  GW_ERROR_USAGE,     /* an unknown method, option or file type, or a value out of range */
  GW_ERROR_INTERNAL,  /* a fault of ours, such as an answer that the checker rejects */
} GwError;

GQuark gw_error_quark(void);

/* Sets `error` and returns FALSE, so that a check is one statement. */
#define gw_fail(error, code, ...) (g_set_error((error), GW_ERROR, (code), __VA_ARGS__), FALSE)
