/* The nodes that a wave is computed on: the user's, or as few of them as the wave allows. */
#pragma once

#include "geometry/coarsening.h"
#include "simulation/start/planar_cache.h"
#include "simulation/start/stimulus.h"

typedef enum sd_coarsening_mode {
  SD_COARSEN_NEVER = 0,
  SD_COARSEN_IF_HARMLESS = 1,
  SD_COARSEN_ALWAYS = 2
} sd_coarsening_mode;

/* Nothing but the metric is kept by what is created from it. */
typedef struct sd_problem {
  const sd_metric* metric;
  const sd_kinetics* kinetics;
  const sd_parameter_maps* maps; /* may be NULL */
  const sd_run* run;
  sd_planar_cache* planar;
  sd_coarsening_mode coarsening;
  sd_pacing pacing;
  double phase; /* at which a spiral starts, in radians from the axes of the data */
} sd_problem;

typedef struct sd_domain {
  sd_coarsening nodes;
  sd_parameter_maps maps; /* on the coarse nodes */
} sd_domain;

/* Everything is allocated in `arena`. Warns if thin cells are left. */
sd_status sd_domain_choose(const sd_problem* problem, sd_arena* arena, sd_progress_range progress,
                           sd_domain* domain);
