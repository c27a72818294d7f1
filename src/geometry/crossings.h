/* Where two fields both cross their levels. */
#pragma once

#include "geometry/geometry.h"

/* A field beyond this has blown up: it is far from any model's range, and from overflow. */
#define SD_BLOWN_UP 1e6F

/* Values at the nodes. They lie in runs of `run` nodes, `stride` apart, so that the rows of a grid
 * can be padded. A run is a row of a grid, or all the nodes of a mesh. */
struct sd_field_pair {
  const float* values[2];
  size_t run, stride;
  float level[2];
};

/* Less its level. */
static inline double sd_field_pair_at(const sd_field_pair* fields, int which, size_t node) {
  return (double)fields->values[which][node / fields->run * fields->stride + node % fields->run] -
         fields->level[which];
}

/* The angle of both fields, less their levels, from -pi to pi. */
static inline float sd_phase(float first, float second) {
  const float below_pi = 3.1415925F; /* the nearest float lies above */
  return (float)sd_clamp(atan2f(second, first), -below_pi, below_pi);
}

struct sd_crossing {
  sd_place place;
  sd_vector gradient; /* of the first field, in a form that only the geometry reads */
  int chirality;      /* 1 if the angle of the pair falls counterclockwise round it, else -1 */
  int hole;           /* the loop that the angle winds round, counted from 1; 0 for a point */
  double phase;       /* of a hole: the mean of that angle along the rim */
};

/* From both fields, less their levels, at the corners of a counterclockwise triangle: the chirality
 * of the crossing in it, or 0, and where it lies as weights of the corners. */
int sd_crossing_in_triangle(double corner[3][2], double weights[3]);
