/* What the pipeline needs of the basins beyond the public headers. */
#pragma once

#include "spiraldrift_pipeline.h"

/* What a drift is measured against, in the user's units. Both are 0 if they are not known. */
typedef struct sd_core_scales {
  double radius; /* of the spiral's core, across the fibres */
  double period;
} sd_core_scales;

/* As sd_basins_find. It also warns of a map that means nothing to a spiral with that core. */
sd_status sd_basins_find_for(const sd_surface* surface, const double* drift,
                             const unsigned char* capture, int samples, sd_core_scales core,
                             sd_report* report, sd_basins** basins);

/* Whether the attractors lie so densely that most places are near to one. */
bool sd_basins_are_speckle(const sd_basins* basins);
