/* A race for a file: its lanes over their shared plot. */
#pragma once

#include "draw/gw-picture.h"
#include "draw/race/gw-race-scene.h"

/* `scene` must outlive the picture. The captions are the caller's to add. */
GwPicture gw_race_picture(const GwRaceScene *scene);
