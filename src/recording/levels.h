/* Which points of a movie have a signal, and its range at each. */
#pragma once

#include "recording/statistics.h"

typedef struct sd_levels {
  size_t point_count;
  bool* is_silent;
  /* The normalised signal at a point is (value - level) * gain, which swings by about 1. */
  double *level, *gain;
  double typical_level;
  double weak_share; /* of the points that vary: those that swing by much less than others do */
} sd_levels;

/* `share` places the level between the lowest and the highest value. */
sd_status sd_levels_find(const sd_statistics* statistics, const sd_dataset* mesh, double share,
                         sd_arena* arena, sd_report* report, sd_levels* levels);

/* For a movie too short for each point to show its range: gives all the range of the whole surface.
 * It changes nothing if the points differ too much for that, as under uneven light. */
sd_status sd_levels_pool(const sd_statistics* statistics, double share, sd_report* report,
                         sd_levels* levels, bool* is_pooled);
