/* The spirals in a movie of one variable, by time-delay embedding: the phase is the angle of its
 * value now and its value a delay earlier, both less a level. */
#pragma once

#include "geometry/crossings.h"
#include "recording/beats.h"
#include "recording/frames.h"

typedef struct sd_spirals_request {
  const sd_metric* metric; /* isotropic, on a mesh */
  const sd_signal* signal;
  double delay;         /* in the movie's time; 0 to choose it */
  double shortest_life; /* in cycles */
  double share;         /* that placed the signal's level */
  int polarity;         /* 1 if the signal rises in an upstroke, and else -1 */
} sd_spirals_request;

typedef struct sd_spirals {
  sd_frames frames;
  double delay;
  float* delayed[2]; /* room for values between two frames, which is used in turn */
  sd_beats beats;
  sd_list tips, centres; /* of sd_path_point, by id and then by time */
  double* density;       /* at the nodes: the mean number of tips in a square data unit */
} sd_spirals;

/* The movie has the frames of the signal's timeline. Zero the result first, and release it even
 * after a failure. */
sd_status sd_spirals_find(const sd_spirals_request* request, const sd_movie* movie, sd_arena* arena,
                          sd_progress_range progress, sd_spirals* spirals);
void sd_spirals_release(sd_spirals* spirals);

/* The two fields whose angle is the phase. Frames within a delay of the start or of a
 * pause look ahead instead. */
sd_status sd_spirals_embed(sd_spirals* spirals, const sd_movie* movie, size_t frame,
                           sd_report* report, sd_field_pair* pair);

/* Their mean and their difference, scaled so that the phase of a sine grows evenly. */
void sd_spirals_read_phase(const sd_spirals* spirals, const sd_field_pair* pair, float* on_points);
