/* A driven spiral turns as fast as its driver, so periods do not tell the two apart. The direction
 * of the waves does. They run down the gradient of the phase: away from a source on all sides, and
 * past a driven spiral, in on one side and out on the other. So this takes the mean cosine between
 * the waves and the outward direction, over a ring round the spiral. */
#include "simulation/tips/entrainment.h"

/* In wavelengths. Nearer to its centre, a spiral's waves run round it more than away from it. */
static const double ring_start = 0.15;
/* In wavelengths. A source that has a rival nearby still commands the tissue up to here. */
static const double ring_end = 0.35;
/* In wavelengths: room for the stencil of a gradient, beyond the ring. */
static const double stencil_room = 0.12;
/* The mean cosine is 0.7 to 0.9 round a source, and about 0 in waves that pass. */
static const double least_outflow = 0.3;
/* Enough to find that mean to 0.07. */
enum { SAMPLES = 100 };

enum { ACTIVATOR, RECOVERY, DISTANCE, FIELDS };

static sd_status measure_distance(const sd_metric* metric, sd_place centre, const sd_loop* hole,
                                  double limit, sd_report* report, double* distance) {
  const sd_progress_range progress = {report, 0, 0};
  if (!hole)
    return metric->geometry->distance_from(metric, centre, limit, progress, distance);
  for (size_t node = 0; node < metric->surface->node_count; node++)
    distance[node] = INFINITY;
  for (int k = 0; k < hole->count; k++)
    distance[hole->nodes[k]] = 0;
  return metric->geometry->march(metric, limit, progress, distance);
}

/* The two fields are less their tip levels, and the phase is their angle. NaN where it has no
 * gradient. */
static double outward_cosine(const sd_metric* metric, const double* const* fields, size_t node) {
  sd_gradients gradients;
  metric->geometry->gradients(metric, node, fields, FIELDS, false, &gradients);
  const double* outward = gradients.of[DISTANCE];
  double wave[2];
  for (int axis = 0; axis < 2; axis++)
    wave[axis] = fields[RECOVERY][node] * gradients.of[ACTIVATOR][axis] -
                 fields[ACTIVATOR][node] * gradients.of[RECOVERY][axis];
  return (wave[0] * outward[0] + wave[1] * outward[1]) /
         (hypot(wave[0], wave[1]) * hypot(outward[0], outward[1]));
}

sd_status sd_spiral_is_driven(const sd_metric* metric, const sd_stepper* stepper, int copy,
                              sd_place centre, const sd_loop* hole, double wavelength,
                              sd_report* report, bool* is_driven) {
  const size_t count = metric->surface->node_count;
  const sd_kinetics* kinetics = &stepper->kinetics;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, float, values, count);
  SD_NEW(report, &scratch, size_t, ring, count);
  double* fields[FIELDS];
  for (int k = 0; k < FIELDS; k++)
    SD_ALLOCATE(report, &scratch, fields[k], count);
  for (int k = ACTIVATOR; k <= RECOVERY; k++) {
    const int sense = k == RECOVERY ? kinetics->recovery_sense : 1;
    sd_stepper_read(stepper, copy, k == RECOVERY ? kinetics->recovery : 0, values);
    for (size_t node = 0; node < count; node++)
      fields[k][node] = sense * (values[node] - kinetics->traits.tip_level[k]);
  }
  const double* distance = fields[DISTANCE];
  SD_CALL(measure_distance(metric, centre, hole, (ring_end + stencil_room) * wavelength, report,
                           fields[DISTANCE]));
  size_t ring_count = 0;
  for (size_t node = 0; node < count; node++)
    if (distance[node] > ring_start * wavelength && distance[node] < ring_end * wavelength)
      ring[ring_count++] = node;
  double sum = 0, total_weight = 0;
  for (size_t k = 0; k < ring_count; k += 1 + ring_count / SAMPLES) {
    const double cosine = outward_cosine(metric, (const double* const*)fields, ring[k]);
    if (isnan(cosine))
      continue;
    const double weight = metric->geometry->node_mass(metric, ring[k]);
    sum += weight * cosine;
    total_weight += weight;
  }
  *is_driven = sum < least_outflow * total_weight;
  return SD_OK;
}
