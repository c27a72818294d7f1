/* Whether the points of a movie keep their numbers. To read the points of every frame would take
 * longer than the analysis, so that is asked for only when the values jump. */
#pragma once

#include "spiraldrift_pipeline.h"

enum { SD_NUMBERING_SAMPLES = 512 };

/* Zero it first. */
typedef struct sd_jump_watch {
  double samples[SD_NUMBERING_SAMPLES]; /* of the last frame */
  bool has_frame;
  double largest_jump; /* of those that were reported */
} sd_jump_watch;

/* Whether a frame differs from the one before by clearly more than any other has. */
bool sd_jump_watch_add(sd_jump_watch* watch, const double* values, size_t count);

typedef enum sd_point_change {
  SD_POINTS_SAME,
  SD_POINTS_MOVED,
  SD_POINTS_RENUMBERED
} sd_point_change;

/* `points` are those of a later frame than the data set's. */
sd_point_change sd_points_compare(const sd_dataset* first, const double* points);
