/* The centre of a meandering spiral is its mean over the meander.
 *
 * The centres of single rotations go round that mean, by the same angle each time. So they are
 * fitted, under a Hann window of two such rounds, by a straight drift and that circling, and the
 * drift is kept. The weights are real, so this works in space and in any anisotropy. */
#pragma once

#include "geometry/geometry.h"

/* The angle is in radians, from 0 to pi; 0 stands for no meander. */
typedef struct sd_meander {
  double angle;
} sd_meander;

enum { SD_LONGEST_MEANDER = 24, SD_LONGEST_MEANDER_WINDOW = 2 * SD_LONGEST_MEANDER };

/* Of one among `count` successive centres. The weights add up to 1. */
static inline double sd_hann_weight(int k, int count) {
  return 2 * pow(sin(SD_PI * (k + 1) / (count + 1)), 2) / (count + 1);
}

/* In rotations. It is 1 if nothing is averaged: without meander, or with one of more than
 * SD_LONGEST_MEANDER rotations, whose mean says little of where the spiral is. */
int sd_meander_window(sd_meander meander);

/* From `count` successive centres, at any index among them. */
sd_vector sd_meander_mean(sd_meander meander, const sd_vector* centres, int count, double index);

/* From the centres of one spiral alone. There is none unless they go round evenly. */
sd_meander sd_meander_estimate(const sd_path_point* centres, size_t count);

/* Replaces each centre that is not pinned. They are sorted as by sd_centres_find. Without a
 * surface, the means stay in space. */
sd_status sd_meander_average(sd_meander meander, const sd_surface* surface, sd_path_point* centres,
                             size_t count, sd_report* report);
