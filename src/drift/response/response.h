/* What the rest of the core needs of a response. */
#pragma once

#include "drift/response/averaged.h"
#include "drift/response/modes.h"

enum { SD_ROUGH_GRID, SD_HALF_GRID, SD_FULL_GRID, SD_POLAR_GRIDS };

struct sd_response {
  sd_arena arena;
  sd_kinetics kinetics;
  sd_response_summary summary;
  sd_modes modes[SD_POLAR_GRIDS]; /* of Newton's method */
  /* Of averaging. A kernel has no terms until it has been needed. */
  sd_planar_spiral spiral;
  sd_averaged_kernel kernels[SD_CAUSES];
};
