/* What one pass over a movie gathers: a few numbers for every point, and all the values of a few.
 */
#pragma once

#include "base/arena.h"
#include "spiraldrift_pipeline.h"

/* Sums of the first four powers of some values, each less the same origin. */
typedef struct sd_moments {
  double count, sums[4];
} sd_moments;

static inline void sd_moments_add(sd_moments* self, double value) {
  const double square = value * value;
  self->count++;
  self->sums[0] += value;
  self->sums[1] += square;
  self->sums[2] += square * value;
  self->sums[3] += square * square;
}

double sd_moments_variance(const sd_moments* self);
/* Of values that are not all alike. */
double sd_moments_kurtosis(const sd_moments* self);
/* Sarle's coefficient, (skewness^2 + 1) / kurtosis. It is 1/3 for normal noise, 2/3 for a sine, and
 * 1 for pulses between two levels. It is 0 if the values are all alike. */
double sd_moments_bimodality(const sd_moments* self);

typedef struct sd_interval {
  double low, high;
} sd_interval;

typedef struct sd_point_statistics {
  sd_moments moments; /* of the values less `first` */
  double first, last, before_last;
  double squared_steps;
  sd_interval range;
  sd_interval held_range; /* of the medians of three frames, which no spike of one frame reaches */
} sd_point_statistics;

/* Points that are kept in full. They come in pairs of neighbours. */
typedef struct sd_probes {
  size_t count, frame_count;
  size_t* points;
  double* traces; /* all the frames of one probe, then of the next; NaN where it is missing */
} sd_probes;

static inline double* sd_probe_trace(const sd_probes* probes, size_t probe) {
  return probes->traces + probe * probes->frame_count;
}

typedef struct sd_statistics {
  size_t point_count;
  sd_point_statistics* of; /* all zero for the points of no triangle */
  sd_probes probes;
} sd_statistics;

sd_status sd_statistics_gather(const sd_movie* movie, const sd_dataset* mesh, sd_arena* arena,
                               sd_progress_range progress, sd_statistics* statistics);
