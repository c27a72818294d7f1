/* Geodesic polar coordinates, after Melvaer and Reimers, Comput. Graph. Forum 31, 2423 (2012): two
 * corners of a triangle fix where the centre lies in its plane, and so the third. */
#include "base/order.h"
#include "geometry/mesh/fit.h"
#include "geometry/mesh/metric.h"

/* In edges: a smaller gain is not worth another visit. */
static const double least_gain = 1e-4;
/* Obtuse triangles call for a second visit, and seldom more. */
enum { MOST_VISITS = 4 };
/* Two rings round the centre. */
enum { SEED_NODES = 10 };

typedef struct front {
  const sd_cotan_laplacian* laplacian;
  double *distance, *angle;
  bool *given, *reached;
  sd_list* queue;
  sd_report* report;
} front;

/* A triangle laid flat. One halfedge runs along the x axis from 0, with the corner that faces it
 * above and the centre below. */
typedef struct unfolding {
  double x, depth;  /* of the centre */
  double run, rise; /* from the centre to the corner */
  bool is_visible;  /* whether that line passes through the halfedge */
} unfolding;

/* From the distances of the halfedge's start and end. */
static unfolding unfold(const sd_cotan_laplacian* laplacian, int halfedge, double ra, double rb) {
  const double base = laplacian->length[halfedge];
  const double bc = laplacian->length[sd_halfedge_next(halfedge)];
  const double ca = laplacian->length[sd_halfedge_previous(halfedge)];
  const double x = (base * base + ra * ra - rb * rb) / (2 * base), depth = sqrt(ra * ra - x * x);
  const double run = (base * base + ca * ca - bc * bc) / (2 * base) - x;
  const double rise = depth + 2 * sd_cotan_area(laplacian, halfedge / 3) / base;
  /* Where that line meets the x axis, times the rise. It is NaN if no centre has those distances.
   */
  const double crossing = x * rise + run * depth;
  return (unfolding){x, depth, run, rise, crossing > 0 && crossing < base * rise};
}

/* Improves the corner c that faces the halfedge from a to b. */
static sd_status update(front* self, int halfedge) {
  const sd_cotan_laplacian* laplacian = self->laplacian;
  const sd_topology* topology = &laplacian->topology;
  const int a = topology->corner[halfedge], b = sd_halfedge_end(topology, halfedge);
  const int c = topology->corner[sd_halfedge_previous(halfedge)];
  const double ra = self->reached[a] ? self->distance[a] : INFINITY;
  const double rb = self->reached[b] ? self->distance[b] : INFINITY;
  if (self->given[c] || (self->distance[c] < ra && self->distance[c] < rb))
    return SD_OK;
  const double base = laplacian->length[halfedge];
  const double bc = laplacian->length[sd_halfedge_next(halfedge)];
  const double ca = laplacian->length[sd_halfedge_previous(halfedge)];
  const bool is_from_b = ra + ca > rb + bc;
  double best = is_from_b ? rb + bc : ra + ca;
  unfolding flat = {0};
  if (self->reached[a] && self->reached[b])
    flat = unfold(laplacian, halfedge, ra, rb);
  if (flat.is_visible)
    best = sqrt(flat.run * flat.run + flat.rise * flat.rise);
  if (!(best < self->distance[c] - least_gain * base))
    return SD_OK;
  self->distance[c] = best;
  if (self->angle) {
    double share = is_from_b;
    if (flat.is_visible) {
      const double to_a = atan2(-flat.x, flat.depth);
      share = (atan2(flat.run, flat.rise) - to_a) / (atan2(base - flat.x, flat.depth) - to_a);
    }
    self->angle[c] = self->angle[a] + share * remainder(self->angle[b] - self->angle[a], 2 * SD_PI);
  }
  return sd_queue_push(self->queue, (sd_ranked){best, c}, self->report);
}

sd_status sd_mesh_march(const sd_cotan_laplacian* laplacian, double limit,
                        sd_progress_range progress, double* distance, double* angle) {
  const sd_topology* topology = &laplacian->topology;
  SD_SCRATCH(scratch);
  SD_SCRATCH_LIST(queue);
  front self = {
      .laplacian = laplacian, .distance = distance, .queue = &queue, .report = progress.report};
  self.angle = angle;
  SD_ALLOCATE(progress.report, &scratch, self.given, topology->node_count);
  SD_ALLOCATE(progress.report, &scratch, self.reached, topology->node_count);
  SD_NEW(progress.report, &scratch, unsigned char, visits, topology->node_count);
  for (int node = 0; node < topology->node_count; node++) {
    self.given[node] = isfinite(distance[node]);
    if (self.given[node])
      SD_CALL(sd_queue_push(&queue, (sd_ranked){distance[node], node}, progress.report));
  }
  for (size_t done = 0; queue.count > 0;) {
    const sd_ranked next = sd_queue_pop(&queue);
    const int node = (int)next.item;
    if (next.key > limit)
      break;
    /* A node that improves is visited again, but not without end. */
    if (next.key > distance[node] || visits[node] == MOST_VISITS)
      continue;
    visits[node]++;
    self.reached[node] = true;
    if (++done % SD_ITEMS_PER_PROGRESS == 0)
      SD_CALL(sd_progress_update(progress, (double)done / topology->node_count));
    SD_EACH_HALFEDGE (halfedge, topology, node) {
      SD_CALL(update(&self, halfedge));
      SD_CALL(update(&self, sd_halfedge_previous(halfedge)));
    }
  }
  return SD_OK;
}

sd_status sd_mesh_march_from(const sd_mesh_metric* metric, sd_place centre, double limit,
                             sd_progress_range progress, double* distance, double* angle) {
  const sd_mesh* mesh = metric->mesh;
  for (int node = 0; node < mesh->topology.node_count; node++)
    distance[node] = INFINITY;
  /* The nearest nodes are placed with the metric held constant. */
  const int nearest = sd_mesh_nearest_node(mesh, centre);
  const sd_vector origin = sd_mesh_interpolate(mesh, mesh->position, centre);
  const sd_diffusion diffusion = sd_mesh_diffusion(metric, nearest);
  const sd_vector e = diffusion.line;
  const double across = 1 / (metric->base.length_unit * sqrt(diffusion.across));
  const double along = 1 / (metric->base.length_unit * sqrt(diffusion.along));
  sd_fit ring;
  sd_fit_gather(mesh, nearest, SEED_NODES, &ring);
  for (int k = 0; k < ring.count; k++) {
    const sd_vector offset = sd_subtract(mesh->position[ring.site[k]], origin);
    const sd_vector scaled =
        sd_add(sd_scale(across, offset), (along - across) * sd_dot(offset, e), e);
    distance[ring.site[k]] = sd_norm(scaled);
    if (angle)
      angle[ring.site[k]] = atan2(sd_dot(scaled, ring.axes[1]), sd_dot(scaled, ring.axes[0]));
  }
  return sd_mesh_march(metric->laplacian, limit, progress, distance, angle);
}
