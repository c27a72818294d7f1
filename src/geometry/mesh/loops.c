/* The boundary loops of a mesh. */
#include "geometry/metric/loops.h"
#include "geometry/mesh/metric.h"

static double measure_loop(const sd_cotan_laplacian* laplacian, int first) {
  double length = 0;
  int node = first;
  do {
    length += laplacian->length[laplacian->topology.outgoing[node]];
    node = sd_boundary_next(&laplacian->topology, node);
  } while (node != first);
  return length;
}

sd_status sd_mesh_trace_loops(const sd_metric* base, sd_arena* arena, sd_report* report,
                              sd_loops* loops) {
  enum { SHORTEST_LOOP = 2 };
  const sd_mesh_metric* metric = sd_as_mesh_metric(base);
  const sd_mesh* mesh = metric->mesh;
  const sd_topology* topology = &metric->laplacian->topology;
  int on_boundary = 0;
  for (int node = 0; node < topology->node_count; node++)
    on_boundary += sd_node_on_boundary(topology, node);
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, bool, seen, topology->node_count);
  SD_NEW(report, arena, int, nodes, on_boundary);
  const int most_loops = on_boundary / SHORTEST_LOOP + 1;
  SD_ALLOCATE(report, arena, loops->of, most_loops);
  for (int first = 0; first < topology->node_count; first++) {
    if (seen[first] || !sd_node_on_boundary(topology, first))
      continue;
    sd_loop* loop = &loops->of[loops->count++];
    *loop = (sd_loop){.nodes = nodes, .component = mesh->component[first]};
    for (int node = first; !seen[node]; node = sd_boundary_next(topology, node)) {
      seen[node] = true;
      *nodes++ = node;
      loop->count++;
    }
    loop->length = measure_loop(metric->laplacian, first);
    if (metric->original)
      loop->length_lost =
          measure_loop(metric->original->laplacian, mesh->original_node[first]) - loop->length;
  }
  return SD_OK;
}

/* A node's share of the length in g, from the chord over the nearest few. */
static double smoothed_length(const sd_mesh_metric* metric, const sd_loop* loop, int k) {
  enum { NEIGHBOURS = 2 }; /* on either side, which evens out the stairs of a grid's cells */
  const sd_vector* position = metric->mesh->position;
  const sd_vector chord = sd_subtract(
      position[loop->nodes[(k + NEIGHBOURS) % loop->count]],
      position[loop->nodes[(k + (loop->count - 1) * (ptrdiff_t)NEIGHBOURS) % loop->count]]);
  const sd_diffusion d = sd_mesh_diffusion(metric, loop->nodes[k]);
  const double along = pow(sd_dot(chord, d.line), 2);
  return sqrt(along / d.along + fmax(sd_dot(chord, chord) - along, 0) / d.across) /
         (2 * NEIGHBOURS * metric->base.length_unit);
}

sd_status sd_mesh_rim_density(const sd_metric* base, sd_report* report, double* density) {
  const sd_mesh_metric* metric = sd_as_mesh_metric(base);
  SD_SCRATCH(scratch);
  sd_loops loops = {0};
  SD_CALL(sd_mesh_trace_loops(base, &scratch, report, &loops));
  for (int number = 0; number < loops.count; number++) {
    const sd_loop* loop = &loops.of[number];
    for (int k = 0; k < loop->count; k++)
      density[loop->nodes[k]] +=
          smoothed_length(metric, loop, k) / metric->laplacian->mass[loop->nodes[k]];
  }
  return SD_OK;
}

/* Whether the loop goes round the point, seen along the loop's own axis. */
static bool encloses(const sd_mesh* mesh, const sd_loop* loop, sd_vector point) {
  sd_vector axis = {0, 0, 0};
  for (int k = 0; k < loop->count; k++)
    axis = sd_add(axis, 1,
                  sd_cross(sd_subtract(mesh->position[loop->nodes[k]], point),
                           sd_subtract(mesh->position[loop->nodes[(k + 1) % loop->count]], point)));
  axis = sd_unit(axis);
  double turn = 0;
  for (int k = 0; k < loop->count; k++) {
    const sd_vector a = sd_subtract(mesh->position[loop->nodes[k]], point);
    const sd_vector b = sd_subtract(mesh->position[loop->nodes[(k + 1) % loop->count]], point);
    turn += sd_angle_about(axis, sd_tangential(a, axis), sd_tangential(b, axis));
  }
  const double most_of_a_turn = 1.5 * SD_PI; /* from the loop itself it is half a turn */
  return fabs(turn) > most_of_a_turn;
}

static bool has_node(const sd_loop* loop, int node) {
  for (int k = 0; k < loop->count; k++)
    if (loop->nodes[k] == node)
      return true;
  return false;
}

/* The longest loop is a hole too if the point lies off the surface and within it, as in the one
 * scar of a closed surface. */
const sd_loop* sd_mesh_find_hole(const sd_surface* surface, const sd_loops* loops, sd_vector point,
                                 sd_place place) {
  const sd_mesh* mesh = sd_as_mesh(surface);
  const double rounding = 1e-3; /* in edges, as of a point that was typed or picked */
  const sd_vector beyond =
      sd_tangential(sd_subtract(point, sd_mesh_interpolate(mesh, mesh->position, place)),
                    sd_unit(sd_mesh_area(mesh, place.chart)));
  const bool is_off_surface = sd_norm(beyond) > rounding * mesh->typical_edge;
  const int node = sd_mesh_nearest_node(mesh, place);
  for (const sd_loop* loop = loops->of; loop < loops->of + loops->count; loop++)
    if (has_node(loop, node))
      return !loop->is_outlet || (is_off_surface && encloses(mesh, loop, point)) ? loop : NULL;
  return NULL;
}
