/* How far the front at a tip has turned.
 *
 * The angle is taken from a direction that is anchored for a whole turn and then carried in
 * parallel to the next anchor. Carrying it round the tip's own loop instead would add the curvature
 * inside that loop to every turn, which is as large as the effect of curvature on the period. */
#pragma once

#include "simulation/tips/tips.h"

typedef struct sd_front {
  sd_tip tip;
  sd_reference reference;
  double reference_angle;
  double phase; /* of its crossing, if that is pinned */
} sd_front;

/* `before` is NULL for a new tip. The turn since then is taken to lie within pi of `expected`.
 * Parallel transport takes the slope of the metric over `distance`. */
sd_front sd_front_follow(const sd_metric* metric, const sd_front* before,
                         const sd_crossing* crossing, double expected, double distance);
