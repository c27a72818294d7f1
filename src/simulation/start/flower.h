/* The flower that the tip of a meandering spiral draws on a plane. */
#pragma once

#include "simulation/start/tip_path.h"
#include "simulation/tips/meander.h"

typedef enum sd_motion {
  SD_MOTION_RIGID,
  SD_MOTION_SETTLING, /* towards rigid rotation, or too close to it to tell */
  SD_MOTION_MEANDER,
  SD_MOTION_BREAKUP,
  SD_MOTION_LOST
} sd_motion;

/* Only the motion is known of a spiral that broke up or was lost. Lengths are in cells of the
 * plane as it is left. */
typedef struct sd_flower {
  sd_motion motion;
  sd_meander meander;
  double period;
  double complex centre, last_centre; /* the mean over the meander, and over the last rotation */
  double radius;                      /* from the first to the tip at its farthest */
} sd_flower;

/* Follows the spiral that the plane holds for a dozen rotations of about that period, and moves
 * the plane along with it. */
sd_status sd_flower_measure(sd_plane* plane, double period, double spacing,
                            sd_progress_range progress, sd_flower* flower);
