/* The metric of a grid. Functions without a comment are those of sd_geometry. */
#pragma once

#include "geometry/grid/nine_point.h"
#include "geometry/grid/surface.h"
#include "geometry/heat.h"

typedef struct sd_grid_metric {
  sd_metric base;
  const sd_grid_surface* surface;
  sd_metric_coefficients* coefficients; /* at each node, in model units */
  double (*fibers)[2]; /* e^A at each node, of either sign; NULL when there are none */
  double (*second_fibers)[2];
} sd_grid_metric;

static inline const sd_grid_metric* sd_as_grid_metric(const sd_metric* metric) {
  return (const sd_grid_metric*)metric;
}

/* From the user's vectors to e^A at every node. */
sd_status sd_grid_fibers(const sd_grid_surface* surface, const sd_medium* medium, sd_report* report,
                         double (*fibers)[2]);
/* g_AB between nodes, in model units. */
sd_tensor sd_grid_metric_at(const sd_grid_metric* metric, const double at[2]);
/* Gamma^A_BC, from the slope of g over about `distance` model lengths on either side. */
void sd_grid_christoffel(const sd_grid_metric* metric, const double at[2], double distance,
                         sd_tensor christoffel[2]);
/* For any coefficients on the surface's nodes. */
sd_status sd_grid_heat_domain(const sd_grid_surface* surface,
                              const sd_metric_coefficients* coefficients, sd_arena* arena,
                              sd_report* report, sd_heat_domain* domain);

sd_status sd_grid_find_crossings(const sd_surface* surface, const sd_field_pair* fields,
                                 sd_report* report, sd_list* crossings);
sd_crossing sd_grid_cross_boundary(const sd_surface* surface, const sd_field_pair* fields, int from,
                                   int to, double share, double rise);
sd_status sd_grid_create_metric(const sd_metric* common, const sd_medium* medium,
                                const sd_wall* wall, sd_arena* arena, sd_report* report,
                                sd_metric** metric);
double sd_grid_area(const sd_metric* base, const sd_place* place);
void sd_grid_gradients(const sd_metric* base, size_t node, const double* const* fields, int count,
                       bool scatter, sd_gradients* result);
void sd_grid_limit_gradient(const sd_metric* base, size_t node, const double* distance,
                            double gradient[2]);
double sd_grid_cell_size(const sd_metric* base, sd_place place);
double sd_grid_typical_cell_size(const sd_metric* base);
double sd_grid_cell_height(const sd_metric* base, size_t node);
sd_status sd_grid_curvature(const sd_metric* base, sd_report* report, double* shape,
                            double* anisotropy, double* index);
sd_status sd_grid_varying_curvature(const sd_metric* base, const double* shape, sd_report* report,
                                    double* ricci);
void sd_grid_mark_singularities(const sd_metric* base, double* index);
sd_status sd_grid_march(const sd_metric* base, double limit, sd_progress_range progress,
                        double* distance);
sd_status sd_grid_distance_from(const sd_metric* base, sd_place centre, double limit,
                                sd_progress_range progress, double* distance);
double sd_grid_angle(const sd_metric* base, const sd_reference* reference, sd_place place,
                     sd_vector direction);
sd_place sd_grid_karcher_mean(const sd_metric* base, const sd_path_mass* masses, size_t count,
                              sd_vector in_space);
sd_status sd_grid_trace_loops(const sd_metric* base, sd_arena* arena, sd_report* report,
                              sd_loops* loops);
const sd_loop* sd_grid_find_hole(const sd_surface* surface, const sd_loops* loops, sd_vector point,
                                 sd_place place);
sd_status sd_grid_polar_coordinates(const sd_metric* base, const sd_loops* loops, sd_place centre,
                                    double resolution, double original_reach,
                                    sd_progress_range progress, double* radius, double* angle);
