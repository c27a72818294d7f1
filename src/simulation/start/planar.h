/* The counterclockwise spiral on a plane with unit diffusivity, from a short simulation. It seeds
 * simulations on surfaces and is the first guess for the response functions. */
#pragma once

#include "geometry/grid/grid.h"
#include "simulation/start/flower.h"

typedef struct sd_planar_spiral {
  sd_grid grid;
  int variable_count;
  double* field; /* all variables of a node together */
  double spacing;
  double centre[2];  /* in grid coordinates */
  double reach;      /* radius up to which the field is used */
  double wavenumber; /* of the Archimedean spiral that continues it */
  double period;
  sd_motion motion; /* of one that breaks up, the field is the paced cycle that it started as */
  sd_meander meander;
  double core_radius; /* of the tip's path round its mean */
  /* From the centre to the mean over the meander, if that lies too far out to be the centre. */
  double complex mean_offset;
  bool is_sharp; /* whether cubics would overshoot between the nodes */
} sd_planar_spiral;

/* The field is allocated in `arena`. SD_ERROR_NO_SPIRAL if the kinetics sustain none. */
sd_status sd_planar_spiral_grow(const sd_kinetics* kinetics, sd_arena* arena,
                                sd_progress_range progress, sd_planar_spiral* spiral);

/* In model lengths. One that is measured far outside the usual is an artefact, and is limited. */
double sd_planar_spiral_wavelength(const sd_planar_spiral* spiral, double front_width);

/* How far the tip may go between two looks: along a line of block it is as fast as the wave. */
static inline double sd_tip_reach(double wavelength) {
  return wavelength / 8;
}

sd_status sd_planar_spiral_copy(const sd_planar_spiral* spiral, sd_arena* arena, sd_report* report,
                                sd_planar_spiral* copy);

/* All variables at any distance from the centre. */
void sd_planar_spiral_sample(const sd_planar_spiral* spiral, double radius, double angle,
                             double* state);
