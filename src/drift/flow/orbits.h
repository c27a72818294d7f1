/* Limit cycles of a velocity on a mesh, by their Poincare maps. */
#pragma once

#include "drift/flow/particle.h"

/* A short line across the flow, and a path that may come back through it. */
typedef struct sd_section {
  sd_particle origin;
  sd_vector along, across; /* unit vectors: with the flow, and in the section */
  double cell;
  sd_vector previous; /* of the path, from the origin */
  bool has_left;
} sd_section;

sd_section sd_section_through(const sd_velocity_field* flow, const sd_particle* particle);
/* Whether the path's last step came back through the section; and then where, in cells. */
bool sd_section_watch(sd_section* section, const sd_particle* particle, double* offset);

/* Whether the paths on both sides of the origin close in on it within one lap of `most_steps`. */
bool sd_orbit_attracts(const sd_velocity_field* flow, const sd_section* section,
                       ptrdiff_t most_steps);

typedef struct sd_orbit_point {
  sd_place place;
  double time;
} sd_orbit_point;

/* Appends one lap from the origin, which ends where it starts. */
sd_status sd_orbit_trace(const sd_velocity_field* flow, const sd_section* section,
                         ptrdiff_t most_steps, sd_report* report, sd_list* points);
