/* The spirals in a movie of one variable, by time-delay embedding: the phase is the angle of its
 * value now and its value a delay earlier, both less a level. */
#pragma once

#include "geometry/crossings.h"
#include "recording/frames.h"

typedef struct sd_spirals_request {
  const sd_metric* metric; /* isotropic, on a mesh */
  const sd_signal* signal;
  double delay;         /* in the movie's time; 0 to choose it */
  double shortest_life; /* in cycles */
} sd_spirals_request;

typedef struct sd_spirals {
  sd_frames frames;
  size_t delay;          /* in frames */
  sd_list tips, centres; /* of sd_path_point, by id and then by time */
  double* density;       /* at the nodes: the mean number of tips in a square data unit */
} sd_spirals;

/* Zero it first, and release it even after a failure. */
sd_status sd_spirals_find(const sd_spirals_request* request, const sd_movie* movie, sd_arena* arena,
                          sd_progress_range progress, sd_spirals* spirals);
void sd_spirals_release(sd_spirals* spirals);

/* The two fields whose angle is the phase. Frames before the first delay look ahead instead. */
sd_status sd_spirals_embed(sd_spirals* spirals, const sd_movie* movie, size_t frame,
                           sd_report* report, sd_field_pair* pair);

/* Their mean and their difference, scaled so that the phase of a sine grows evenly. */
void sd_spirals_read_phase(const sd_spirals* spirals, const sd_field_pair* pair, float* on_points);

static inline double sd_movie_spacing(const sd_movie* movie) {
  return (movie->times[movie->frame_count - 1] - movie->times[0]) /
         (double)(movie->frame_count - 1);
}
