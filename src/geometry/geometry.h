/* A surface and its metric, whatever their cells.
 *
 * Each kind of surface extends sd_surface and sd_metric in a folder of its own, and fills one table
 * of operations. Other code goes through that table, and never asks which kind it has.
 *
 * Fields live on nodes, which are not the user's points: a seam or a duplicate has one node, and a
 * process that holds part of a grid has nodes for its halo. Lengths in g are model lengths. */
#pragma once

#include "base/arena.h"
#include "base/partners.h"
#include "base/vector.h"

typedef struct sd_geometry sd_geometry;

struct sd_surface {
  sd_arena arena;
  const sd_geometry* geometry;
  sd_partners partners;
  size_t point_count, cell_count; /* the user's, in this process */
  size_t first_point, first_cell; /* their numbers in the whole */
  size_t node_count;              /* in this process */
  size_t first_owned, end_owned;  /* the rest are halo */
  ptrdiff_t node_offset;          /* from an owned node to its number in the whole */
  size_t whole_node_count;
  int component_count;
  const char* loss_of_tissue; /* NULL, or why it is only a small part of the user's surface */
};

/* A line element, through which two nodes exchange the activator. */
typedef struct sd_junction {
  int nodes[2];
  double length; /* in model lengths */
} sd_junction;

/* The setting that the size of the spiral follows, and how to go on from its value in a message. */
typedef struct sd_size {
  const char *setting, *unit;
  double value;
} sd_size;

/* What a wall has besides one layer of fibres. Any may be NULL. */
typedef struct sd_wall {
  const double* second_fibers; /* as the first in sd_medium */
  bool second_fibers_on_cells;
  const double *log_thickness, *log_conductivity; /* at the nodes */
  const int* lines;                               /* two points for each */
  size_t line_count;
  double line_conductivity;
} sd_wall;

/* The metric g in which diffusion is isotropic: g^AB = dT G^AB + (dL - dT) e^A e^B, as a mean over
 * the layers and times the conductivity. A wave obeys
 *
 *   du/dt = P exp(-K) div_g(exp(K) grad_g u) + F(u)        K = ln(thickness sqrt(det D)) */
struct sd_metric {
  sd_arena arena;
  const sd_surface* surface;
  const sd_geometry* geometry;
  double longitudinal, transverse; /* equal when there are no fibres */
  double length_unit;
  double time_unit;   /* of the user's times, in one of the model */
  sd_size size;       /* under physical units; else all zero */
  bool is_varying;    /* whether the eigenvalues of D change from place to place */
  double* log_weight; /* K at the nodes, up to a constant; NULL if that is all it is */
  sd_junction* junctions;
  size_t junction_count;
  double junction_conductivity;
};

/* A place on the whole surface, as coordinates in a chart. A grid is one chart, with its two
 * indices. Each triangle of a mesh is a chart, with barycentric coordinates. An operation that
 * takes or gives a place must be called by every process. */
typedef struct sd_place {
  int chart;
  double at[3];
} sd_place;

/* A point or cell of the user's, with the normal there. */
typedef struct sd_site {
  ptrdiff_t index; /* -1 if another process owns it */
  sd_vector normal;
} sd_site;

/* Two for each cause of drift. */
enum { SD_MOST_GRADIENTS = 8 };

/* At a node, in a counterclockwise frame that is orthonormal in g. */
typedef struct sd_gradients {
  sd_vector frame[2]; /* in data units */
  double of[SD_MOST_GRADIENTS][2];
} sd_gradients;

/* A direction to be carried in parallel. It is a gradient as sd_crossing has it. */
typedef struct sd_reference {
  sd_place anchor;
  sd_vector direction;
  sd_tensor christoffel[2]; /* of the chart; a triangle has none */
} sd_reference;

/* A mass at the place that lies the share `back` of the way from `to` back to `from`. */
typedef struct sd_path_mass {
  sd_place from, to;
  double back, weight;
} sd_path_mass;

/* For the few loops that are written once for each kind, and chosen from a table by it. */
typedef enum sd_surface_kind { SD_SURFACE_GRID, SD_SURFACE_MESH, SD_SURFACE_KINDS } sd_surface_kind;

typedef struct sd_mesh sd_mesh;
typedef struct sd_coarsening sd_coarsening;
typedef struct sd_coarsening_request sd_coarsening_request;
typedef struct sd_field_pair sd_field_pair;
typedef struct sd_crossing sd_crossing;
typedef struct sd_heat_domain sd_heat_domain;
typedef struct sd_loop sd_loop;
typedef struct sd_loops sd_loops;

struct sd_geometry {
  sd_surface_kind kind;
  const char *name, *refinement; /* for messages: what it is, and how to make it finer */
  bool curvature_scatters;       /* from node to node, so that it bears no derivative */

  /* ---- Nodes ---- */

  /* -1 for a point off the surface. */
  ptrdiff_t (*node_of_point)(const sd_surface* surface, size_t point);
  void (*gather)(const sd_surface* surface, int components, const double* on_points,
                 double* on_nodes);
  /* The mean over the cells round each node, of one value for each. */
  sd_status (*average_cells)(const sd_surface* surface, const double* on_cells, sd_report* report,
                             double* on_nodes);
  bool (*is_on_boundary)(const sd_surface* surface, size_t node);
  /* The connected piece that a node lies on, below component_count. */
  int (*component)(const sd_surface* surface, size_t node);
  /* The same site for the same `hash`, however the surface is split. */
  sd_site (*sample)(const sd_surface* surface, bool on_cells, size_t hash);
  /* Itself, or its cells cut into triangles in `arena`. */
  sd_status (*as_mesh)(const sd_surface* surface, sd_arena* arena, sd_report* report,
                       sd_mesh** mesh);
  /* In data units, at the points; 0 off the surface. */
  sd_status (*point_areas)(const sd_surface* surface, sd_report* report, double* areas);
  /* Typical, if most of the surface is the two faces of a thin wall; else 0. */
  double (*wall_thickness)(const sd_surface* surface);

  /* ---- Places ---- */

  /* The nearest. */
  sd_place (*locate)(const sd_surface* surface, sd_vector point);
  /* These two go by the nodes of the whole. */
  sd_place (*place_of_node)(const sd_surface* surface, size_t node);
  size_t (*nearest_node)(const sd_surface* surface, sd_place place);
  sd_vector (*position)(const sd_surface* surface, sd_place place);
  /* Lists every sd_crossing. SD_ERROR_NUMERIC, without a message, if a field has blown up. */
  sd_status (*find_crossings)(const sd_surface* surface, const sd_field_pair* fields,
                              sd_report* report, sd_list* crossings);
  /* The place `share` of the way from a node of a loop to the next, and the gradient there of the
   * first field, which gains `rise` on that way. */
  sd_crossing (*cross_boundary)(const sd_surface* surface, const sd_field_pair* fields, int from,
                                int to, double share, double rise);

  /* ---- The metric ---- */

  /* Extends `common` in `arena`, and adds ln sqrt(det D) to K if that varies. */
  sd_status (*create_metric)(const sd_metric* common, const sd_medium* medium, const sd_wall* wall,
                             sd_arena* arena, sd_report* report, sd_metric** metric);
  /* The area in g that a node's curvature is a mean over. */
  double (*node_area)(const sd_metric* metric, size_t node);
  /* The weight of a node in the sum that diffusion conserves. */
  double (*node_mass)(const sd_metric* metric, size_t node);
  /* In g: of the component at a place, or of all if that is NULL. */
  double (*area)(const sd_metric* metric, const sd_place* place);
  /* Of fields on the nodes. Fields that scatter get a wider stencil. */
  void (*gradients)(const sd_metric* metric, size_t node, const double* const* fields, int count,
                    bool scatter, sd_gradients* result);
  /* Corrects that gradient of a distance, next to a kink. NULL if its stencil does not ring there.
   */
  void (*limit_gradient)(const sd_metric* metric, size_t node, const double* distance,
                         double gradient[2]);
  /* The Laplace-Beltrami operator of g; whatever it needs is allocated in `arena`. */
  sd_status (*heat_domain)(const sd_metric* metric, sd_arena* arena, sd_report* report,
                           sd_heat_domain* domain);

  /* ---- Resolution, in g ---- */

  /* The side of a square cell that is as coarse: at a place, and its median. */
  double (*cell_size)(const sd_metric* metric, sd_place place);
  double (*typical_cell_size)(const sd_metric* metric);
  /* The side of a square cell that diffuses as fast. */
  double (*cell_height)(const sd_metric* metric, size_t node);
  /* NULL if nodes cannot be removed one by one. */
  sd_status (*coarsen)(const sd_metric* metric, const sd_coarsening_request* request,
                       sd_arena* arena, sd_progress_range progress, sd_coarsening* coarsening);

  /* ---- Curvature; the outputs hold zeros beforehand ---- */

  /* R_shape, R_aniso and, unless NULL, the index of the fibres' singularities. */
  sd_status (*curvature)(const sd_metric* metric, sd_report* report, double* shape,
                         double* anisotropy, double* index);
  /* R of a varying metric, which those two do not give. */
  sd_status (*varying_curvature)(const sd_metric* metric, const double* shape, sd_report* report,
                                 double* ricci);
  /* Adds each singularity's index to a node next to it. */
  void (*mark_singularities)(const sd_metric* metric, double* index);
  /* R as a wave with this front meets it, and as a density on the masses. Both are in model
   * units. */
  sd_status (*curvature_density)(const sd_metric* metric, const double* ricci, double front_width,
                                 sd_report* report, double* density);

  /* Adds the boundary's length in g as a density on the masses, without the steps that cells give
   * it. */
  sd_status (*rim_density)(const sd_metric* metric, sd_report* report, double* density);

  /* ---- Distance and parallel transport ---- */

  /* Turns finite values at some nodes, and infinity at the rest, into geodesic distance. A node
   * farther than `limit` may get any value above it. */
  sd_status (*march)(const sd_metric* metric, double limit, sd_progress_range progress,
                     double* distance);
  sd_status (*distance_from)(const sd_metric* metric, sd_place centre, double limit,
                             sd_progress_range progress, double* distance);
  /* Measures short distances near a place, and may underrate them; infinity between components. */
  sd_tensor (*local_metric)(const sd_metric* metric, sd_place place);
  double (*squared_distance)(const sd_metric* metric, sd_tensor local, sd_place a, sd_place b);
  /* The metric's slope is taken over about `distance` on either side. */
  sd_reference (*anchor)(const sd_metric* metric, sd_place place, sd_vector direction,
                         double distance);
  /* Whether a reference can be carried to a place. */
  bool (*can_transport)(const sd_metric* metric, const sd_reference* reference, sd_place place);
  /* Counterclockwise from the reference, carried there, to a direction. It may run unevenly, but
   * completes each turn when the angle in g does. */
  double (*angle)(const sd_metric* metric, const sd_reference* reference, sd_place place,
                  sd_vector direction);
  /* The Karcher mean of masses along a path, the latest first, whose mean in space is given. */
  sd_place (*karcher_mean)(const sd_metric* metric, const sd_path_mass* masses, size_t count,
                           sd_vector in_space);

  /* ---- Loops, and coordinates round a centre ---- */

  /* The boundary loops that a wave can circle. */
  sd_status (*trace_loops)(const sd_metric* metric, sd_arena* arena, sd_report* report,
                           sd_loops* loops);
  /* The hole that a point lies in or on, or NULL. `place` is the nearest to it. */
  const sd_loop* (*find_hole)(const sd_surface* surface, const sd_loops* loops, sd_vector point,
                              sd_place place);
  /* The geodesic distance from a place, and a counterclockwise angle that winds round it, and
   * elsewhere only where it must. Detail finer than `resolution` is evened out. With a hole at the
   * start, the angle winds round that, and the distance is from a circle as long as its rim. On a
   * coarsened surface, both are those of the original up to `original_reach`. */
  sd_status (*polar_coordinates)(const sd_metric* metric, const sd_loops* loops, sd_place centre,
                                 double resolution, double original_reach,
                                 sd_progress_range progress, double* radius, double* angle);
};

/* The node here of a node of the whole, or -1 if another process owns it. */
static inline ptrdiff_t sd_surface_own_node(const sd_surface* surface, size_t whole_node) {
  const ptrdiff_t node = (ptrdiff_t)whole_node - surface->node_offset;
  return node >= (ptrdiff_t)surface->first_owned && node < (ptrdiff_t)surface->end_owned ? node
                                                                                         : -1;
}

static inline sd_vector sd_surface_node_position(const sd_surface* surface, size_t node) {
  return surface->geometry->position(surface, surface->geometry->place_of_node(surface, node));
}

static inline bool sd_surface_connects(const sd_surface* surface, size_t node, size_t other) {
  return surface->geometry->component(surface, node) ==
         surface->geometry->component(surface, other);
}

/* Of the owned nodes that the processes offer, the first with the least value, as a node of the
 * whole. */
size_t sd_surface_least(const sd_surface* surface, double value, size_t node);

/* Of a field on the nodes, from a sample that is the same however the surface is split. */
double sd_surface_quantile(const sd_surface* surface, const double* field, double share);

/* Points off the surface get 0. */
void sd_surface_scatter(const sd_surface* surface, int components, const double* on_nodes,
                        double* on_points);
/* Of an array with a tuple for each point or cell. */
sd_status sd_surface_require_finite(const sd_surface* surface, const char* name, bool on_cells,
                                    int components, const double* values, sd_report* report);
/* Fails for a part of a split grid. */
sd_status sd_surface_require_whole(const sd_surface* surface, sd_report* report);
/* Fails if points that are rounded by so much cannot describe cells of that size. */
sd_status sd_surface_require_precision(double rounding, double cell, sd_report* report);

/* Coordinates beyond this, or cells below its inverse, would leave the range of doubles in the
 * eighth powers that areas and determinants need. */
#define SD_LARGEST_LENGTH 1e30

#define SD_METRIC_OUT_OF_RANGE                                                                     \
  "The metric leaves the range of numbers. Bring LengthUnit and the two diffusivities nearer to "  \
  "the scale of the surface."
