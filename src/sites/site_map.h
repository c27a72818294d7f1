/* The likeliest end of a spiral that starts at each point, at any phase. */
#pragma once

#include "sites/sites.h"

/* For a sample that stands for that area in g. A point that no start is near gets
 * SD_BASIN_UNSETTLED and the probability 0. */
sd_status sd_site_map_find(const sd_sites* sites, const sd_site_laws* laws, double area,
                           sd_progress_range progress, int* site, double* probability);
