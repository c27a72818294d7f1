/* The frames of a movie that are in use, and their times, which need not be even. */
#pragma once

#include "base/arena.h"
#include "spiraldrift_pipeline.h"

typedef struct sd_timeline {
  size_t count;
  size_t* frames; /* their numbers in the movie */
  double* times;
  bool* follows_gap; /* whether the step before it is too long to follow a wave over */
  double spacing;    /* the step that most of the time passes in */
} sd_timeline;

/* Of all frames that are not `left_out`, which may be NULL. At least two must remain. At first a
 * gap is any step that is much longer than those beside it. */
sd_status sd_timeline_create(const sd_movie* movie, const bool* left_out, sd_arena* arena,
                             sd_report* report, sd_timeline* timeline);

/* Closes the gaps that are short against a cycle. The others are pauses. */
void sd_timeline_bridge_gaps(sd_timeline* timeline, double cycle);

/* The first and the last frame between the gaps on either side of one. */
size_t sd_timeline_first_of_run(const sd_timeline* timeline, size_t frame);
size_t sd_timeline_last_of_run(const sd_timeline* timeline, size_t frame);

/* The last frame that is not later, but for rounding; or else the first. */
size_t sd_timeline_find(const sd_timeline* timeline, double time);

/* Times that differ by less are the same. */
static inline double sd_timeline_rounding(const sd_timeline* timeline) {
  return 1e-3 * timeline->spacing;
}
