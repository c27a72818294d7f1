/* The reaction's constants at every node, when parameters vary over the surface. */
#include "simulation/stepping/scheme.h"

static void read_parameters(const sd_parameter_maps* maps, size_t node, sd_kinetics* kinetics) {
  for (int k = 0; k < maps->count; k++)
    kinetics->parameters[maps->parameter[k]] = maps->values[k][node];
}

static sd_status allocate_filled(size_t count, float value, sd_arena* arena, sd_report* report,
                                 float** values) {
  SD_ALLOCATE(report, arena, *values, count);
  for (size_t k = 0; k < count; k++)
    (*values)[k] = value;
  return SD_OK;
}

/* Measuring traits takes too long for every node, so it is done where a map is extreme. Tissue that
 * is not excitable has none, which fmin and fmax pass over. */
sd_traits sd_stepper_bound_traits(const sd_surface* surface, const sd_kinetics* kinetics,
                                  const sd_parameter_maps* maps) {
  sd_traits bounds = kinetics->traits;
  for (int k = 0; k < 2 * maps->count; k++) {
    const double *values = maps->values[k / 2], sense = k % 2 ? 1 : -1;
    size_t best = surface->first_owned;
    for (size_t node = best; node < surface->end_owned; node++)
      best = sense * values[node] < sense * values[best] ? node : best;
    const ptrdiff_t own =
        sd_surface_own_node(surface, sd_surface_least(surface, sense * values[best], best));
    if (own < 0)
      continue;
    sd_kinetics local = *kinetics;
    read_parameters(maps, own, &local);
    sd_kinetics_describe(&local);
    bounds.stiffness = fmax(bounds.stiffness, local.traits.stiffness);
    bounds.front_width = fmin(bounds.front_width, local.traits.front_width);
    bounds.longest_step = fmin(bounds.longest_step, local.traits.longest_step);
  }
  return bounds;
}

sd_status sd_stepper_map_parameters(sd_stepper* self, const sd_parameter_maps* maps,
                                    sd_arena* arena, sd_report* report) {
  const size_t size = (size_t)self->runs.count * self->stride, length = self->runs.length;
  float* varying[SD_MAX_PARAMETERS] = {NULL};
  sd_kinetics local = self->kinetics;
  sd_traits bounds = sd_stepper_bound_traits(self->surface, &local, maps);
  for (size_t node = 0; node < self->surface->node_count; node++) {
    read_parameters(maps, node, &local);
    sd_kinetics_renew_constants(&local);
    bounds.stiffness = fmax(bounds.stiffness, local.traits.stiffness);
    for (int k = 0; k < SD_MAX_PARAMETERS; k++) {
      if ((float)local.traits.constants[k] == self->constants[k])
        continue;
      if (!varying[k])
        SD_CALL(allocate_filled(size, self->constants[k], arena, report, &varying[k]));
      for (size_t at = node * self->copies; at < (node + 1) * self->copies; at++)
        varying[k][at / length * self->stride + at % length] = (float)local.traits.constants[k];
    }
  }
  SD_ALLOCATE(report, arena, self->fields, SD_MAX_PARAMETERS);
  for (int k = 0; k < SD_MAX_PARAMETERS; k++) {
    self->fields[k].step = varying[k] != NULL;
    if (!varying[k])
      SD_CALL(allocate_filled(SD_LANES, self->constants[k], arena, report, &varying[k]));
    self->fields[k].values = varying[k];
  }
  const sd_partners* partners = &self->surface->partners;
  self->kinetics.traits.stiffness = sd_partners_max(partners, bounds.stiffness);
  self->kinetics.traits.front_width = -sd_partners_max(partners, -bounds.front_width);
  if (!isnan(bounds.longest_step))
    self->kinetics.traits.longest_step = -sd_partners_max(partners, -bounds.longest_step);
  return SD_OK;
}
