#include "drift/law/boundary.h"

#include "drift/law/trust.h"
#include "geometry/metric/loops.h"
#include "geometry/metric/metric.h"

/* In reaches: cells that still resolve the kernel, and those that do not. */
static const double fine_cell = 0.15, coarse_cell = 0.3;
/* In reaches and in cells: the least width over which the kernel takes over from the distance. */
static const double handover = 0.2, handover_cells = 2;
/* In cells beyond the edge's range, so that a gradient within it does not see the cut. */
static const double stencil_cells = 3;
/* Within this many cells of an edge, its velocity is held: coarse cells would sample its turns at
 * random, and invent attractors. */
static const double resolved_cells = 2;
/* Of the distance, which has none in a corner: below this, its direction is rounding. */
static const double least_slope = 0.1;
/* As strong as this many straight edges, at most: the end of a slot has three. */
static const double most_edges = 3;
/* Of a component's area: even the longest rim is a hole if its squared length is less. */
static const double largest_lone_hole = 0.5;

sd_status sd_boundary_prepare(const sd_metric* metric, const sd_edge_response* edge,
                              const sd_mobility* mobility, sd_arena* arena,
                              sd_progress_range progress, sd_boundary_law* law) {
  const size_t count = metric->surface->node_count;
  *law = (sd_boundary_law){.edge = edge,
                           .reach = sd_core_reach(mobility),
                           .period = 2 * SD_PI / mobility->omega0,
                           .cell = metric->geometry->typical_cell_size(metric)};
  const double half_step = edge->range / SD_EDGE_STEPS / 2;
  for (int k = SD_EDGE_STEPS - 1; k >= 0; k--) {
    const double complex near = edge->samples[k].velocity, far = edge->samples[k + 1].velocity;
    law->strength[k] = law->strength[k + 1] + half_step * (cabs(near) + cabs(far));
    law->potential[k] = law->potential[k + 1] + half_step * creal(near + far);
  }
  SD_ALLOCATE(progress.report, arena, law->distance, count);
  const double limit = edge->range + stencil_cells * law->cell;
  SD_CALL(sd_metric_distance_to_boundary(metric, limit, progress, law->distance));
  for (size_t node = 0; node < count; node++)
    law->distance[node] = fmin(law->distance[node], limit);
  return SD_OK;
}

/* On cells of side h, a wave of wavenumber k has the eigenvalue k^2 (1 - k^2 h^2 / 16), in the mean
 * over its directions. */
static void transform(const void* context, double k, double values[SD_HEAT_OUTPUTS]) {
  const sd_boundary_law* self = context;
  const double wavenumber = k * (1 + pow(k * self->cell, 2) / 32);
  const double step = self->edge->range / SD_EDGE_STEPS;
  values[0] = values[1] = values[2] = 0;
  for (int j = 0; j < SD_EDGE_STEPS && wavenumber * step < SD_PI; j++)
    values[0] += (j ? 1 : 0.5) * step * cos(wavenumber * j * step) * self->strength[j];
}

sd_status sd_boundary_spread(const sd_metric* metric, const sd_heat_domain* laplacian,
                             const sd_boundary_law* law, sd_progress_range progress,
                             double* strength) {
  SD_SCRATCH(scratch);
  SD_NEW(progress.report, &scratch, double, density, metric->surface->node_count);
  SD_CALL(metric->geometry->rim_density(metric, progress.report, density));
  const sd_kernel kernel = {transform, law, law->edge->range, law->edge->front_width};
  return sd_convolve(laplacian, &kernel, density, SD_HEAT_BUDGET, progress,
                     (double* [SD_HEAT_OUTPUTS]){strength});
}

/* The kernel rings where cells do not resolve it, and close to the edge. There the nearest edge
 * acts alone. */
static double kernel_weight(const sd_boundary_law* self, double distance) {
  const double capture = self->edge->capture;
  const double width = fmax(handover * self->reach, handover_cells * self->cell);
  return sd_smoothstep_down(self->cell / self->reach, fine_cell, coarse_cell) *
         (1 - sd_smoothstep_down(distance, capture, capture + width));
}

sd_share sd_boundary_share(const sd_boundary_law* law, size_t node, sd_chirality chirality,
                           const double strength[2], const double distance[2],
                           double complex by_others) {
  const double d = law->distance[node], capture = law->edge->capture;
  const sd_edge_sample straight = sd_edge_at(law->edge, fmax(d, resolved_cells * law->cell));
  const double complex away = distance[0] + I * distance[1];
  const double weight = kernel_weight(law, d);
  /* Where the straight edge has faded out, what is left of A is truncation. */
  double complex sum = -(strength[0] + I * strength[1]) / (cabs(straight.velocity) + SD_TINY);
  sum /= fmax(1, cabs(sum) / most_edges);
  const double complex velocity = (weight * sum + (1 - weight) * away) *
                                  (chirality > 0 ? straight.velocity : conj(straight.velocity));
  /* A caught spiral is at the edge within a rotation, whatever else moves it. */
  const double blur = fmin(law->cell, capture);
  const double caught = sd_smoothstep_down(d, capture - blur, capture + blur);
  const double complex inwards = -capture / law->period * away / fmax(cabs(away), least_slope);
  const double at = d / law->edge->range * SD_EDGE_STEPS;
  const double* potential = law->potential + sd_min((int)at, SD_EDGE_STEPS - 1);
  return (sd_share){(1 - caught) * velocity + caught * (inwards - by_others),
                    potential[0] +
                        (at - (double)(potential - law->potential)) * (potential[1] - potential[0]),
                    straight.frequency_shift};
}

static bool is_hole(const sd_metric* metric, const sd_loop* loop) {
  if (!loop->is_outlet)
    return true;
  const sd_place place = metric->geometry->place_of_node(metric->surface, loop->nodes[0]);
  return loop->length * loop->length < largest_lone_hole * metric->geometry->area(metric, &place);
}

sd_status sd_boundary_mark_capture(const sd_metric* metric, const sd_boundary_law* law,
                                   sd_report* report, unsigned char* capture) {
  const sd_surface* surface = metric->surface;
  SD_SCRATCH(scratch);
  sd_loops loops;
  SD_CALL(sd_loops_find(metric, NULL, (sd_place){0}, &scratch, report, &loops));
  SD_NEW(report, &scratch, bool, on_hole, surface->whole_node_count);
  for (int number = 0; number < loops.count; number++)
    if (is_hole(metric, &loops.of[number]))
      for (int k = 0; k < loops.of[number].count; k++)
        on_hole[loops.of[number].nodes[k]] = true;
  const ptrdiff_t whole = (ptrdiff_t)surface->whole_node_count;
  for (size_t point = 0; point < surface->point_count; point++) {
    const ptrdiff_t node = surface->geometry->node_of_point(surface, point);
    if (node >= 0 && law->distance[node] < law->edge->capture)
      capture[point] =
          on_hole[(node + surface->node_offset) % whole] ? SD_CAPTURE_PINS : SD_CAPTURE_MEETS;
  }
  return SD_OK;
}
