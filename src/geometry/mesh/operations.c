/* The table of operations of a mesh, and those that take only a few lines. */
#include "geometry/crossings.h"
#include "geometry/mesh/metric.h"
#include "geometry/mesh/skin.h"

static ptrdiff_t node_of_point(const sd_surface* surface, size_t point) {
  return sd_as_mesh(surface)->node_of_point[point];
}

static void gather(const sd_surface* surface, int components, const double* on_points,
                   double* on_nodes) {
  const int* point_of_node = sd_as_mesh(surface)->point_of_node;
  for (size_t node = 0; node < surface->node_count; node++)
    for (int c = 0; c < components; c++)
      *on_nodes++ = on_points[(size_t)components * point_of_node[node] + c];
}

static bool is_on_boundary(const sd_surface* surface, size_t node) {
  return sd_node_on_boundary(&sd_as_mesh(surface)->topology, (int)node);
}

static int component(const sd_surface* surface, size_t node) {
  return sd_as_mesh(surface)->component[node];
}

static sd_site sample(const sd_surface* surface, bool on_cells, size_t hash) {
  const sd_mesh* mesh = sd_as_mesh(surface);
  const size_t node = hash % surface->node_count;
  return (sd_site){on_cells ? mesh->cell[mesh->topology.outgoing[node] / 3]
                            : mesh->point_of_node[node],
                   mesh->normal[node]};
}

static sd_status as_mesh(const sd_surface* surface, SD_UNUSED sd_arena* arena,
                         SD_UNUSED sd_report* report, sd_mesh** mesh) {
  *mesh = (sd_mesh*)surface;
  return SD_OK;
}

static double wall_thickness(const sd_surface* surface) {
  return sd_mesh_skin_gap(sd_as_mesh(surface));
}

static sd_place locate(const sd_surface* surface, sd_vector point) {
  return sd_mesh_locate(sd_as_mesh(surface), point);
}

static sd_place place_of_node(const sd_surface* surface, size_t node) {
  return sd_mesh_place_of_node(sd_as_mesh(surface), (int)node);
}

static size_t nearest_node(const sd_surface* surface, sd_place place) {
  return sd_mesh_nearest_node(sd_as_mesh(surface), place);
}

static sd_vector in_triangle(const sd_mesh* mesh, sd_place place) {
  return sd_mesh_interpolate(mesh, mesh->position, place);
}

static sd_vector position(const sd_surface* surface, sd_place place) {
  const sd_mesh* mesh = sd_as_mesh(surface);
  return mesh->original ? in_triangle(mesh->original, sd_mesh_original_place(mesh, place))
                        : in_triangle(mesh, place);
}

static double node_mass(const sd_metric* metric, size_t node) {
  return sd_as_mesh_metric(metric)->laplacian->mass[node];
}

static sd_status heat_domain(const sd_metric* metric, sd_arena* arena, sd_report* report,
                             sd_heat_domain* domain) {
  return sd_cotan_heat_domain(sd_as_mesh_metric(metric)->laplacian, arena, report, domain);
}

static sd_status march(const sd_metric* metric, double limit, sd_progress_range progress,
                       double* distance) {
  return sd_mesh_march(sd_as_mesh_metric(metric)->laplacian, limit, progress, distance, NULL);
}

static sd_status distance_from(const sd_metric* metric, sd_place centre, double limit,
                               sd_progress_range progress, double* distance) {
  return sd_mesh_march_from(sd_as_mesh_metric(metric), centre, limit, progress, distance, NULL);
}

/* Chords in space, all taken to lie along the faster direction. */
static sd_tensor local_metric(const sd_metric* metric, sd_place place) {
  const sd_diffusion diffusion = sd_mesh_diffusion(
      sd_as_mesh_metric(metric), sd_mesh_nearest_node(sd_as_mesh(metric->surface), place));
  const double scale = 1 / (pow(metric->length_unit, 2) * fmax(diffusion.along, diffusion.across));
  return (sd_tensor){scale, 0, scale};
}

static double squared_distance(const sd_metric* metric, sd_tensor local, sd_place a, sd_place b) {
  const sd_mesh* mesh = sd_as_mesh(metric->surface);
  if (sd_mesh_component(mesh, a.chart) != sd_mesh_component(mesh, b.chart))
    return INFINITY;
  return local.ii * pow(sd_distance(in_triangle(mesh, a), in_triangle(mesh, b)), 2);
}

/* Directions are carried, and angles taken, in the bare surface. */
static sd_reference anchor(const sd_metric* metric, sd_place place, sd_vector direction,
                           SD_UNUSED double distance) {
  const sd_vector normal = sd_mesh_normal_at(sd_as_mesh(metric->surface), place);
  return (sd_reference){.anchor = place, .direction = sd_tangential(direction, normal)};
}

static bool can_transport(const sd_metric* metric, const sd_reference* reference, sd_place place) {
  const sd_mesh* mesh = sd_as_mesh(metric->surface);
  return sd_dot(sd_mesh_normal_at(mesh, reference->anchor), sd_mesh_normal_at(mesh, place)) >= 0;
}

static double angle(const sd_metric* metric, const sd_reference* reference, sd_place place,
                    sd_vector direction) {
  const sd_mesh* mesh = sd_as_mesh(metric->surface);
  const sd_vector from = sd_mesh_normal_at(mesh, reference->anchor);
  const sd_vector to = sd_mesh_normal_at(mesh, place);
  return sd_angle_about(to, sd_parallel_transport(reference->direction, from, to), direction);
}

/* To first order: the mean in space, put back on the surface. */
static sd_place karcher_mean(const sd_metric* metric, const sd_path_mass* masses,
                             SD_UNUSED size_t count, sd_vector in_space) {
  return sd_mesh_approach(sd_as_mesh(metric->surface), masses->to.chart, in_space);
}

const sd_geometry sd_mesh_geometry = {
    .kind = SD_SURFACE_MESH,
    .name = "mesh",
    .refinement = "Subdivide the mesh",
    .curvature_scatters = true,
    .node_of_point = node_of_point,
    .gather = gather,
    .average_cells = sd_mesh_average_cells,
    .is_on_boundary = is_on_boundary,
    .component = component,
    .sample = sample,
    .point_areas = sd_mesh_point_areas,
    .as_mesh = as_mesh,
    .wall_thickness = wall_thickness,
    .locate = locate,
    .place_of_node = place_of_node,
    .nearest_node = nearest_node,
    .position = position,
    .find_crossings = sd_mesh_find_crossings,
    .cross_boundary = sd_mesh_cross_boundary,
    .create_metric = sd_mesh_create_metric,
    .node_area = sd_mesh_metric_node_area,
    .node_mass = node_mass,
    .area = sd_mesh_metric_area,
    .gradients = sd_mesh_gradients,
    .heat_domain = heat_domain,
    .cell_size = sd_mesh_cell_size,
    .typical_cell_size = sd_mesh_typical_cell_size,
    .cell_height = sd_mesh_cell_height,
    .coarsen = sd_mesh_coarsen,
    .curvature = sd_mesh_curvature,
    .varying_curvature = sd_mesh_varying_curvature,
    .mark_singularities = sd_mesh_mark_singularities,
    .curvature_density = sd_mesh_curvature_density,
    .rim_density = sd_mesh_rim_density,
    .march = march,
    .distance_from = distance_from,
    .local_metric = local_metric,
    .squared_distance = squared_distance,
    .anchor = anchor,
    .can_transport = can_transport,
    .angle = angle,
    .karcher_mean = karcher_mean,
    .trace_loops = sd_mesh_trace_loops,
    .find_hole = sd_mesh_find_hole,
    .polar_coordinates = sd_mesh_polar_coordinates,
};
