/* From points in space to places on the surface. */
#include "geometry/mesh/mesh.h"

/* The squared sine of a corner below which a triangle has no plane. */
static const double flat_corner = 1e-10;
/* A squared height over the triangle's area: no other triangle is then nearer to speak of. */
static const double close_above = 0.01;
/* A step of a trajectory crosses fewer triangles. */
enum { MOST_HOPS = 4 };

typedef struct candidate {
  sd_place place;
  double squared_distance;
} candidate;

static candidate measure(const sd_mesh* mesh, sd_place place, sd_vector point) {
  const sd_vector miss = sd_subtract(point, sd_mesh_interpolate(mesh, mesh->position, place));
  return (candidate){place, sd_dot(miss, miss)};
}

/* Onto the triangle's plane. Returns the halfedge beyond which the point lies farthest, -1 if it
 * lies inside, or -2 if the triangle has no plane. */
static int project(const sd_mesh* mesh, sd_vector point, sd_place* place) {
  const int first = 3 * place->chart;
  const sd_vector a = sd_mesh_edge_vector(mesh, first),
                  b = sd_scale(-1, sd_mesh_edge_vector(mesh, first + 2));
  const sd_vector offset = sd_subtract(point, mesh->position[mesh->topology.corner[first]]);
  const sd_tensor gram = {sd_dot(a, a), sd_dot(a, b), sd_dot(b, b)};
  if (!(sd_tensor_determinant(gram) > flat_corner * gram.ii * gram.jj))
    return -2;
  double* w = place->at;
  sd_tensor_apply(sd_tensor_invert(gram), (double[]){sd_dot(offset, a), sd_dot(offset, b)}, w + 1);
  w[0] = 1 - w[1] - w[2];
  int lowest = w[1] < w[0];
  lowest = w[2] < w[lowest] ? 2 : lowest;
  return w[lowest] >= 0 ? -1 : first + (lowest + 1) % 3;
}

static void try_triangle(const sd_mesh* mesh, int triangle, sd_vector point, candidate* best) {
  sd_place place = {.chart = triangle};
  const bool inside = project(mesh, point, &place) == -1;
  for (int k = 0; k < (inside ? 1 : 3); k++) {
    if (!inside) {
      const sd_vector halfedge = sd_mesh_edge_vector(mesh, 3 * triangle + k);
      const sd_vector start = mesh->position[mesh->topology.corner[3 * triangle + k]];
      const double share = sd_dot(sd_subtract(point, start), halfedge) / sd_dot(halfedge, halfedge);
      place.at[(k + 1) % 3] = sd_clamp(share, 0, 1);
      place.at[k] = 1 - place.at[(k + 1) % 3];
      place.at[(k + 2) % 3] = 0;
    }
    const candidate tried = measure(mesh, place, point);
    if (tried.squared_distance < best->squared_distance)
      *best = tried;
  }
}

sd_place sd_mesh_locate(const sd_mesh* mesh, sd_vector point) {
  /* No triangle can win that is farther than the nearest node. */
  double bound = INFINITY;
  for (int node = 0; node < mesh->topology.node_count; node++) {
    const sd_vector offset = sd_subtract(point, mesh->position[node]);
    bound = sd_dot(offset, offset) < bound ? sd_dot(offset, offset) : bound;
  }
  candidate best = {sd_triangle_middle(0), INFINITY};
  for (int triangle = 0; triangle < mesh->topology.triangle_count; triangle++) {
    const sd_vector offset =
        sd_subtract(point, mesh->position[mesh->topology.corner[3L * triangle]]);
    const sd_vector a = sd_mesh_edge_vector(mesh, 3 * triangle),
                    b = sd_mesh_edge_vector(mesh, 3 * triangle + 2);
    if (sd_dot(offset, offset) < 2 * (bound + sd_dot(a, a) + sd_dot(b, b)))
      try_triangle(mesh, triangle, point, &best);
  }
  return best.place;
}

sd_place sd_mesh_approach(const sd_mesh* mesh, int triangle, sd_vector point) {
  const sd_topology* topology = &mesh->topology;
  /* Most calls end in this triangle or close by, just above or below it. */
  sd_place place = {.chart = triangle};
  for (int hop = 0; hop < MOST_HOPS; hop++) {
    const int halfedge = project(mesh, point, &place);
    if (halfedge == -1 && measure(mesh, place, point).squared_distance <
                              close_above * sd_norm(sd_mesh_area(mesh, place.chart)))
      return place;
    if (halfedge < 0 || topology->twin[halfedge] < 0)
      break;
    place.chart = topology->twin[halfedge] / 3;
  }
  candidate best = {sd_triangle_middle(triangle), INFINITY};
  try_triangle(mesh, triangle, point, &best);
  do {
    triangle = best.place.chart;
    for (int k = 0; k < 3; k++) {
      const int node = topology->corner[3 * triangle + k];
      SD_EACH_HALFEDGE (halfedge, topology, node)
        try_triangle(mesh, halfedge / 3, point, &best);
    }
  } while (best.place.chart != triangle);
  return best.place;
}

sd_place sd_mesh_original_place(const sd_mesh* mesh, sd_place place) {
  const int node = mesh->original_node[sd_mesh_nearest_node(mesh, place)];
  return sd_mesh_approach(mesh->original, mesh->original->topology.outgoing[node] / 3,
                          sd_mesh_interpolate(mesh, mesh->position, place));
}
