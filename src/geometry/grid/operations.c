/* The table of operations of a grid, and those that take only a few lines. */
#include "geometry/crossings.h"
#include "geometry/grid/metric.h"
#include "geometry/mesh/mesh.h"

static ptrdiff_t node_of_point(const sd_surface* base, size_t point) {
  const sd_grid_surface* surface = sd_as_grid(base);
  const unsigned row = sd_grid_points(&surface->grid, 0);
  return (ptrdiff_t)sd_grid_wrap_node(&surface->grid, (int)((unsigned)point % row),
                                      surface->slab.first + (int)((unsigned)point / row));
}

static bool is_on_boundary(const sd_surface* surface, size_t node) {
  const sd_slab* slab = &sd_as_grid(surface)->slab;
  const int i = (int)(node % slab->whole.size[0]);
  const int j = (int)(node / slab->whole.size[0]) + slab->offset;
  return !sd_grid_contains(&slab->whole, i - 1, j - 1) ||
         !sd_grid_contains(&slab->whole, i + 1, j + 1);
}

static int component(SD_UNUSED const sd_surface* surface, SD_UNUSED size_t node) {
  return 0;
}

static sd_site sample(const sd_surface* surface, bool on_cells, size_t hash) {
  const sd_slab* slab = &sd_as_grid(surface)->slab;
  const sd_grid cells = sd_grid_of_cells(&slab->whole);
  const size_t cell = hash % sd_grid_node_count(&cells);
  const int i = (int)(cell % cells.size[0]), j = sd_slab_own_row(slab, (int)(cell / cells.size[0]));
  if (j < 0)
    return (sd_site){.index = -1};
  const sd_frame frame = sd_grid_frame(sd_as_grid(surface), i, j);
  return (sd_site){(ptrdiff_t)(j - slab->first) * (cells.size[0] + !on_cells) + i,
                   sd_frame_normal(&frame)};
}

/* Extracting the faces of a volume never gives a grid. */
static double wall_thickness(SD_UNUSED const sd_surface* surface) {
  return 0;
}

static sd_place locate(const sd_surface* surface, sd_vector point) {
  sd_place place = {0};
  sd_grid_locate(sd_as_grid(surface), point, place.at);
  return place;
}

static sd_place place_of_node(const sd_surface* surface, size_t node) {
  const size_t row = sd_as_grid(surface)->grid.size[0], j = node / row;
  return (sd_place){.at = {(double)(node % row), (double)j}};
}

static size_t nearest_node(const sd_surface* surface, sd_place place) {
  return sd_grid_wrap_node(&sd_as_grid(surface)->slab.whole, (int)lround(place.at[0]),
                           (int)lround(place.at[1]));
}

static sd_vector position(const sd_surface* surface, sd_place place) {
  return sd_grid_position_at(sd_as_grid(surface), place.at);
}

static double node_area(const sd_metric* metric, size_t node) {
  return sd_coefficients_area(&sd_as_grid_metric(metric)->coefficients[node]);
}

static double node_mass(const sd_metric* metric, size_t node) {
  return sd_as_grid_metric(metric)->coefficients[node].mass;
}

static sd_status heat_domain(const sd_metric* base, sd_arena* arena, sd_report* report,
                             sd_heat_domain* domain) {
  const sd_grid_metric* metric = sd_as_grid_metric(base);
  return sd_grid_heat_domain(metric->surface, metric->coefficients, arena, report, domain);
}

static sd_status curvature_density(const sd_metric* metric, const double* ricci,
                                   SD_UNUSED double front_width, SD_UNUSED sd_report* report,
                                   double* density) {
  for (size_t node = 0; node < metric->surface->node_count; node++)
    density[node] = ricci[node] * (node_area(metric, node) / node_mass(metric, node));
  return SD_OK;
}

/* A node on a side has half a cell's mass, and one in a corner a quarter for half of each side. */
static sd_status rim_density(const sd_metric* metric, SD_UNUSED sd_report* report,
                             double* density) {
  const sd_slab* slab = &sd_as_grid(metric->surface)->slab;
  const sd_grid* whole = &slab->whole;
  for (size_t node = 0; node < metric->surface->node_count; node++) {
    const int at[2] = {(int)(node % whole->size[0]), (int)(node / whole->size[0]) + slab->offset};
    for (int axis = 0; axis < 2; axis++) {
      if (whole->closed[axis] || (at[axis] != 0 && at[axis] != whole->size[axis] - 1))
        continue;
      const sd_tensor g = sd_coefficients_metric(&sd_as_grid_metric(metric)->coefficients[node]);
      density[node] += 2 * sqrt(axis ? g.ii : g.jj) / node_mass(metric, node);
    }
  }
  return SD_OK;
}

static sd_tensor local_metric(const sd_metric* metric, sd_place place) {
  return sd_grid_metric_at(sd_as_grid_metric(metric), place.at);
}

static double squared_distance(const sd_metric* metric, sd_tensor local, sd_place a, sd_place b) {
  const sd_grid* grid = &sd_as_grid(metric->surface)->slab.whole;
  const double offset[2] = {sd_grid_offset(grid, 0, a.at[0] - b.at[0]),
                            sd_grid_offset(grid, 1, a.at[1] - b.at[1])};
  return sd_tensor_dot(local, offset, offset);
}

static sd_reference anchor(const sd_metric* metric, sd_place place, sd_vector direction,
                           double distance) {
  sd_reference reference = {.anchor = place, .direction = direction};
  sd_grid_christoffel(sd_as_grid_metric(metric), place.at, distance, reference.christoffel);
  return reference;
}

/* There is only one chart. */
static bool can_transport(SD_UNUSED const sd_metric* metric,
                          SD_UNUSED const sd_reference* reference, SD_UNUSED sd_place place) {
  return true;
}

const sd_geometry sd_grid_geometry = {
    .kind = SD_SURFACE_GRID,
    .name = "grid",
    .refinement = "Refine the grid",
    .curvature_scatters = false,
    .node_of_point = node_of_point,
    .gather = sd_grid_gather,
    .average_cells = sd_grid_average_cells,
    .is_on_boundary = is_on_boundary,
    .component = component,
    .sample = sample,
    .point_areas = sd_mesh_point_areas,
    .as_mesh = sd_grid_as_mesh,
    .wall_thickness = wall_thickness,
    .locate = locate,
    .place_of_node = place_of_node,
    .nearest_node = nearest_node,
    .position = position,
    .find_crossings = sd_grid_find_crossings,
    .cross_boundary = sd_grid_cross_boundary,
    .create_metric = sd_grid_create_metric,
    .node_area = node_area,
    .node_mass = node_mass,
    .area = sd_grid_area,
    .gradients = sd_grid_gradients,
    .limit_gradient = sd_grid_limit_gradient,
    .heat_domain = heat_domain,
    .cell_size = sd_grid_cell_size,
    .typical_cell_size = sd_grid_typical_cell_size,
    .cell_height = sd_grid_cell_height,
    .curvature = sd_grid_curvature,
    .varying_curvature = sd_grid_varying_curvature,
    .mark_singularities = sd_grid_mark_singularities,
    .curvature_density = curvature_density,
    .rim_density = rim_density,
    .march = sd_grid_march,
    .distance_from = sd_grid_distance_from,
    .local_metric = local_metric,
    .squared_distance = squared_distance,
    .anchor = anchor,
    .can_transport = can_transport,
    .angle = sd_grid_angle,
    .karcher_mean = sd_grid_karcher_mean,
    .trace_loops = sd_grid_trace_loops,
    .find_hole = sd_grid_find_hole,
    .polar_coordinates = sd_grid_polar_coordinates,
};
