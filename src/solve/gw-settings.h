/* A method with values for its options. It is plain data: copy it freely. */
#pragma once

#include "solve/gw-method.h"

#define GW_MAX_OPTIONS 16
#define GW_MAX_THREADS 256
#define GW_DEFAULT_TIME_LIMIT 10.0
#define GW_MAX_TIME_LIMIT 1e7

struct GwSettings {
  const GwMethod *method;
  double time_limit; /* in seconds */
  guint32 seed;
  guint threads;                 /* 0 for one per core */
  double values[GW_MAX_OPTIONS]; /* in the order of method->options */
};

GwSettings gw_settings_default(const GwMethod *method);

/* Takes "KEY=VALUE", and checks both against the method's options. */
gboolean gw_settings_assign(GwSettings *settings, const char *assignment, GError **error);

/* The method must have an option `key`. */
double gw_settings_get(const GwSettings *settings, const char *key);

guint gw_settings_thread_count(const GwSettings *settings);

/* The options that differ from their defaults, as "start=none bound=false", or "". */
char *gw_settings_describe_changes(const GwSettings *settings);

/* A value as gw_settings_assign() takes it. */
GwText gw_option_value_text(const GwOption *option, double value);

/* The values that an option takes: "a number from 0 to 1", "aco | none". */
char *gw_option_describe_range(const GwOption *option);
