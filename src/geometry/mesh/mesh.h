/* The user's triangles, mended into an oriented surface.
 *
 * Its nodes are not the user's points: duplicates share a node, unused points have none, and a
 * point where sheets touch has one for each sheet. Neighbours are numbered close together. */
#pragma once

#include "base/tangent.h"
#include "geometry/geometry.h"
#include "geometry/mesh/topology.h"

struct sd_mesh {
  sd_surface base;
  sd_topology topology;
  double typical_edge;
  int* node_of_point; /* -1 for a point off the surface */
  int* point_of_node;
  int* component; /* of each node */
  int* cell;      /* the user's, of each triangle */
  sd_vector* position;
  sd_vector* normal;  /* of the smooth surface through the nodes */
  double* smoothness; /* 1 where the mesh resolves such a surface, 0 where it is rough or creased */
  /* A coarsened mesh has some of the nodes of its original, on which its places lie. It lacks
   * node_of_point, cell and smoothness. */
  const sd_mesh* original;
  const int* original_node;
};

extern const sd_geometry sd_mesh_geometry;

static inline const sd_mesh* sd_as_mesh(const sd_surface* surface) {
  return (const sd_mesh*)surface;
}

/* Everything is allocated in `arena`. Warns of what was mended. */
sd_status sd_mesh_build(const sd_triangles* input, sd_arena* arena, sd_report* report,
                        sd_mesh* mesh);
sd_status sd_mesh_find_normals(sd_mesh* mesh, sd_arena* arena, sd_report* report);

static inline sd_vector sd_mesh_edge_vector(const sd_mesh* mesh, int halfedge) {
  return sd_subtract(mesh->position[sd_halfedge_end(&mesh->topology, halfedge)],
                     mesh->position[mesh->topology.corner[halfedge]]);
}

/* The triangle's normal times its area. */
static inline sd_vector sd_mesh_area(const sd_mesh* mesh, int triangle) {
  return sd_scale(0.5, sd_cross(sd_mesh_edge_vector(mesh, 3 * triangle),
                                sd_mesh_edge_vector(mesh, 3 * triangle + 1)));
}

/* The angle of the corner at which a halfedge starts. */
static inline double sd_mesh_angle(const sd_mesh* mesh, int halfedge) {
  const sd_vector out = sd_mesh_edge_vector(mesh, halfedge),
                  in = sd_mesh_edge_vector(mesh, sd_halfedge_previous(halfedge));
  return atan2(sd_norm(sd_cross(out, in)), -sd_dot(out, in));
}

/* A third of each triangle round a node, which is the area that its curvature is a mean over. */
double sd_mesh_node_area(const sd_mesh* mesh, int node);

/* sd_geometry's, for a surface of any kind. */
sd_status sd_mesh_point_areas(const sd_surface* surface, sd_report* report, double* areas);

/* sd_geometry's, by area. */
sd_status sd_mesh_average_cells(const sd_surface* surface, const double* on_cells,
                                sd_report* report, double* on_nodes);

static inline sd_vector sd_mesh_edge_normal(const sd_mesh* mesh, int halfedge) {
  return sd_unit(sd_add(mesh->normal[mesh->topology.corner[halfedge]], 1,
                        mesh->normal[sd_halfedge_end(&mesh->topology, halfedge)]));
}

/* The flux of a field on the nodes out of a triangle. Each edge gives the triangle beyond it the
 * exact opposite. */
double sd_mesh_outflow(const sd_mesh* mesh, const sd_vector* field, int triangle);

static inline int sd_mesh_component(const sd_mesh* mesh, int triangle) {
  return mesh->component[mesh->topology.corner[3L * triangle]];
}

static inline sd_place sd_mesh_place_of_node(const sd_mesh* mesh, int node) {
  const int halfedge = mesh->topology.outgoing[node];
  sd_place place = {.chart = halfedge / 3};
  place.at[halfedge % 3] = 1;
  return place;
}

static inline sd_place sd_triangle_middle(int triangle) {
  return (sd_place){triangle, {1.0 / 3, 1.0 / 3, 1.0 / 3}};
}

static inline sd_vector sd_mesh_interpolate(const sd_mesh* mesh, const sd_vector* field,
                                            sd_place place) {
  const int* corners = sd_triangle_corners(&mesh->topology, place.chart);
  sd_vector sum = {0, 0, 0};
  for (int k = 0; k < 3; k++)
    sum = sd_add(sum, place.at[k], field[corners[k]]);
  return sum;
}

static inline sd_vector sd_mesh_normal_at(const sd_mesh* mesh, sd_place place) {
  return sd_unit(sd_mesh_interpolate(mesh, mesh->normal, place));
}

/* The node of the corner with the most weight. */
static inline int sd_mesh_nearest_node(const sd_mesh* mesh, sd_place place) {
  const int best = place.at[1] > place.at[0];
  return mesh->topology.corner[3 * place.chart + (place.at[2] > place.at[best] ? 2 : best)];
}

/* sd_winding round one triangle; 0 if a vector there is zero. */
double sd_mesh_winding(const sd_mesh* mesh, const sd_vector* field, int triangle, int symmetry);

/* The nearest place on the whole surface. */
sd_place sd_mesh_locate(const sd_mesh* mesh, sd_vector point);
/* The nearest place that can be reached from a triangle by getting ever nearer. */
sd_place sd_mesh_approach(const sd_mesh* mesh, int triangle, sd_vector point);
/* From a coarsened mesh to its original. */
sd_place sd_mesh_original_place(const sd_mesh* mesh, sd_place place);
