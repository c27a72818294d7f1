/* What one pass over a movie tells of its signal: where there is one, its range, its noise and its
 * rhythm. */
#pragma once

#include "base/arena.h"
#include "spiraldrift_pipeline.h"

#include <math.h>

typedef struct sd_signal {
  size_t point_count;
  bool* is_silent;
  /* The normalised signal at a point is (value - level) * gain, which swings by about 1. */
  double *level, *gain;
  double typical_level;
  /* Standard deviations in the normalised signal: of all noise, and of the part that neighbours do
   * not share. */
  double noise, white_noise;
  /* In frames, and 0 if none was seen: a cycle, and the shorter of the two spells in it that lie
   * above and below the level. */
  double cycle, shorter_spell;
} sd_signal;

/* The number of independent values to average, so that the noise is down to 1% of the swing. */
static inline double sd_signal_averaging(const sd_signal* signal) {
  const double residual_noise = 0.01;
  return pow(signal->white_noise / residual_noise, 2);
}

/* The movie has a value for each point of the mesh; those of no triangle are silent. `share` places
 * the level between the lowest and the highest value. */
sd_status sd_signal_measure(const sd_movie* movie, const sd_dataset* mesh, double share,
                            sd_arena* arena, sd_progress_range progress, sd_signal* signal);
