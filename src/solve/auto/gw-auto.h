#pragma once

#include "solve/gw-settings.h"

extern const GwMethod gw_method_auto;
