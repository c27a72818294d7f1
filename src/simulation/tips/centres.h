/* Centres and periods from whole rotations of a tip.
 *
 * A rotation ends when the front at the tip points the same way again. That needs no loop in the
 * tip's path, so it works for a core smaller than a cell and in any anisotropy. The centre is the
 * tip's Karcher mean over the rotation. That of a pinned
 * spiral lies in its hole. */
#pragma once

#include "simulation/tips/tips.h"

typedef struct sd_centre {
  sd_path_point point;
  sd_place place; /* of the tip, if that is pinned */
} sd_centre;

/* How far a growing path has been read. Zero it to begin with. */
typedef struct sd_rotation_count {
  int passages; /* of the front through the direction that ends a rotation */
  double time;  /* of the last */
  size_t sample;
  bool is_sparse; /* whether a turn has only a few samples, or noisy ones */
} sd_rotation_count;

/* The centre of the next rotation of one tip. Its period is 0 if the path ends first. Without a
 * metric it is the mean in space. */
sd_status sd_centre_find_next(const sd_metric* metric, const sd_tip* path, size_t count,
                              sd_rotation_count* rotations, sd_report* report, sd_centre* centre);

/* Appends an sd_path_point for each whole rotation in `tips`, sorted as by sd_tracker_sort. */
sd_status sd_centres_find(const sd_metric* metric, const sd_tip* tips, size_t count,
                          sd_report* report, sd_list* centres);
