/* From the arrays of fibres, in any of their forms, to vectors. */
#pragma once

#include "dataset/selection.h"
#include "geometry/geometry.h"

/* Gives the medium, whose diffusivities are set, the first layer, and the wall the second. What
 * they need lies in `arena` and in the data set. */
sd_status sd_layers_read(const sd_dataset* dataset, const sd_selection* selection,
                         const sd_surface* surface, sd_arena* arena, sd_report* report,
                         sd_medium* medium, sd_wall* wall);
