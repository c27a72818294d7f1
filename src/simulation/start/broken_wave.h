/* A broken wave that curls up into a spiral on a square, for kinetics with a short pulse. */
#pragma once

#include "simulation/start/tip_path.h"

/* Cells a side: the first holds the paper's spirals, and the last takes tens of seconds. */
enum { SD_FIRST_PLANE = 144, SD_LAST_PLANE = 576 };

typedef enum sd_wave_outcome {
  SD_WAVE_GROWING,
  SD_WAVE_GROWN,
  SD_WAVE_DIED,
  SD_WAVE_TOO_SMALL, /* the square is */
  SD_WAVE_STRAIGHT
} sd_wave_outcome;

/* Its last rotation, if it has grown. Lengths are in cells. */
typedef struct sd_broken_wave {
  sd_wave_outcome outcome;
  double complex centre;
  double period, core_radius;
  double last_step; /* of the centre */
  bool is_steady;
} sd_broken_wave;

/* The plane must be at rest. It keeps the last state. */
sd_status sd_broken_wave_curl(sd_plane* plane, sd_progress_range progress, sd_broken_wave* wave);
