/* Fibres on a mesh. */
#include "geometry/fibers/lines.h"
#include "geometry/mesh/fit.h"
#include "geometry/mesh/lengths.h"
#include "geometry/mesh/metric.h"

/* Floors that give a cell without area, in squared typical edges, and a corner without angle a
 * say. */
static const double least_area = 1e-12, least_angle = 1e-9;
/* The double-angle vector of a good fit has length 1. Between these misses the fit gives way to the
 * mean. */
static const double good_fit = 0.003, bad_fit = 0.03;
/* Nodes whose cells are fitted: one ring, or at a boundary two. */
enum { INNER_NODES = 6, BOUNDARY_NODES = 10 };
/* Updates that a fill of gaps may take, a moment's work, and bounds on its sweeps. */
enum { FILL_BUDGET = 2000000, FEWEST_SWEEPS = 2, MOST_SWEEPS = 400 };

typedef struct cell_fiber {
  sd_vector centre, normal, line;
  double area;
} cell_fiber;

/* A cell's fibre is projected on the smooth surface at its centre: the flat triangle's own plane is
 * tilted by an amount that would show in the curvature. */
static void read_cells(const sd_mesh* mesh, const double* fibers, cell_fiber* cells) {
  for (int triangle = 0; triangle < mesh->topology.triangle_count; triangle++) {
    cell_fiber* cell = &cells[mesh->cell[triangle]];
    const double area = sd_norm(sd_mesh_area(mesh, triangle)) +
                        least_area * mesh->typical_edge * mesh->typical_edge;
    const sd_place middle = sd_triangle_middle(triangle);
    cell->area += area;
    cell->centre = sd_add(cell->centre, area, sd_mesh_interpolate(mesh, mesh->position, middle));
    cell->normal = sd_add(cell->normal, area, sd_mesh_normal_at(mesh, middle));
  }
  for (size_t k = 0; k < mesh->base.cell_count; k++) {
    if (cells[k].area > 0) {
      cells[k].centre = sd_scale(1 / cells[k].area, cells[k].centre);
      cells[k].normal = sd_unit(cells[k].normal);
      cells[k].line = sd_line_project(sd_load(fibers + 3 * k), cells[k].normal);
    }
  }
}

static void add_cell(const sd_mesh* mesh, const cell_fiber* cells, int cell, int node,
                     sd_fit* fit) {
  for (int k = 0; k < fit->count; k++)
    if (fit->site[k] == cell)
      return;
  if (fit->count < SD_FIT_SITES && sd_line_is_set(cells[cell].line) &&
      sd_dot(cells[cell].normal, mesh->normal[node]) > SD_FIT_FOLD) {
    fit->site[fit->count] = cell;
    fit->offset[fit->count++] = sd_subtract(cells[cell].centre, mesh->position[node]);
  }
}

/* From a cubic through the cells nearby. Where that does not fit them, the fibres are rough or
 * singular, and the cells at the node decide. */
static sd_vector line_from_cells(const sd_mesh* mesh, const cell_fiber* cells, int node) {
  const sd_vector normal = mesh->normal[node];
  sd_fit ring, fit;
  sd_fit_gather(mesh, node,
                sd_node_on_boundary(&mesh->topology, node) ? BOUNDARY_NODES : INNER_NODES, &ring);
  sd_double_angle mean = {0, 0}, fitted = {0, 0};
  SD_EACH_HALFEDGE (halfedge, &mesh->topology, node) {
    const cell_fiber* cell = &cells[mesh->cell[halfedge / 3]];
    mean = sd_double_angle_add(mean, sd_mesh_angle(mesh, halfedge) + least_angle, ring.axes,
                               sd_unit(sd_parallel_transport(cell->line, cell->normal, normal)));
  }
  if (mean.c == 0 && mean.s == 0)
    return (sd_vector){0, 0, 0};
  fit.count = 0;
  fit.axes[0] = ring.axes[0];
  fit.axes[1] = ring.axes[1];
  for (int k = 0; k < ring.count; k++)
    SD_EACH_HALFEDGE (halfedge, &mesh->topology, ring.site[k])
      add_cell(mesh, cells, mesh->cell[halfedge / 3], node, &fit);
  sd_fit_solve(&fit, fit.count >= SD_FIT_CUBIC_NODES ? 3 : 2);
  for (int k = 0; k < fit.count; k++) {
    const cell_fiber* cell = &cells[fit.site[k]];
    fitted = sd_double_angle_add(fitted, fit.value[k], fit.axes,
                                 sd_parallel_transport(cell->line, cell->normal, normal));
  }
  const double share = sd_smoothstep_down(fabs(hypot(fitted.c, fitted.s) - 1), good_fit, bad_fit);
  const double rest = (1 - share) / hypot(mean.c, mean.s);
  return sd_double_angle_line(
      (sd_double_angle){share * fitted.c + rest * mean.c, share * fitted.s + rest * mean.s},
      fit.axes);
}

static sd_status read_lines(const sd_mesh* mesh, const sd_medium* medium, sd_report* report,
                            sd_vector* lines) {
  const int count = mesh->topology.node_count;
  size_t missing = 0, used = 0;
  if (!medium->fibers_on_cells) {
    for (int node = 0; node < count; node++) {
      lines[node] = sd_line_project(sd_load(medium->fibers + 3L * mesh->point_of_node[node]),
                                    mesh->normal[node]);
      missing += !sd_line_is_set(lines[node]);
    }
    return sd_fibers_report_gaps(missing, count, report);
  }
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, cell_fiber, cells, mesh->base.cell_count);
  read_cells(mesh, medium->fibers, cells);
  for (size_t k = 0; k < mesh->base.cell_count; k++) {
    used += cells[k].area > 0;
    missing += cells[k].area > 0 && !sd_line_is_set(cells[k].line);
  }
#pragma omp parallel for
  for (int node = 0; node < count; node++)
    lines[node] = line_from_cells(mesh, cells, node);
  return sd_fibers_report_gaps(missing, used, report);
}

static sd_vector average_neighbours(const sd_mesh* mesh, const sd_vector* lines, int node) {
  sd_vector axes[2];
  sd_tangent_axes(mesh->normal[node], axes);
  sd_double_angle sum = {0, 0};
  SD_EACH_HALFEDGE (halfedge, &mesh->topology, node) {
    for (int s = sd_halfedge_next(halfedge); s != halfedge; s = sd_halfedge_next(s)) {
      const int other = mesh->topology.corner[s];
      sum = sd_double_angle_add(
          sum, 1, axes,
          sd_unit(sd_parallel_transport(lines[other], mesh->normal[other], mesh->normal[node])));
    }
  }
  return sd_double_angle_line(sum, axes);
}

/* All at once, so that their order does not matter. */
static void average_all(const sd_mesh* mesh, const int* nodes, int count, sd_vector* scratch,
                        sd_vector* lines) {
  for (int k = 0; k < count; k++)
    scratch[k] = average_neighbours(mesh, lines, nodes[k]);
  for (int k = 0; k < count; k++)
    lines[nodes[k]] = scratch[k];
}

/* Appends the neighbours of a node that are not yet in the queue, and returns its new end. */
static int queue_neighbours(const sd_topology* topology, int node, bool* is_queued, int* queue,
                            int end) {
  SD_EACH_HALFEDGE (halfedge, topology, node) {
    for (int s = sd_halfedge_next(halfedge); s != halfedge; s = sd_halfedge_next(s)) {
      const int other = topology->corner[s];
      if (!is_queued[other])
        queue[end++] = other;
      is_queued[other] = true;
    }
  }
  return end;
}

/* Ring by ring from the nodes that have a fibre, then relaxed towards a smooth fill. */
static sd_status fill_gaps(const sd_mesh* mesh, sd_report* report, sd_vector* lines) {
  const sd_topology* topology = &mesh->topology;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, int, queue, topology->node_count);
  SD_NEW(report, &scratch, bool, is_queued, topology->node_count);
  int given = 0;
  for (int node = 0; node < topology->node_count; node++) {
    is_queued[node] = sd_line_is_set(lines[node]);
    if (is_queued[node])
      queue[given++] = node;
  }
  SD_NEW(report, &scratch, sd_vector, averages, topology->node_count - given);
  int end = given;
  for (int first = 0; first < end && end < topology->node_count;) {
    const int ring = end;
    for (; first < ring; first++)
      end = queue_neighbours(topology, queue[first], is_queued, queue, end);
    average_all(mesh, queue + ring, end - ring, averages, lines);
  }
  const int sweeps =
      (int)sd_clamp((double)FILL_BUDGET / (end - given + 1), FEWEST_SWEEPS, MOST_SWEEPS);
  for (int sweep = 0; sweep < sweeps; sweep++)
    average_all(mesh, queue + given, end - given, averages, lines);
  if (end < topology->node_count)
    sd_report_warning(report,
                      "%d points lie on pieces of the surface that have no fibre at all. There the "
                      "medium is isotropic, with the transverse diffusivity.",
                      topology->node_count - end);
  return SD_OK;
}

sd_status sd_mesh_fibers(const sd_mesh* mesh, const sd_medium* medium, sd_report* report,
                         sd_vector* lines) {
  SD_CALL(read_lines(mesh, medium, report, lines));
  SD_CALL(fill_gaps(mesh, report, lines));
  if (medium->fiber_smoothing == 0)
    return SD_OK;
  SD_SCRATCH(scratch);
  sd_cotan_laplacian bare;
  SD_CALL(sd_lengths_measure(mesh, NULL, mesh->typical_edge, &scratch, report, &bare));
  sd_heat_domain domain;
  SD_CALL(sd_cotan_heat_domain(&bare, &scratch, report, &domain));
  return sd_fibers_smooth(&domain, mesh->normal, medium->fiber_smoothing, mesh->typical_edge,
                          report, lines);
}
