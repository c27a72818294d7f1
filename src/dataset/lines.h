/* The line elements of a data set. */
#pragma once

#include "dataset/scar.h"
#include "geometry/geometry.h"
#include "spiraldrift_pipeline.h"

/* Gives the wall those that are not scar, in `arena`. Warns of vertices, and of lines that do not
 * have both ends on triangles. */
sd_status sd_lines_select(const sd_dataset* dataset, const sd_scar* scar, sd_arena* arena,
                          sd_report* report, sd_wall* wall);
