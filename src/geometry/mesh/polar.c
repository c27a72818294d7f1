/* The angle of the geodesic polar coordinates jumps where geodesics meet, behind bumps and holes,
 * and may wind there. Those windings are led away: out through the longest boundary, or on a closed
 * component into the one opposite spiral that it must have. A wave that circled a shorter boundary
 * could outrun the spiral and push it away. Then the angle is smoothed, except near the
 * centre. Whole turns are kept apart from it, as a count on each halfedge, so none can come
 * back. */
#include "geometry/mesh/metric.h"
#include "geometry/metric/loops.h"

/* Of the squared residual, and bounds on the iterations that the reach asks for. The angle need
 * only be smooth, not harmonic. */
static const double converged = 1e-8, fewest_iterations = 50, most_iterations = 1000;
/* In cells: the centre's own winding lies within the first, and the angle is always kept within the
 * second. */
static const double own_winding = 5, least_kept = 2;

/* In units of the resolution: how far out the angle is kept, and how far the smoothing acts. */
static const double kept_radius = 15, smoothing_reach = 120;

typedef struct unwinding {
  const sd_cotan_laplacian* laplacian;
  const double* radius;
  double* angle;
  int* turns; /* along halfedge h the angle changes by its difference plus 2 pi turns[h] */
  double kept;
} unwinding;

static int winding_of(const unwinding* self, int triangle) {
  const int* turns = self->turns + 3L * triangle;
  return turns[0] + turns[1] + turns[2];
}

static double radius_of(const unwinding* self, int triangle) {
  const int* c = sd_triangle_corners(&self->laplacian->topology, triangle);
  return fmax(self->radius[c[0]], fmax(self->radius[c[1]], self->radius[c[2]]));
}

/* Moves a triangle's winding, but for `kept`, across one of its halfedges. */
static void push_winding(unwinding* self, int halfedge, int kept) {
  const int excess = winding_of(self, halfedge / 3) - kept,
            twin = self->laplacian->topology.twin[halfedge];
  self->turns[halfedge] -= excess;
  if (twin >= 0)
    self->turns[twin] += excess;
}

/* Moves the turns round a boundary loop into the triangle on it that is farthest from the
 * centre. */
static void unwind_loop(unwinding* self, const sd_loop* loop) {
  const int* outgoing = self->laplacian->topology.outgoing;
  int farthest = outgoing[loop->nodes[0]], turns = 0;
  for (int k = 0; k < loop->count; k++) {
    const int halfedge = outgoing[loop->nodes[k]];
    turns += self->turns[halfedge];
    farthest = radius_of(self, halfedge / 3) > radius_of(self, farthest / 3) ? halfedge : farthest;
  }
  self->turns[farthest] -= turns;
}

/* Unwinds the holes of the centre's component, but for one that the spiral starts on. Returns a
 * halfedge of the component's outlet, or -1 if it has none. */
static int unwind_holes(unwinding* self, const sd_loops* loops) {
  int way_out = -1;
  for (const sd_loop* loop = loops->of; loop < loops->of + loops->count; loop++) {
    if (!isfinite(self->radius[loop->nodes[0]]) || loop == loops->start)
      continue;
    if (loop->is_outlet)
      way_out = self->laplacian->topology.outgoing[loop->nodes[0]];
    else
      unwind_loop(self, loop);
  }
  return way_out;
}

/* Along a forest of the triangles that grows from the way out: the loop that `way_out` is a
 * halfedge of, or else the farthest triangle. It enters the kept disc last. */
static sd_status lead_away(unwinding* self, int centre, int way_out, int farthest,
                           sd_report* report) {
  const sd_topology* topology = &self->laplacian->topology;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, int, exits, topology->triangle_count);
  SD_NEW(report, &scratch, bool, joined, topology->triangle_count);
  int count = 0;
  const bool closed = way_out < 0;
  if (!closed) {
    for (int inner = 0; inner < 2 && count == 0; inner++) {
      int halfedge = way_out;
      do {
        if (!joined[halfedge / 3] && (inner || radius_of(self, halfedge / 3) > self->kept)) {
          joined[halfedge / 3] = true;
          exits[count++] = halfedge;
        }
        halfedge = topology->outgoing[sd_halfedge_end(topology, halfedge)];
      } while (halfedge != way_out);
    }
  }
  if (closed) {
    joined[farthest] = true;
    exits[count++] = 3 * farthest;
  }
  for (int inner = 0; inner < 2; inner++) {
    for (int k = 0; k < count; k++) {
      for (int corner = 0; corner < 3; corner++) {
        const int twin = topology->twin[exits[k] - exits[k] % 3 + corner];
        if (twin >= 0 && !joined[twin / 3] && (inner || radius_of(self, twin / 3) > self->kept)) {
          joined[twin / 3] = true;
          exits[count++] = twin;
        }
      }
    }
  }
  const int first = closed ? 1 : 0; /* the farthest triangle keeps what reaches it */
  for (int k = count - 1; k >= first; k--)
    push_winding(self, exits[k], exits[k] / 3 == centre);
  return SD_OK;
}

/* K x, or with the turns the imbalance of the angle's flux. Zero at the nodes that are held. */
static double apply_links(const unwinding* self, const double* x, bool with_turns, double* result) {
  const sd_cotan_laplacian* laplacian = self->laplacian;
  double product = 0;
  for (int node = 0; node < laplacian->topology.node_count; node++) {
    double sum = 0;
    const bool is_free = self->radius[node] > self->kept && isfinite(self->radius[node]);
    if (is_free) {
      for (int k = laplacian->first[node]; k < laplacian->first[node + 1]; k++) {
        const sd_link* link = &laplacian->links[k];
        double change = x[link->node] - x[node];
        if (with_turns)
          change +=
              2 * SD_PI *
              (link->halfedge < 0 ? -self->turns[~link->halfedge] : self->turns[link->halfedge]);
        sum -= link->weight * change;
      }
    }
    result[node] = sum;
    product += sum * x[node];
  }
  return product;
}

/* Conjugate gradients towards a harmonic angle. Each iteration reaches one link farther. */
static sd_status smooth(unwinding* self, int iterations, sd_progress_range progress) {
  const int count = self->laplacian->topology.node_count;
  SD_SCRATCH(scratch);
  SD_NEW(progress.report, &scratch, double, residual, count);
  SD_NEW(progress.report, &scratch, double, direction, count);
  SD_NEW(progress.report, &scratch, double, image, count);
  apply_links(self, self->angle, true, residual);
  double before = INFINITY, squared = 0;
  for (int node = 0; node < count; node++)
    squared += residual[node] * residual[node];
  for (int iteration = 0; iteration < iterations && squared > converged; iteration++) {
    SD_CALL(sd_progress_update(progress, (double)iteration / iterations));
    for (int node = 0; node < count; node++)
      direction[node] = squared / before * direction[node] - residual[node];
    const double step = squared / apply_links(self, direction, false, image);
    before = squared;
    squared = 0;
    if (isfinite(step)) {
      for (int node = 0; node < count; node++) {
        self->angle[node] += step * direction[node];
        residual[node] += step * image[node];
        squared += residual[node] * residual[node];
      }
    }
  }
  return SD_OK;
}

/* The opposite spiral gets a core of its own, and sends its waves to meet the first's. */
static sd_status add_opposite(const sd_cotan_laplacian* laplacian, int triangle,
                              sd_progress_range progress, double* radius) {
  const int count = laplacian->topology.node_count;
  SD_SCRATCH(scratch);
  SD_NEW(progress.report, &scratch, double, distance, count);
  for (int node = 0; node < count; node++)
    distance[node] = INFINITY;
  for (int halfedge = 3 * triangle; halfedge < 3 * triangle + 3; halfedge++) {
    const double *l = laplacian->length, out = l[halfedge], in = l[sd_halfedge_previous(halfedge)],
                 across = l[sd_halfedge_next(halfedge)];
    distance[laplacian->topology.corner[halfedge]] =
        sqrt(fmax(0, 2 * (out * out + in * in) - across * across)) / 3;
  }
  SD_CALL(sd_mesh_march(laplacian, INFINITY, progress, distance, NULL));
  for (int node = 0; node < count; node++)
    radius[node] = fmin(radius[node], distance[node]);
  return SD_OK;
}

/* Polar coordinates in which the rim of a hole is a circle. Its loop runs clockwise. */
static sd_status chart_round_hole(const sd_cotan_laplacian* laplacian, const sd_loop* hole,
                                  sd_progress_range progress, double* radius, double* angle) {
  for (int node = 0; node < laplacian->topology.node_count; node++)
    radius[node] = INFINITY;
  double arc = 0;
  for (int k = 0; k < hole->count; k++) {
    const int node = hole->nodes[k];
    radius[node] = hole->length / (2 * SD_PI);
    angle[node] = -arc / radius[node];
    arc += laplacian->length[laplacian->topology.outgoing[node]];
  }
  return sd_mesh_march(laplacian, INFINITY, progress, radius, angle);
}

/* Near the centre of a coarsened mesh, the geodesics are those of its original. On rough fibres the
 * first rotations decide where a spiral ends, and the coarse nodes would start it elsewhere. */
static sd_status chart_round_place(const sd_mesh_metric* metric, sd_place centre, double near,
                                   sd_progress_range progress, double* radius, double* angle) {
  const sd_mesh_metric* original = metric->original;
  if (!original)
    return sd_mesh_march_from(metric, centre, INFINITY, progress, radius, angle);
  SD_SCRATCH(scratch);
  SD_NEW(progress.report, &scratch, double, fine_radius, original->mesh->topology.node_count);
  SD_NEW(progress.report, &scratch, double, fine_angle, original->mesh->topology.node_count);
  SD_CALL(sd_mesh_march_from(original, sd_mesh_original_place(metric->mesh, centre), near,
                             sd_progress_item(progress, 0, 2), fine_radius, fine_angle));
  for (int node = 0; node < metric->mesh->topology.node_count; node++) {
    const int fine = metric->mesh->original_node[node];
    radius[node] = fine_radius[fine] <= near ? fine_radius[fine] : INFINITY;
    angle[node] = fine_angle[fine];
  }
  return sd_mesh_march(metric->laplacian, INFINITY, sd_progress_item(progress, 1, 2), radius,
                       angle);
}

sd_status sd_mesh_polar_coordinates(const sd_metric* base, const sd_loops* loops, sd_place centre,
                                    double resolution, double original_reach,
                                    sd_progress_range progress, double* radius, double* angle) {
  SD_SCRATCH(scratch);
  sd_mesh_metric coupled;
  SD_CALL(sd_mesh_couple_layers(sd_as_mesh_metric(base), &scratch, progress.report, &coupled));
  const sd_mesh_metric* metric = &coupled;
  const sd_topology* topology = &metric->laplacian->topology;
  const sd_loop* hole = loops->start;
  SD_CALL(hole ? chart_round_hole(metric->laplacian, hole, sd_progress_part(progress, 0, 0.3),
                                  radius, angle)
               : chart_round_place(metric, centre, original_reach,
                                   sd_progress_part(progress, 0, 0.3), radius, angle));
  unwinding self = {metric->laplacian, radius, angle, NULL, kept_radius * resolution};
  SD_ALLOCATE(progress.report, &scratch, self.turns, 3L * topology->triangle_count);
  for (int halfedge = 0; halfedge < 3 * topology->triangle_count; halfedge++)
    self.turns[halfedge] = (int)-round(
        (angle[sd_halfedge_end(topology, halfedge)] - angle[topology->corner[halfedge]]) /
        (2 * SD_PI));
  /* The centre's own winding is the nearest; it is missing if the centre lies on a boundary. */
  const double cell = sd_mesh_cell_size(base, centre);
  int own = -1, farthest = -1;
  for (int triangle = 0; triangle < topology->triangle_count; triangle++) {
    const double distance = radius_of(&self, triangle);
    if (!hole && winding_of(&self, triangle) > 0 && distance < own_winding * cell &&
        (own < 0 || distance < radius_of(&self, own)))
      own = triangle;
    if (isfinite(distance) && (farthest < 0 || distance > radius_of(&self, farthest)))
      farthest = triangle;
  }
  for (int triangle = 0; triangle < topology->triangle_count; triangle++)
    if (winding_of(&self, triangle) != 0 && triangle != own)
      self.kept = fmin(self.kept, fmax(radius_of(&self, triangle) / 2, least_kept * cell));
  if (hole)
    self.kept = radius[hole->nodes[0]];
  const int way_out = unwind_holes(&self, loops);
  SD_CALL(lead_away(&self, own, way_out, farthest, progress.report));
  const double iterations = smoothing_reach * resolution / sd_mesh_typical_cell_size(base);
  SD_CALL(smooth(&self, (int)sd_clamp(iterations, fewest_iterations, most_iterations),
                 sd_progress_part(progress, 0.3, 0.8)));
  return way_out < 0
             ? add_opposite(metric->laplacian, farthest, sd_progress_part(progress, 0.8, 1), radius)
             : SD_OK;
}
