/* A flat rectangle with unit diffusivity, on which properties of the kinetics are measured. Its
 * points are its grid coordinates. */
#pragma once

#include "simulation/stepping/stepper.h"
#include "simulation/tips/tips.h"

/* In front widths: the coarsest cell that the high-order scheme still resolves well. */
#define SD_PLANE_CELL 0.9

typedef struct sd_plane {
  sd_arena arena;
  sd_surface* surface;
  sd_metric* metric;
  sd_stepper* stepper;
  sd_tracker tracker;
  float* state; /* at rest to begin with, and not yet loaded */
  double time;
} sd_plane;

/* A plane that is released at the end of its scope. */
#define SD_SCRATCH_PLANE(name) __attribute__((cleanup(sd_plane_release))) sd_plane name = {0}

/* Release it after a failure too. */
sd_status sd_plane_prepare(const sd_kinetics* kinetics, const int size[2], double spacing,
                           sd_progress_range progress, sd_plane* plane);
/* Likewise with a wall and maps, of which either may be NULL. */
sd_status sd_plane_prepare_uneven(const sd_kinetics* kinetics, const int size[2], double spacing,
                                  const sd_wall* wall, const sd_parameter_maps* maps,
                                  sd_progress_range progress, sd_plane* plane);
void sd_plane_release(sd_plane* plane);

/* The spacing for a spiral. The front of an ionic model would need far finer cells than any tissue
 * is given, so it gets those of a good atrial mesh. */
static inline double sd_plane_spacing(const sd_kinetics* kinetics) {
  const double ionic_cell = 1.3;
  return (sd_kinetics_is_ionic(kinetics) ? ionic_cell : SD_PLANE_CELL) *
         kinetics->traits.front_width;
}

/* Loads the state that the stepper has, moved so that what was at `shift` is at the first node.
 * Tips are forgotten. */
void sd_plane_shift(sd_plane* plane, const int shift[2]);
bool sd_plane_is_excited(const sd_plane* plane);

/* Takes whole steps for at least `time`, and looks for tips. */
sd_status sd_plane_advance(sd_plane* plane, sd_team* team, double time, sd_report* report);
