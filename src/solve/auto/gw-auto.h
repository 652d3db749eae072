#pragma once

#include "solve/auto/gw-team.h"
#include "solve/gw-settings.h"

extern const GwMethod gw_method_auto;
