/* Tangent planes: carrying vectors between them, and lines, whose sign means nothing. */
#pragma once

#include "base/vector.h"

#include <stdbool.h>

/* Keeps transport between opposite normals finite. */
static const double sd_least_alignment = 1e-12;
/* Of a vector's length: a smaller tangential part is the rounding of a text file. */
static const double sd_least_tangential = 1e-5;

static inline sd_vector sd_tangential(sd_vector vector, sd_vector normal) {
  return sd_add(vector, -sd_dot(vector, normal), normal);
}

/* Orthonormal and counterclockwise about the normal. The first follows the x axis where it can. */
static inline void sd_tangent_axes(sd_vector normal, sd_vector axes[2]) {
  const sd_vector guide = fabs(normal.x) < 0.9 ? (sd_vector){1, 0, 0} : (sd_vector){0, 1, 0};
  axes[0] = sd_unit(sd_tangential(guide, normal));
  axes[1] = sd_cross(normal, axes[0]);
}

/* A tangent vector, turned by the least rotation that takes one unit normal to another. */
static inline sd_vector sd_parallel_transport(sd_vector vector, sd_vector from, sd_vector to) {
  return sd_add(vector, -sd_dot(vector, to) / fmax(1 + sd_dot(from, to), sd_least_alignment),
                sd_add(from, 1, to));
}

/* From a to b, counterclockwise about the normal. */
static inline double sd_angle_about(sd_vector normal, sd_vector a, sd_vector b) {
  return atan2(sd_dot(normal, sd_cross(a, b)), sd_dot(a, b));
}

/* The signed area between three unit vectors, which is also how far a vector turns when it is
 * carried round them. */
static inline double sd_spherical_area(sd_vector a, sd_vector b, sd_vector c) {
  return 2 * atan2(sd_dot(a, sd_cross(sd_subtract(b, a), sd_subtract(c, a))),
                   1 + sd_dot(a, b) + sd_dot(b, c) + sd_dot(c, a));
}

/* Unit vectors that agree as well as this cannot wind round a cell, and need no closer look. */
#define SD_ALIGNED_COSINE 0.9

/* The corner of a polygon that a singularity within it lies nearest: the one whose line differs
 * most from those beside it. */
static inline int sd_singular_corner(int corners, const sd_vector* lines) {
  int nearest = 0;
  double least = INFINITY;
  for (int k = 0; k < corners; k++) {
    const double alignment = fabs(sd_dot(lines[k], lines[(k + 1) % corners])) +
                             fabs(sd_dot(lines[k], lines[(k + corners - 1) % corners]));
    nearest = alignment < least ? k : nearest;
    least = fmin(least, alignment);
  }
  return nearest;
}

/* How often tangent vectors (symmetry 1) or lines (symmetry 2) at the corners of a polygon turn
 * round it. None may be zero. */
static inline double sd_winding(int corners, const sd_vector* normals, const sd_vector* vectors,
                                int symmetry) {
  double turn = 0;
  for (int k = 0; k < corners; k++) {
    const int next = (k + 1) % corners;
    /* Measured in a fixed direction, so that both sides of an edge break a tie alike. */
    const sd_vector key = sd_subtract(vectors[next], vectors[k]);
    const bool forward = key.x != 0 ? key.x > 0 : (key.y != 0 ? key.y > 0 : key.z > 0);
    const int a = forward ? k : next, b = forward ? next : k;
    const double angle = sd_angle_about(
        normals[b], sd_parallel_transport(vectors[a], normals[a], normals[b]), vectors[b]);
    turn += (forward ? 1 : -1) * remainder(angle, 2 * SD_PI / symmetry);
    if (k > 0 && next > 0)
      turn += sd_spherical_area(normals[0], normals[k], normals[next]);
  }
  return round(symmetry * turn / (2 * SD_PI)) / symmetry;
}

/* A line is a unit vector, or zero where there is none. */
static inline bool sd_line_is_set(sd_vector line) {
  return sd_dot(line, line) > 0;
}

/* Dividing by the largest component cannot overflow, and gives e and -e the same bits. */
static inline sd_vector sd_line_project(sd_vector fiber, sd_vector normal) {
  double largest = fabs(fiber.x) >= fabs(fiber.y) ? fiber.x : fiber.y;
  largest = fabs(largest) >= fabs(fiber.z) ? largest : fiber.z;
  if (largest == 0)
    return fiber;
  fiber = (sd_vector){fiber.x / largest, fiber.y / largest, fiber.z / largest};
  const sd_vector tangential = sd_tangential(fiber, normal);
  return sd_scale(sd_norm(tangential) > sd_least_tangential * sd_norm(fiber), sd_unit(tangential));
}

/* A line at the angle a to the first axis as (cos 2a, sin 2a), in which lines can be averaged. */
typedef struct sd_double_angle {
  double c, s;
} sd_double_angle;

static inline sd_double_angle sd_double_angle_add(sd_double_angle sum, double weight,
                                                  const sd_vector axes[2], sd_vector line) {
  const double x = sd_dot(line, axes[0]), y = sd_dot(line, axes[1]);
  return (sd_double_angle){sum.c + weight * (x * x - y * y), sum.s + weight * 2 * x * y};
}

static inline sd_vector sd_double_angle_line(sd_double_angle doubled, const sd_vector axes[2]) {
  const double angle = atan2(doubled.s, doubled.c) / 2;
  return sd_add(sd_scale(cos(angle), axes[0]), sin(angle), axes[1]);
}
