/* The intrinsic Delaunay triangulation, from edge lengths alone. */
#include "base/vector.h"
#include "geometry/mesh/cotan.h"

#include <string.h>

/* In fourth powers of the perimeter: keeps the cotangents of a flat triangle finite. */
static const double least_squared_area = 1e-20;
/* Of the shorter of the other edges: how far a triangle is kept from being flat. */
static const double least_slack = 1e-6;
/* Bounds that only input near rounding reaches: of sweeps, and of flips for each halfedge. */
enum { MOST_SWEEPS = 200, MOST_FLIPS = 20 };

double sd_cotan_area(const sd_cotan_laplacian* laplacian, int triangle) {
  const double* l = laplacian->length + 3L * triangle;
  const double sum = l[0] + l[1] + l[2];
  const double product = sum * (sum - 2 * l[0]) * (sum - 2 * l[1]) * (sum - 2 * l[2]);
  const double least = least_squared_area * sum * sum * sum * sum;
  return sqrt(product > least ? product : least) / 4;
}

double sd_cotan_cotangent(const sd_cotan_laplacian* laplacian, int halfedge) {
  const double a = laplacian->length[sd_halfedge_next(halfedge)],
               b = laplacian->length[sd_halfedge_previous(halfedge)];
  const double c = laplacian->length[halfedge];
  return (a * a + b * b - c * c) / (4 * sd_cotan_area(laplacian, halfedge / 3));
}

/* Where the metric changes much within a triangle, an edge can be longer than the way round by the
 * other two. That way is then the distance. */
static void shorten_detours(sd_cotan_laplacian* laplacian) {
  const sd_topology* topology = &laplacian->topology;
  double* length = laplacian->length;
  for (int sweep = 0, changed = 1; changed && sweep < MOST_SWEEPS; sweep++) {
    changed = 0;
    for (int halfedge = 0; halfedge < 3 * topology->triangle_count; halfedge++) {
      const double a = length[sd_halfedge_next(halfedge)],
                   b = length[sd_halfedge_previous(halfedge)];
      const double slack = least_slack * (a < b ? a : b);
      if (length[halfedge] > a + b - slack) {
        length[halfedge] = a + b - 2 * slack;
        if (topology->twin[halfedge] >= 0)
          length[topology->twin[halfedge]] = length[halfedge];
        changed = 1;
      }
    }
  }
}

/* The two triangles (a, b, c) and (b, a, d) become (d, c, a) and (c, d, b). */
void sd_cotan_flip_edge(sd_cotan_laplacian* laplacian, int halfedge) {
  sd_topology* topology = &laplacian->topology;
  const int twin = topology->twin[halfedge];
  /* Each outer halfedge moves one place on: from[k] to from[k + 1]. */
  const int from[4] = {sd_halfedge_previous(halfedge), sd_halfedge_next(halfedge),
                       sd_halfedge_previous(twin), sd_halfedge_next(twin)};
  int corners[4], twins[4];
  double lengths[4];
  for (int k = 0; k < 4; k++) {
    corners[k] = topology->corner[from[k]];
    lengths[k] = laplacian->length[from[k]];
    twins[k] = topology->twin[from[k]];
    for (int m = 0; m < 4; m++)
      if (topology->twin[from[k]] == from[m])
        twins[k] = from[(m + 1) % 4];
  }
  const double base = laplacian->length[halfedge];
  const double along = (lengths[0] * lengths[0] - lengths[1] * lengths[1] +
                        lengths[2] * lengths[2] - lengths[3] * lengths[3]) /
                       2;
  const double across =
      2 * (sd_cotan_area(laplacian, halfedge / 3) + sd_cotan_area(laplacian, twin / 3));
  laplacian->length[halfedge] = laplacian->length[twin] = hypot(along, across) / base;
  topology->corner[halfedge] = corners[2];
  topology->corner[twin] = corners[0];
  for (int k = 0; k < 4; k++) {
    const int to = from[(k + 1) % 4];
    topology->corner[to] = corners[k];
    laplacian->length[to] = lengths[k];
    topology->twin[to] = twins[k];
    if (twins[k] >= 0)
      topology->twin[twins[k]] = to;
  }
}

bool sd_cotan_needs_flip(const sd_cotan_laplacian* laplacian, int halfedge) {
  const int twin = laplacian->topology.twin[halfedge];
  return twin >= 0 && twin / 3 != halfedge / 3 &&
         sd_cotan_cotangent(laplacian, halfedge) + sd_cotan_cotangent(laplacian, twin) <
             -SD_WEIGHT_ROUNDING;
}

sd_status sd_cotan_flip(const sd_topology* topology, double* length, sd_arena* arena,
                        sd_progress_range progress, sd_cotan_laplacian* laplacian) {
  const int halfedges = 3 * topology->triangle_count;
  *laplacian = (sd_cotan_laplacian){.topology = *topology};
  laplacian->length = length;
  sd_topology* own = &laplacian->topology;
  SD_ALLOCATE(progress.report, arena, own->corner, halfedges);
  SD_ALLOCATE(progress.report, arena, own->twin, halfedges);
  SD_ALLOCATE(progress.report, arena, own->outgoing, own->node_count);
  memcpy(own->corner, topology->corner, halfedges * sizeof(int));
  memcpy(own->twin, topology->twin, halfedges * sizeof(int));
  shorten_detours(laplacian);
  SD_SCRATCH_LIST(suspects);
  /* Rounding could keep flat triangles flipping for ever. What stays undone is evened out later. */
  ptrdiff_t budget = (ptrdiff_t)MOST_FLIPS * halfedges;
  for (int next = 0; budget > 0 && (next < halfedges || suspects.count > 0);) {
    if (next % SD_ITEMS_PER_PROGRESS == 0)
      SD_CALL(sd_progress_update(progress, (double)next / halfedges));
    const bool is_new = suspects.count == 0;
    const int halfedge = is_new ? next++ : ((int*)suspects.items)[--suspects.count];
    if ((is_new && own->twin[halfedge] > halfedge) || !sd_cotan_needs_flip(laplacian, halfedge))
      continue;
    sd_cotan_flip_edge(laplacian, halfedge);
    budget--;
    const int twin = own->twin[halfedge];
    const int outer[4] = {sd_halfedge_next(halfedge), sd_halfedge_previous(halfedge),
                          sd_halfedge_next(twin), sd_halfedge_previous(twin)};
    for (int k = 0; k < 4; k++)
      SD_CALL(sd_list_append(&suspects, &outer[k], sizeof *outer, progress.report));
  }
  sd_topology_find_outgoing(own);
  return SD_OK;
}
