/* A baseline that drifts, as under bleaching, and may do so differently at each point. */
#pragma once

#include "recording/statistics.h"
#include "recording/timeline.h"

enum { SD_MOST_BASELINE_BLOCKS = 64 };

/* The movie is cut into blocks of a little over a cycle, or longer. The baseline is linear between
 * the middles of the blocks. */
typedef struct sd_baseline {
  int block_count; /* 0 if there is no drift to speak of */
  size_t first_frames[SD_MOST_BASELINE_BLOCKS + 1];
  bool follows_pause[SD_MOST_BASELINE_BLOCKS];
  double middles[SD_MOST_BASELINE_BLOCKS]; /* in time */
  double drift;                            /* from end to end, in amplitudes */
  size_t point_count;
  float* offsets; /* of all points in one block, then in the next; their mean in time is 0 */
} sd_baseline;

/* Sets all but the offsets. The probes have all the frames of the movie. */
sd_status sd_baseline_plan(const sd_probes* probes, const sd_timeline* timeline, sd_report* report,
                           sd_baseline* baseline);

/* From a movie with the frames of the timeline. If the baseline is taken off that movie already,
 * this refines it. */
sd_status sd_baseline_measure(sd_baseline* baseline, const sd_movie* movie, size_t point_count,
                              sd_arena* arena, sd_progress_range progress);

/* From the values of a frame of the timeline. */
void sd_baseline_subtract(const sd_baseline* baseline, const sd_timeline* timeline, size_t frame,
                          double* values);
