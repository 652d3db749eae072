/* The integer programs: solved by GLPK, or written out for another solver. */
#pragma once

#include "solve/gw-settings.h"

extern const GwMethod gw_method_ip_position;
extern const GwMethod gw_method_ip_sequence;
extern const GwMethod gw_method_ip_ordering;
extern const GwMethod gw_method_ip_assign;

gboolean gw_method_has_program(const GwMethod *method);

/* The method's whole program in CPLEX LP format. Its optimum is the campaign's best objective.
 * Fails if the method has no program, the program is too large, or `cancellable` is cancelled. */
GBytes *gw_method_write_program(const GwMethod *method, const GwCampaign *campaign,
                                GCancellable *cancellable, GError **error);
