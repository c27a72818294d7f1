/* The state from which a simulation starts. */
#pragma once

#include "geometry/metric/loops.h"
#include "simulation/start/planar_cache.h"
#include "simulation/start/stimulus.h"

/* Of the planar spiral, or guesses if there is none. */
typedef struct sd_wave_scales {
  double period, wavelength;
  double tip_reach; /* as in sd_tracker; 0 for a short pulse */
  sd_meander meander;
} sd_wave_scales;

/* Checks the run, and that the surface suits the wave round `place`, or anywhere if that is NULL.
 * Fills the cache, unless the run is paced. */
sd_status sd_start_check(const sd_metric* metric, const sd_kinetics* kinetics, const sd_run* run,
                         const sd_place* place, sd_planar_cache* planar, sd_progress_range progress,
                         sd_wave_scales* scales);

/* How far a new spiral is turned ahead in its own sense, in radians. It is measured from the axes
 * of the data, or else from the direction in which most of the tissue lies, which turns with the
 * surface. */
typedef struct sd_start_phase {
  double angle;
  bool is_from_tissue;
} sd_start_phase;

typedef struct sd_start {
  bool is_for_fates; /* given beforehand, as in sd_stepper_settings */
  sd_initiation initiation;
  sd_stimulus later;
  sd_loops loops;
  double phase; /* of a spiral, from the axes of the data */
} sd_start;

/* Writes the state of a checked run in the stepper's saved form. */
sd_status sd_start_prepare(const sd_metric* metric, const sd_kinetics* kinetics, const sd_run* run,
                           sd_start_phase phase, const sd_planar_spiral* spiral, double wavelength,
                           sd_arena* arena, sd_progress_range progress, float* state,
                           sd_start* start);

/* For the tips of that run. */
static inline sd_tracker sd_start_tracker(const sd_start* start, const sd_metric* metric,
                                          const sd_kinetics* kinetics,
                                          const sd_wave_scales* scales) {
  return (sd_tracker){.metric = metric,
                      .loops = &start->loops,
                      .front_width = kinetics->traits.front_width,
                      .reach = scales->tip_reach};
}
