/* Observed paths of centres, against the drift law. */
#pragma once

#include "geometry/geometry.h"
#include "spiraldrift_pipeline.h"

/* At least two centres, in order of time. */
typedef struct sd_observed_path {
  const sd_path_point* centres;
  size_t count;
} sd_observed_path;

/* Appends an sd_observed_path for each id: its first stretch that is not pinned, after `skipped`
 * centres. They are sorted into `arena`. */
sd_status sd_observed_paths_split(const sd_path_point* given, size_t count, int skipped,
                                  sd_arena* arena, sd_report* report, sd_list* paths);

/* For a drift field in ms, whose angular `frequencies` it overwrites: converts times in seconds,
 * with a warning, and refuses any other unit. */
sd_status sd_observed_times_to_ms(double* frequencies, size_t frequency_count,
                                  sd_path_point* centres, size_t count, sd_report* report);

/* Follows `drift` from the first centre. Appends an sd_path_point and a distance for each centre.
 */
sd_status sd_observed_path_compare(const sd_surface* surface, const double* drift,
                                   sd_observed_path path, sd_report* report, sd_miss* miss,
                                   sd_list* predicted, sd_list* distances);

/* The local law by least squares. Fails if the centres do not lie on the surface. */
sd_status sd_mobility_fit(const sd_metric* metric, const sd_observed_path* paths, size_t count,
                          sd_report* report, sd_fitted_mobility* fit);
