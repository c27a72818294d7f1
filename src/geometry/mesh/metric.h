/* The metric of a mesh. Functions without a comment are those of sd_geometry. */
#pragma once

#include "geometry/mesh/cotan.h"
#include "geometry/mesh/mesh.h"

/* The diffusion tensor at a node. */
typedef struct sd_diffusion {
  sd_vector line; /* zero if the two are equal */
  double along, across;
} sd_diffusion;

typedef struct sd_mesh_metric {
  sd_metric base;
  const sd_mesh* mesh;
  sd_cotan_laplacian* laplacian; /* g as the lengths of edges, in model units */
  sd_vector* lines; /* e at each node; NULL when there are none, and zero on a component without */
  sd_vector* second_lines;
  sd_diffusion* diffusion;               /* NULL unless the metric is varying */
  const struct sd_mesh_metric* original; /* NULL unless the mesh is coarsened */
} sd_mesh_metric;

static inline const sd_mesh_metric* sd_as_mesh_metric(const sd_metric* metric) {
  return (const sd_mesh_metric*)metric;
}

static inline sd_diffusion sd_mesh_diffusion(const sd_mesh_metric* metric, int node) {
  if (metric->diffusion)
    return metric->diffusion[node];
  const sd_vector line = metric->lines ? metric->lines[node] : (sd_vector){0, 0, 0};
  const double across = metric->base.transverse;
  return (sd_diffusion){line, sd_line_is_set(line) ? metric->base.longitudinal : across, across};
}

/* Lists the wall's lines that join two nodes which no edge does. */
sd_status sd_mesh_find_junctions(sd_mesh_metric* metric, const sd_wall* wall, sd_arena* arena,
                                 sd_report* report);
/* The metric that a wave meets where junctions hold layers at one potential: that of their mean
 * diffusion tensor. What differs from `metric` lies in `arena`. */
sd_status sd_mesh_couple_layers(const sd_mesh_metric* metric, sd_arena* arena, sd_report* report,
                                sd_mesh_metric* coupled);
/* From the user's vectors to a line at every node. */
sd_status sd_mesh_fibers(const sd_mesh* mesh, const sd_medium* medium, sd_report* report,
                         sd_vector* lines);
/* Takes out the scatter of uneven cells. Either may be NULL. */
sd_status sd_mesh_smooth_curvature(const sd_mesh* mesh, double* shape, double* anisotropy,
                                   sd_report* report);
/* As sd_geometry's march. `angle`, unless NULL, is carried along the geodesics. */
sd_status sd_mesh_march(const sd_cotan_laplacian* laplacian, double limit,
                        sd_progress_range progress, double* distance, double* angle);
/* Likewise from a place. Other components are at infinity. */
sd_status sd_mesh_march_from(const sd_mesh_metric* metric, sd_place centre, double limit,
                             sd_progress_range progress, double* distance, double* angle);

sd_status sd_mesh_find_crossings(const sd_surface* surface, const sd_field_pair* fields,
                                 sd_report* report, sd_list* crossings);
sd_crossing sd_mesh_cross_boundary(const sd_surface* surface, const sd_field_pair* fields, int from,
                                   int to, double share, double rise);
sd_status sd_mesh_create_metric(const sd_metric* common, const sd_medium* medium,
                                const sd_wall* wall, sd_arena* arena, sd_report* report,
                                sd_metric** metric);
double sd_mesh_metric_node_area(const sd_metric* base, size_t node);
double sd_mesh_metric_area(const sd_metric* base, const sd_place* place);
void sd_mesh_gradients(const sd_metric* base, size_t node, const double* const* fields, int count,
                       bool scatter, sd_gradients* result);
double sd_mesh_cell_size(const sd_metric* base, sd_place place);
double sd_mesh_typical_cell_size(const sd_metric* base);
double sd_mesh_cell_height(const sd_metric* base, size_t node);
sd_status sd_mesh_curvature(const sd_metric* base, sd_report* report, double* shape,
                            double* anisotropy, double* index);
sd_status sd_mesh_varying_curvature(const sd_metric* base, const double* shape, sd_report* report,
                                    double* ricci);
void sd_mesh_mark_singularities(const sd_metric* base, double* index);
sd_status sd_mesh_curvature_density(const sd_metric* base, const double* ricci, double front_width,
                                    sd_report* report, double* density);
sd_status sd_mesh_coarsen(const sd_metric* base, const sd_coarsening_request* request,
                          sd_arena* arena, sd_progress_range progress, sd_coarsening* coarsening);
sd_status sd_mesh_trace_loops(const sd_metric* base, sd_arena* arena, sd_report* report,
                              sd_loops* loops);
sd_status sd_mesh_rim_density(const sd_metric* base, sd_report* report, double* density);
const sd_loop* sd_mesh_find_hole(const sd_surface* surface, const sd_loops* loops, sd_vector point,
                                 sd_place place);
sd_status sd_mesh_polar_coordinates(const sd_metric* base, const sd_loops* loops, sd_place centre,
                                    double resolution, double original_reach,
                                    sd_progress_range progress, double* radius, double* angle);
