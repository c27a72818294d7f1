#include "simulation/start/start.h"

#include "geometry/metric/mistakes.h"
#include "simulation/start/cell.h"
#include "simulation/start/scale.h"

/* On a suggested distance, for the fibres may turn on the way. */
static const double advice_margin = 1.2;

/* In spacings of the planar spiral: how far the geodesics of a coarsened mesh are those of its
 * original. With less, it misses more of the original's ends; more gains none. */
static const double original_reach = 30;
/* Likewise, where only the odds of the ends matter. It holds the core, and takes a sixth of the
 * time. */
static const double original_reach_for_fates = 12;

/* In front widths. Without a planar spiral, the period and wavelength are those of Barkley's. */
static const double first_back = 6, first_front = 20, first_disc = 10, usual_wavelength = 54,
                    usual_period = 98;
/* How far a given state may lie beyond the swings of the activator and the recovery variable, in
 * those swings, and how far any other from rest. An inhibitor overshoots the level that ends
 * excitation widely. */
static const double widest_state[2] = {3, 10}, largest_state = 1e3;

typedef struct setting {
  const sd_metric* metric;
  const sd_kinetics* kinetics;
  const sd_run* run;
  sd_place centre; /* nearest to the run's start */
  size_t count;
  float* state;
} setting;

static sd_status require_run(const sd_run* run, sd_report* report) {
  SD_CALL(sd_require_chirality(report, run->chirality));
  SD_REQUIRE(
      report, (unsigned)run->initiation <= SD_INITIATION_PACED,
      "Initiation %d does not exist. Choose Spiral (0), S1-S2 (1), Input Arrays (2) or Paced (3).",
      (int)run->initiation);
  SD_REQUIRE(report, sd_norm(sd_load(run->start)) < SD_HUGE,
             "StartPoint is not finite. Set it to a point near the surface.");
  SD_REQUIRE_POINTERS(report, run->initiation != SD_INITIATION_STATE || run->state);
  if (run->initiation != SD_INITIATION_S1_S2 && run->initiation != SD_INITIATION_PACED)
    return SD_OK;
  SD_REQUIRE(report, sd_norm(sd_load(run->first_stimulus)) < SD_HUGE,
             "S1Point is not finite. Set it to a point near the surface.");
  SD_REQUIRE(report,
             run->second_time >= 0 && run->second_radius >= 0 &&
                 isfinite(run->second_time + run->second_radius),
             "S2Time is %g and S2Radius %g. Set each above 0, or to 0 to have it chosen.",
             run->second_time, run->second_radius);
  return SD_OK;
}

/* A layer that lines join to the start's gets the same wave. */
static void carry_across_junctions(const sd_metric* metric, double* radius, double* angle) {
  for (size_t k = 0; k < 2 * metric->junction_count && metric->junction_conductivity > 0; k++) {
    const int from = metric->junctions[k / 2].nodes[k % 2];
    const int to = metric->junctions[k / 2].nodes[1 - k % 2];
    if (isfinite(radius[from]) && !isfinite(radius[to])) {
      radius[to] = radius[from];
      angle[to] = angle[from];
    }
  }
}

/* The polar angle of the tissue's centroid. The surface must be whole. */
static double find_bulk_angle(const sd_metric* metric, const double* radius, const double* angle) {
  double x = 0, y = 0;
  for (size_t node = 0; node < metric->surface->node_count; node++) {
    if (!isfinite(radius[node]))
      continue;
    const double moment = metric->geometry->node_mass(metric, node) * radius[node];
    x += moment * cos(angle[node]);
    y += moment * sin(angle[node]);
  }
  return atan2(y, x);
}

/* Other components of the surface stay at rest. */
static sd_status lay_spiral(const setting* self, const sd_planar_spiral* spiral,
                            sd_start_phase phase, sd_progress_range progress, sd_start* start) {
  SD_SCRATCH(scratch);
  SD_NEW(progress.report, &scratch, double, radius, self->count);
  SD_NEW(progress.report, &scratch, double, angle, self->count);
  const double reach = start->is_for_fates ? original_reach_for_fates : original_reach;
  SD_CALL(self->metric->geometry->polar_coordinates(self->metric, &start->loops, self->centre,
                                                    spiral->spacing, reach * spiral->spacing,
                                                    progress, radius, angle));
  carry_across_junctions(self->metric, radius, angle);
  const int chirality = self->run->chirality;
  start->phase = phase.angle;
  if (phase.is_from_tissue)
    start->phase += chirality * find_bulk_angle(self->metric, radius, angle);
#pragma omp parallel for
  for (size_t node = 0; node < self->count; node++) {
    if (!isfinite(radius[node]))
      continue;
    double values[SD_MAX_VARIABLES];
    sd_planar_spiral_sample(spiral, radius[node], chirality * angle[node] - start->phase, values);
    for (int k = 0; k < spiral->variable_count; k++)
      self->state[k * self->count + node] = (float)values[k];
  }
  return SD_OK;
}

/* A short pulse starts as a ring, with a back as well as a front. An excited disc would stay
 * excited for ever in a bistable medium, such as Barkley's with the paper's parameters. Gives the
 * radius, and the distances from the stimulus. */
static sd_status lay_first_stimulus(const setting* self, sd_arena* arena,
                                    sd_progress_range progress, double* distance, double* radius,
                                    sd_stimulus* first) {
  const sd_metric* metric = self->metric;
  const double width = self->kinetics->traits.front_width, back = first_back * width;
  const bool is_ring = !sd_cell_has_long_pulse(self->kinetics);
  *radius = (is_ring ? first_front : first_disc) * width;
  SD_CALL(metric->geometry->distance_from(
      metric, metric->geometry->locate(metric->surface, sd_load(self->run->first_stimulus)),
      INFINITY, progress, distance));
  *first = (sd_stimulus){0};
  SD_ALLOCATE(progress.report, arena, first->reached, self->count);
  SD_ALLOCATE(progress.report, arena, first->recovery, self->count);
  for (size_t node = 0; node < self->count; node++) {
    first->reached[node] = distance[node] <= *radius && (!is_ring || distance[node] > back);
    if (is_ring)
      first->recovery[node] =
          (float)(sd_clamp((*radius - distance[node]) / (*radius - back), 0, 1) *
                  sd_kinetics_recovery_swing(self->kinetics));
    sd_stimulus_apply(first, self->kinetics, node, &self->state[node],
                      &self->state[self->kinetics->recovery * self->count + node]);
  }
  return SD_OK;
}

static sd_status lay_beat(const setting* self, sd_arena* arena, sd_progress_range progress,
                          sd_stimulus* beat) {
  SD_SCRATCH(scratch);
  SD_NEW(progress.report, &scratch, double, distance, self->count);
  double radius = 0;
  return lay_first_stimulus(self, arena, progress, distance, &radius, beat);
}

static sd_status lay_stimuli(const setting* self, double wavelength, sd_arena* arena,
                             sd_progress_range progress, sd_stimulus* second) {
  const sd_metric* metric = self->metric;
  const double radius =
      self->run->second_radius > 0
          ? self->run->second_radius / (metric->length_unit * sqrt(metric->transverse))
          : wavelength / 3;
  if (radius < metric->geometry->cell_size(metric, self->centre))
    sd_report_warning(progress.report,
                      "S2Radius is %g, which is less than a cell, so the second stimulus starts no "
                      "wave. Give it in the unit of the coordinates.",
                      self->run->second_radius);
  SD_SCRATCH(scratch);
  SD_NEW(progress.report, &scratch, double, from_first, self->count);
  SD_NEW(progress.report, &scratch, double, from_second, self->count);
  double first = 0;
  SD_CALL(lay_first_stimulus(self, &scratch, sd_progress_item(progress, 0, 2), from_first, &first,
                             &(sd_stimulus){0}));
  SD_CALL(metric->geometry->distance_from(metric, self->centre, radius,
                                          sd_progress_item(progress, 1, 2), from_second));
  *second =
      (sd_stimulus){.time = self->run->second_time / metric->time_unit, .tick = -1, .count = 1};
  SD_ALLOCATE(progress.report, arena, second->reached, self->count);
  for (size_t node = 0; node < self->count; node++)
    second->reached[node] = from_second[node] <= radius;
  const sd_surface* surface = metric->surface;
  size_t nearest = surface->first_owned;
  for (size_t node = nearest; node < surface->end_owned; node++)
    nearest = from_second[node] < from_second[nearest] ? node : nearest;
  second->centre =
      sd_surface_own_node(surface, sd_surface_least(surface, from_second[nearest], nearest));
  const double apart =
      sd_partners_max(&surface->partners, second->centre < 0 ? 0 : from_first[second->centre]);
  SD_REQUIRE(progress.report, isfinite(apart),
             "S1Point and StartPoint lie on pieces of the surface that no wave can pass between. "
             "Move one of them.");
  SD_REQUIRE(progress.report, second->time > 0 || apart > first,
             "StartPoint lies within the first stimulus, so no wave will cross it. Move it or "
             "S1Point, to at least %.3g apart.",
             advice_margin * first * metric->length_unit *
                 sqrt(fmax(metric->longitudinal, metric->transverse)));
  return SD_OK;
}

/* A state in millivolts is the usual cause. Only two variables have a known swing. */
static sd_status require_range(const setting* self, int variable, const double* values,
                               sd_report* report) {
  const sd_partners* partners = &self->metric->surface->partners;
  const sd_traits* traits = &self->kinetics->traits;
  double low = INFINITY, high = -INFINITY;
  for (size_t node = 0; node < self->count; node++) {
    low = fmin(low, values[node]);
    high = fmax(high, values[node]);
  }
  low = -sd_partners_max(partners, -low);
  high = sd_partners_max(partners, high);
  const bool is_recovery = variable == self->kinetics->recovery;
  const double rest = traits->rest[variable];
  const double top = variable == 0 ? traits->excited : (is_recovery ? traits->refractory : rest);
  const double margin =
      variable == 0 || is_recovery ? widest_state[is_recovery] * fabs(top - rest) : largest_state;
  SD_REQUIRE(
      report, low > fmin(rest, top) - margin && high < fmax(rest, top) + margin,
      "The array \"%s\" runs from %.3g to %.3g, but these kinetics need about %.2g to %.2g. If "
      "it is in millivolts or other units, rescale it with the Calculator; or set Initiation "
      "to Spiral.",
      sd_kinetics_variable_name(self->kinetics, variable), low, high, rest, top);
  return SD_OK;
}

static sd_status copy_state(const setting* self, sd_report* report) {
  const sd_surface* surface = self->metric->surface;
  const size_t points = sd_surface_point_count(surface);
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, double, on_nodes, self->count);
  for (int k = 0; k < self->kinetics->variable_count; k++) {
    const char* name = sd_kinetics_variable_name(self->kinetics, k);
    const double* given = self->run->state + k * points;
    SD_CALL(sd_surface_require_finite(surface, name, false, 1, given, report));
    surface->geometry->gather(surface, 1, given, on_nodes);
    for (size_t node = 0; node < self->count; node++)
      on_nodes[node] -= sd_kinetics_variables(self->kinetics)[k].origin;
    SD_CALL(require_range(self, k, on_nodes, report));
    for (size_t node = 0; node < self->count; node++)
      self->state[k * self->count + node] = (float)on_nodes[node];
  }
  return SD_OK;
}

sd_status sd_start_check(const sd_metric* metric, const sd_kinetics* kinetics, const sd_run* run,
                         const sd_place* place, sd_planar_cache* planar, sd_progress_range progress,
                         sd_wave_scales* scales) {
  SD_CALL(require_run(run, progress.report));
  SD_CALL(sd_kinetics_require_excitable(kinetics, progress.report));
  const double width = kinetics->traits.front_width;
  SD_CALL(sd_scale_check_cells(metric, kinetics, run->scheme, place, progress.report));
  const bool is_long = sd_cell_has_long_pulse(kinetics);
  const double period = is_long ? sd_cell_pulse_duration(kinetics) : usual_period * width * width;
  *scales = (sd_wave_scales){period, period * usual_wavelength / (usual_period * width), 0, {0}};
  const bool is_paced = run->initiation == SD_INITIATION_PACED;
  const sd_status grown =
      is_paced ? SD_ERROR_NO_SPIRAL : sd_planar_cache_fill(planar, kinetics, progress);
  if (run->initiation == SD_INITIATION_SPIRAL || grown != SD_ERROR_NO_SPIRAL)
    SD_CALL(grown);
  if (grown == SD_OK)
    *scales =
        (sd_wave_scales){planar->spiral.period, sd_planar_spiral_wavelength(&planar->spiral, width),
                         0, planar->spiral.meander};
  scales->tip_reach = is_long ? sd_tip_reach(scales->wavelength) : 0;
  SD_CALL(sd_stepper_require_size(metric->surface, progress.report));
  if (place)
    SD_CALL(sd_scale_check_room(metric, width, scales->wavelength, place, progress.report));
  sd_warn_of_double_skin(metric->surface, progress.report);
  return SD_OK;
}

sd_status sd_start_prepare(const sd_metric* metric, const sd_kinetics* kinetics, const sd_run* run,
                           sd_start_phase phase, const sd_planar_spiral* spiral, double wavelength,
                           sd_arena* arena, sd_progress_range progress, float* state,
                           sd_start* start) {
  const setting self = {metric,
                        kinetics,
                        run,
                        metric->geometry->locate(metric->surface, sd_load(run->start)),
                        metric->surface->node_count,
                        state};
  start->initiation = run->initiation;
  const bool has_spiral = run->initiation == SD_INITIATION_SPIRAL;
  SD_CALL(sd_loops_find(metric, has_spiral ? run->start : NULL, self.centre, arena, progress.report,
                        &start->loops));
  for (int k = 0; k < kinetics->variable_count; k++)
    for (size_t node = 0; node < self.count; node++)
      state[k * self.count + node] = (float)kinetics->traits.rest[k];
  if (run->initiation == SD_INITIATION_S1_S2)
    return lay_stimuli(&self, wavelength, arena, progress, &start->later);
  if (run->initiation == SD_INITIATION_PACED)
    return lay_beat(&self, arena, progress, &start->later);
  return has_spiral ? lay_spiral(&self, spiral, phase, progress, start)
                    : copy_state(&self, progress.report);
}
