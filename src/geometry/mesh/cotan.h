/* The cotangent Laplacian of a mesh, with lumped masses:
 *
 *   mass_i (Laplacian u)_i = sum over links of weight (u_j - u_i)
 *
 * It knows the metric only by the lengths of the edges. These are flipped, within the surface,
 * until the triangulation is Delaunay (Bobenko and Springborn, Discrete Comput. Geom. 38, 740
 * (2007)), which makes the cotangent weights positive whatever the shape of the user's cells. The
 * masses are the areas of the Voronoi cells. */
#pragma once

#include "geometry/heat.h"
#include "geometry/mesh/topology.h"

/* A weight counts as negative below minus this, so that rounding never flips a right angle. */
#define SD_WEIGHT_ROUNDING 1e-6

typedef struct sd_link {
  int node;
  int halfedge; /* that runs to the node; on a boundary it may be ~ the halfedge that runs from
                 * it */
  double weight;
} sd_link;

typedef struct sd_cotan_laplacian {
  sd_topology topology; /* after the flips */
  double* length;       /* of each halfedge */
  int* first;           /* node i has the links from first[i] up to first[i + 1] */
  sd_link* links;
  double* mass;
  double* area;           /* the masses before nodes that are too light have borrowed */
  double top_rate;        /* of its links over its mass, above which a node borrows */
  double typical_spacing; /* the median of sd_cotan_spacing */
} sd_cotan_laplacian;

/* Copies the topology into `arena`, and takes over `length`, which must lie there. */
sd_status sd_cotan_flip(const sd_topology* topology, double* length, sd_arena* arena,
                        sd_progress_range progress, sd_cotan_laplacian* laplacian);
bool sd_cotan_needs_flip(const sd_cotan_laplacian* laplacian, int halfedge);
/* Leaves the outgoing halfedges of its four nodes to be renewed. */
void sd_cotan_flip_edge(sd_cotan_laplacian* laplacian, int halfedge);
/* Sets the links and masses of a flipped laplacian. `component` numbers the connected components.
 * `extra_area`, unless NULL, is added to each node's. */
sd_status sd_cotan_connect(sd_cotan_laplacian* laplacian, const int* component,
                           const double* extra_area, sd_arena* arena, sd_report* report);

/* Moves amounts that lie on the areas along with the mass that is borrowed, so that an even density
 * stays even. */
sd_status sd_cotan_follow_mass(const sd_cotan_laplacian* laplacian, sd_report* report,
                               double* amounts);

static inline double sd_link_length(const sd_cotan_laplacian* laplacian, const sd_link* link) {
  return laplacian->length[link->halfedge < 0 ? ~link->halfedge : link->halfedge];
}

sd_status sd_cotan_heat_domain(const sd_cotan_laplacian* laplacian, sd_arena* arena,
                               sd_report* report, sd_heat_domain* domain);

double sd_cotan_total_weight(const sd_cotan_laplacian* laplacian, int node);

/* The root mean square of the lengths of a node's links, each weighted by its part in the
 * Laplacian, whose error it sets. */
double sd_cotan_spacing(const sd_cotan_laplacian* laplacian, int node);

/* Of the angles round a node, from a full turn. */
double sd_cotan_deficit(const sd_cotan_laplacian* laplacian, int node);

double sd_cotan_area(const sd_cotan_laplacian* laplacian, int triangle);
/* Of the angle that faces a halfedge. */
double sd_cotan_cotangent(const sd_cotan_laplacian* laplacian, int halfedge);
