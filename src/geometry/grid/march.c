/* Geodesic distance by fast marching over the eight triangles around each node. */
#include "base/order.h"
#include "geometry/grid/metric.h"

#include <string.h>

/* Relative: a smaller gain is rounding, and would keep the processes marching for ever. */
static const double least_gain = 1e-13;

/* The shortest way to the origin through the segment between neighbours a and b, along which the
 * distance is linear. Infinity if that way leads through an end, or arrives before the front has
 * passed both: then the result does not depend on the order in which nodes are settled. */
static double through_segment(sd_tensor g, const int* a, double at_a, const int* b, double at_b) {
  const double start[2] = {a[0], a[1]}, edge[2] = {b[0] - a[0], b[1] - a[1]};
  const double length2 = sd_tensor_dot(g, edge, edge), rise = at_b - at_a;
  if (rise * rise >= length2)
    return INFINITY;
  const double foot = -sd_tensor_dot(g, start, edge) / length2;
  const double height2 = sd_tensor_determinant(g) / length2; /* the triangle is half a cell */
  const double slant = sqrt(height2 / (1 - rise * rise / length2));
  const double s = foot - rise * slant / length2;
  const double arrival = at_a + s * rise + slant;
  return s > 0 && s < 1 && arrival >= fmax(at_a, at_b) ? arrival : INFINITY;
}

/* The distance at (i, j) by way of its neighbour k, which has just been settled. */
static double arrive(const sd_grid_metric* metric, const double* distance, const bool* settled,
                     int i, int j, int k) {
  const sd_grid* grid = &metric->surface->grid;
  const int* from = sd_neighbours[k];
  const size_t source = sd_grid_wrap_node(grid, i + from[0], j + from[1]);
  const sd_tensor a = sd_coefficients_metric(&metric->coefficients[sd_grid_node(grid, i, j)]);
  const sd_tensor b = sd_coefficients_metric(&metric->coefficients[source]);
  const sd_tensor g = {(a.ii + b.ii) / 2, (a.ij + b.ij) / 2, (a.jj + b.jj) / 2};
  const double step[2] = {from[0], from[1]};
  const double known = distance[source];
  double best = known + sqrt(sd_tensor_dot(g, step, step));
  for (int side = 1; side < 8; side += 6) {
    const int* beside = sd_neighbours[(k + side) % 8];
    const size_t node = sd_grid_wrap_node(grid, i + beside[0], j + beside[1]);
    if (sd_grid_contains(grid, i + beside[0], j + beside[1]) && settled[node])
      best = fmin(best, through_segment(g, from, known, beside, distance[node]));
  }
  return best;
}

static sd_status march_rows(const sd_grid_metric* metric, double limit, sd_progress_range progress,
                            double* distance) {
  const sd_grid* grid = &metric->surface->grid;
  const size_t count = sd_grid_node_count(grid);
  SD_SCRATCH(scratch);
  SD_SCRATCH_LIST(heap);
  SD_NEW(progress.report, &scratch, bool, settled, count);
  SD_NEW(progress.report, &scratch, bool, given, count);
  for (size_t node = 0; node < count; node++) {
    given[node] = isfinite(distance[node]);
    settled[node] = distance[node] == 0; /* so that the order among them does not matter */
    if (given[node])
      SD_CALL(sd_queue_push(&heap, (sd_ranked){distance[node], node}, progress.report));
  }
  for (size_t done = 0; heap.count > 0;) {
    const size_t node = sd_queue_pop(&heap).item;
    if (distance[node] > limit)
      break;
    if (settled[node] && !given[node])
      continue;
    settled[node] = true;
    if (++done % SD_ITEMS_PER_PROGRESS == 0)
      SD_CALL(sd_progress_update(progress, (double)done / (double)count));
    const int row = (int)(node / grid->size[0]), column = (int)(node % grid->size[0]);
    for (int k = 0; k < 8; k++) {
      const int i = sd_grid_wrap(grid, 0, column - sd_neighbours[k][0]);
      const int j = sd_grid_wrap(grid, 1, row - sd_neighbours[k][1]);
      const size_t next = sd_grid_node(grid, i, j);
      if (settled[next] || given[next] ||
          !sd_grid_contains(grid, column - sd_neighbours[k][0], row - sd_neighbours[k][1]))
        continue;
      const double arrival = arrive(metric, distance, settled, i, j, k);
      if (arrival < distance[next]) {
        distance[next] = arrival;
        SD_CALL(sd_queue_push(&heap, (sd_ranked){arrival, next}, progress.report));
      }
    }
  }
  return SD_OK;
}

/* Each process marches from its own starting values and from what its neighbours have found, until
 * none finds anything new. */
static sd_status march_slabs(const sd_grid_metric* metric, double limit, sd_progress_range progress,
                             double* distance) {
  const sd_slab* slab = &metric->surface->slab;
  const size_t row = slab->whole.size[0], owned = row * (slab->end - slab->first);
  double* own = distance + row * slab->first;
  SD_SCRATCH(scratch);
  SD_NEW(progress.report, &scratch, double, given, owned);
  SD_NEW(progress.report, &scratch, double, before, owned);
  memcpy(given, own, owned * sizeof *own);
  double changes = 1;
  for (int round = 0; changes > 0; round++) {
    SD_CALL(sd_progress_update(progress, round / (round + 3.0)));
    sd_slab_exchange(slab, distance, row * sizeof *own);
    memcpy(before, own, owned * sizeof *own);
    memcpy(own, given, owned * sizeof *own);
    SD_CALL(march_rows(metric, limit, sd_progress_part(progress, 0, 0), distance));
    changes = 0;
    for (size_t node = 0; node < owned; node++)
      changes += own[node] <= limit && own[node] < before[node] * (1 - least_gain);
    changes = sd_partners_sum(&slab->partners, changes);
  }
  sd_slab_exchange(slab, distance, row * sizeof *own);
  return SD_OK;
}

sd_status sd_grid_march(const sd_metric* base, double limit, sd_progress_range progress,
                        double* distance) {
  const sd_grid_metric* metric = sd_as_grid_metric(base);
  if (sd_slab_is_split(&metric->surface->slab))
    return march_slabs(metric, limit, progress, distance);
  return march_rows(metric, limit, progress, distance);
}

/* The nodes within three cells are placed with the metric held constant. */
sd_status sd_grid_distance_from(const sd_metric* base, sd_place centre, double limit,
                                sd_progress_range progress, double* distance) {
  const sd_grid_metric* metric = sd_as_grid_metric(base);
  const sd_grid_surface* surface = metric->surface;
  for (size_t node = 0; node < surface->base.node_count; node++)
    distance[node] = INFINITY;
  const double* at = centre.at;
  const sd_tensor g = sd_grid_metric_at(metric, at);
  for (int j = (int)floor(at[1]) - 2; j <= at[1] + 3; j++) {
    for (int i = (int)floor(at[0]) - 2; i <= at[0] + 3; i++) {
      const double offset[2] = {i - at[0], j - at[1]};
      const sd_grid* whole = &surface->slab.whole;
      const ptrdiff_t node =
          sd_slab_own_node(&surface->slab, sd_grid_wrap(whole, 0, i), sd_grid_wrap(whole, 1, j));
      if (sd_grid_contains(whole, i, j) && node >= 0)
        distance[node] = sqrt(sd_tensor_dot(g, offset, offset));
    }
  }
  return sd_grid_march(base, limit, progress, distance);
}
