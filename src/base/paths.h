/* Polylines under construction. */
#pragma once

#include "base/arena.h"

struct sd_paths {
  sd_list points;
};

/* Makes paths of a list of sd_path_point, which is left empty. */
sd_status sd_paths_create(sd_list* points, sd_report* report, sd_paths** paths);
/* Both or neither. */
sd_status sd_paths_create_both(sd_list* first_points, sd_list* second_points, sd_report* report,
                               sd_paths** first, sd_paths** second);

/* Paths that are destroyed at the end of their scope. */
#define SD_SCRATCH_PATHS(name)                                                                     \
  __attribute__((cleanup(sd_paths_discard))) __typeof__(sd_paths*)(name) = NULL

static inline void sd_paths_discard(sd_paths** paths) {
  sd_paths_destroy(*paths);
}
