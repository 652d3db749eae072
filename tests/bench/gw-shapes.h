/* Campaigns with the structure of real ones, which the generator's independent links lack. Of the
 * recipe they use the counts, the seed and the machines. */
#pragma once

#include "model/gw-generator.h"

/* Packages to install. Each requires a few earlier ones, mostly those that many others require. */
GwCampaign *gw_shape_packages(const GwRecipe *recipe);

/* A pytest suite: transient fixtures of modules and of their classes, and mostly very short tests.
 */
GwCampaign *gw_shape_scopes(const GwRecipe *recipe);
