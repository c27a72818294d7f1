/* The path of the one counterclockwise spiral on a plane. It goes on where the tracker's would end:
 * when the tip gives way to one of a new pair, and when the plane is shifted. */
#pragma once

#include "simulation/start/plane.h"

#include <complex.h>

/* Zero it and set the first two. Places are x + i y, in cells of the plane before any shift. */
typedef struct sd_tip_path {
  double period;        /* roughly */
  double complex place; /* where the tip is, or is to be looked for */
  double complex origin;
  sd_list tips; /* an sd_tip for each look that found one */
  int id;       /* in the tracker, plus 1 */
  double angle_offset;
  double last_seen, last_alone; /* the times at which there was a tip, and no other */
} sd_tip_path;

static inline double complex sd_planar_place(const double position[3]) {
  return position[0] + I * position[1];
}

static inline double complex sd_tip_place(const sd_tip* tip) {
  return tip->position.x + I * tip->position.y;
}

/* After the tracker has seen a frame. The tracker keeps no older tips. */
sd_status sd_tip_path_extend(sd_tip_path* path, sd_plane* plane, sd_report* report);

/* Shifts the plane by whole cells, so that a place comes to its middle. */
sd_status sd_tip_path_recentre(sd_tip_path* path, sd_plane* plane, double complex place,
                               sd_report* report);

bool sd_tip_path_is_lost(const sd_tip_path* path, const sd_plane* plane);
bool sd_tip_path_is_crowded(const sd_tip_path* path, const sd_plane* plane);
