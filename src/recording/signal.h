/* What a movie tells of its signal: the frames that are sound, where there is one, its baseline,
 * its range, its noise and its rhythm. */
#pragma once

#include "recording/baseline.h"
#include "recording/levels.h"
#include "recording/rhythm.h"

#include <math.h>

typedef struct sd_signal {
  sd_timeline timeline;
  sd_baseline baseline;
  sd_levels levels;
  sd_rhythm rhythm;
  /* Standard deviations in the normalised signal: of all noise, and of the part that neighbours do
   * not share. */
  double noise, white_noise;
  double hysteresis; /* how far beyond the level the normalised signal goes in every pulse */
  int polarity;      /* 1 if the signal seems to rise in an upstroke, and else -1 */
} sd_signal;

/* The number of independent values to average, so that the noise is down to 1% of the swing. */
static inline double sd_signal_averaging(const sd_signal* signal) {
  const double residual_noise = 0.01;
  return pow(signal->white_noise / residual_noise, 2);
}

/* The movie has a value for each point of the mesh; those of no triangle are silent. `share` places
 * the level between the lowest and the highest value. A sound movie is read once. */
sd_status sd_signal_measure(const sd_movie* movie, const sd_dataset* mesh, double share,
                            sd_arena* arena, sd_progress_range progress, sd_signal* signal);

/* The frames of the signal's timeline, less its baseline. It must stay where it is. */
typedef struct sd_clean_movie {
  sd_movie movie;
  const sd_movie* given;
  const sd_signal* signal;
} sd_clean_movie;

void sd_clean_movie_open(const sd_movie* given, const sd_signal* signal, sd_clean_movie* clean);
