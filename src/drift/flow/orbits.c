#include "drift/flow/orbits.h"

/* In cells: half the length of a section, and how far beside an orbit its neighbours start. */
static const double half_length = 2, side_step = 1;
/* Of the gap between those, after a lap. Interpolation alone narrows that of neutral orbits by a
 * few percent. */
static const double most_contraction = 0.9;

sd_section sd_section_through(const sd_velocity_field* flow, const sd_particle* particle) {
  const sd_vector along = sd_unit(particle->velocity);
  return (sd_section){.origin = *particle,
                      .along = along,
                      .across =
                          sd_unit(sd_cross(sd_mesh_normal_at(flow->mesh, particle->place), along)),
                      .cell = sd_velocity_field_cell(flow, particle->place.chart)};
}

bool sd_section_watch(sd_section* section, const sd_particle* particle, double* offset) {
  const sd_vector from = section->previous;
  const sd_vector to = sd_subtract(particle->position, section->origin.position);
  const double before = sd_dot(from, section->along), after = sd_dot(to, section->along);
  const double near = half_length * section->cell;
  section->previous = to;
  if (section->has_left && before < 0 && after >= 0) {
    const sd_vector crossing = sd_add(from, before / (before - after), sd_subtract(to, from));
    *offset = sd_dot(crossing, section->across) / section->cell;
    if (sd_norm(crossing) < near)
      return true;
  }
  section->has_left |= sd_norm(to) > near;
  return false;
}

/* The Poincare map, in cells; NaN for a path that does not come back. */
static double return_offset(const sd_velocity_field* flow, sd_section section, double offset,
                            ptrdiff_t most_steps) {
  const sd_vector start = sd_add(section.origin.position, offset * section.cell, section.across);
  sd_particle particle =
      sd_particle_place(flow, sd_mesh_approach(flow->mesh, section.origin.place.chart, start));
  section.has_left = false;
  for (ptrdiff_t steps = 0; steps < most_steps && particle.exit_node < 0; steps++) {
    sd_particle_step(flow, SD_HUGE, &particle);
    if (sd_section_watch(&section, &particle, &offset))
      return offset;
  }
  return NAN;
}

/* An orbit may pass close to where paths part for good, so nearer neighbours are tried too. */
bool sd_orbit_attracts(const sd_velocity_field* flow, const sd_section* section,
                       ptrdiff_t most_steps) {
  enum { TRIES = 3 };
  for (int k = 0; k < TRIES; k++) {
    const double offset = side_step / (1 << k);
    const double left = return_offset(flow, *section, offset, most_steps);
    const double right = return_offset(flow, *section, -offset, most_steps);
    if (fabs(left) < offset && fabs(right) < offset)
      return fabs(left - right) < most_contraction * 2 * offset;
  }
  return false;
}

sd_status sd_orbit_trace(const sd_velocity_field* flow, const sd_section* section,
                         ptrdiff_t most_steps, sd_report* report, sd_list* points) {
  sd_section lap = sd_section_through(flow, &section->origin);
  sd_particle particle = lap.origin;
  sd_orbit_point point = {particle.place, 0};
  for (ptrdiff_t steps = 0; steps < most_steps; steps++) {
    SD_CALL(sd_list_append(points, &point, sizeof point, report));
    const double before = sd_dot(lap.previous, lap.along);
    const double step = sd_particle_step(flow, SD_HUGE, &particle);
    double offset = 0;
    if (sd_section_watch(&lap, &particle, &offset)) {
      point.time += step * before / (before - sd_dot(lap.previous, lap.along));
      break;
    }
    point = (sd_orbit_point){particle.place, point.time + step};
  }
  point.place = lap.origin.place;
  return sd_list_append(points, &point, sizeof point, report);
}
