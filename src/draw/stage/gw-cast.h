/* The key to a lesson: each test's label, name, duration and setups. */
#pragma once

#include "draw/stage/gw-props.h"

#define GW_CAST_HEIGHT 40

void gw_cast_paint(const GwScene *scene, GwRect box);
