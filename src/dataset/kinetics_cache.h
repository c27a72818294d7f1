/* What takes seconds to find for given kinetics. */
#pragma once

#include "drift/response/edge.h"
#include "simulation/start/planar_cache.h"
#include "spiraldrift_pipeline.h"

struct sd_kinetics_cache {
  sd_planar_cache planar;
  sd_response* response;
  sd_edge_response edge; /* its range is 0 until it has been measured */
  int solve_count;
};

/* Each does nothing if the cache has that already. The edge is for its response; one that cannot
 * be measured is warned of. */
sd_status sd_kinetics_cache_solve(sd_kinetics_cache* cache, const sd_kinetics* kinetics,
                                  sd_progress_range progress);
sd_status sd_kinetics_cache_measure_edge(sd_kinetics_cache* cache, sd_progress_range progress);
