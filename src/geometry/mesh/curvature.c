/* Means over the area of each node, built from fluxes between nodes so that they add up to what
 * Gauss-Bonnet demands, and from fitted normals and fibres so that they converge at every node.
 *
 * With Q = 2 e e^T - G and singularities of index m,
 *
 *   R_aniso = K - div div Q / 2 - 2 pi (sqrt dL - sqrt dT) / (sqrt dL + sqrt dT) sum of m delta.
 *
 * The last term completes the deficit of each cone point of g. */
#include "geometry/mesh/fit.h"
#include "geometry/mesh/metric.h"

#include <string.h>

/* A triangle's area over a squared edge, below which its normal is rounding. */
static const double flat_aspect = 1e-10;

static sd_vector smooth_normal(const sd_mesh* mesh, int triangle) {
  return sd_mesh_normal_at(mesh, sd_triangle_middle(triangle));
}

/* A triangle whose corners lie on a line may have any normal that is square to it. */
static sd_vector flat_normal(const sd_mesh* mesh, int triangle) {
  const sd_vector area = sd_mesh_area(mesh, triangle),
                  edge = sd_mesh_edge_vector(mesh, 3 * triangle);
  if (sd_norm(area) > flat_aspect * sd_dot(edge, edge))
    return sd_unit(area);
  return sd_unit(sd_tangential(smooth_normal(mesh, triangle), sd_unit(edge)));
}

/* A node's angle deficit is the area that the flat normals round it enclose on the unit sphere. It
 * is right on average but not at each node. What the smooth normals enclose along the rim of the
 * node's area is; this is the strip between the two, for the part of the rim next to a halfedge. */
static double strip(const sd_mesh* mesh, int halfedge) {
  const sd_topology* topology = &mesh->topology;
  const double share = fmin(mesh->smoothness[topology->corner[halfedge]],
                            mesh->smoothness[sd_halfedge_end(topology, halfedge)]);
  if (topology->twin[halfedge] < 0 || share == 0)
    return 0;
  const sd_vector flat = flat_normal(mesh, halfedge / 3),
                  smooth = smooth_normal(mesh, halfedge / 3);
  const sd_vector fold = sd_unit(sd_add(flat, 1, flat_normal(mesh, topology->twin[halfedge] / 3)));
  return share * (sd_spherical_area(fold, sd_mesh_edge_normal(mesh, halfedge), smooth) +
                  sd_spherical_area(fold, smooth, flat));
}

/* The integral of K over a node's area. */
static double total_curvature(const sd_mesh* mesh, const double* strips, int node) {
  const sd_topology* topology = &mesh->topology;
  const bool on_boundary = sd_node_on_boundary(topology, node);
  double sum = on_boundary ? 0 : 2 * SD_PI, correction = 0;
  SD_EACH_HALFEDGE (halfedge, topology, node) {
    const int back = sd_halfedge_previous(halfedge);
    if (on_boundary) {
      const sd_vector smooth = smooth_normal(mesh, halfedge / 3);
      sum += sd_spherical_area(mesh->normal[node], sd_mesh_edge_normal(mesh, halfedge), smooth) +
             sd_spherical_area(mesh->normal[node], smooth, sd_mesh_edge_normal(mesh, back));
    } else {
      sum -= sd_mesh_angle(mesh, halfedge);
      correction += strips[halfedge] - strips[back];
    }
  }
  /* The normal of a sliver that has tipped over adds whole turns, which are no curvature. */
  return sum + remainder(correction, 2 * SD_PI);
}

static sd_vector divergence_of_q(const sd_mesh_metric* metric, int node) {
  const sd_mesh* mesh = metric->mesh;
  sd_fit fit;
  sd_fit_gather(mesh, node, SD_FIT_CUBIC_NODES, &fit);
  sd_fit_solve(&fit, 3);
  sd_double_angle slope[2] = {{0, 0}, {0, 0}};
  for (int k = 0; k < fit.count; k++) {
    const int site = fit.site[k];
    const sd_vector line =
        sd_parallel_transport(metric->lines[site], mesh->normal[site], mesh->normal[node]);
    for (int a = 0; a < 2; a++)
      slope[a] = sd_double_angle_add(slope[a], fit.slope[k][a], fit.axes, line);
  }
  return sd_add(sd_scale(slope[0].c + slope[1].s, fit.axes[0]), slope[0].s - slope[1].c,
                fit.axes[1]);
}

/* `anisotropy` comes with the index of the singularities. */
static sd_status add_fibers(const sd_mesh_metric* metric, const double* shape, sd_report* report,
                            double* anisotropy) {
  const sd_mesh* mesh = metric->mesh;
  const sd_topology* topology = &mesh->topology;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, sd_vector, field, topology->node_count);
  SD_NEW(report, &scratch, double, divergence, topology->triangle_count);
  const double along = sqrt(metric->base.longitudinal), across = sqrt(metric->base.transverse);
  const double cone = 2 * SD_PI * (along - across) / (along + across);
#pragma omp parallel
  {
#pragma omp for
    for (int node = 0; node < topology->node_count; node++)
      field[node] = divergence_of_q(metric, node);
#pragma omp for
    for (int triangle = 0; triangle < topology->triangle_count; triangle++)
      divergence[triangle] = sd_mesh_outflow(mesh, field, triangle);
#pragma omp for
    for (int node = 0; node < topology->node_count; node++) {
      double total = cone * anisotropy[node];
      SD_EACH_HALFEDGE (halfedge, topology, node)
        total += divergence[halfedge / 3] / 6;
      if (sd_line_is_set(metric->lines[node]))
        anisotropy[node] = shape[node] / 2 - total / sd_mesh_node_area(mesh, node);
    }
  }
  return SD_OK;
}

/* As is any mesh of a plane, and a grid of a cylinder or a cone however it is spaced. Its K is 0
 * exactly, which the fitted normals would only blur. */
static bool is_developable(const sd_mesh* mesh) {
  const double rounding = 1e-10;
  int inner = 0;
  for (int node = 0; node < mesh->topology.node_count; node++) {
    if (sd_node_on_boundary(&mesh->topology, node))
      continue;
    double deficit = 2 * SD_PI;
    SD_EACH_HALFEDGE (halfedge, &mesh->topology, node)
      deficit -= sd_mesh_angle(mesh, halfedge);
    if (fabs(deficit) > rounding)
      return false;
    inner++;
  }
  return inner > 0;
}

static sd_status find_shape(const sd_mesh* mesh, sd_report* report, double* shape) {
  const sd_topology* topology = &mesh->topology;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, double, strips, 3L * topology->triangle_count);
#pragma omp parallel
  {
#pragma omp for
    for (int halfedge = 0; halfedge < 3 * topology->triangle_count; halfedge++)
      strips[halfedge] = strip(mesh, halfedge);
#pragma omp for
    for (int node = 0; node < topology->node_count; node++)
      shape[node] = 2 * total_curvature(mesh, strips, node) / sd_mesh_node_area(mesh, node);
  }
  return SD_OK;
}

static void mark_layer(const sd_mesh* mesh, const sd_vector* lines, double* index) {
  for (int triangle = 0; lines && triangle < mesh->topology.triangle_count; triangle++) {
    const int* corners = sd_triangle_corners(&mesh->topology, triangle);
    const sd_vector own[3] = {lines[corners[0]], lines[corners[1]], lines[corners[2]]};
    bool may_wind = false;
    for (int k = 0; k < 3; k++)
      may_wind |= fabs(sd_dot(own[k], own[(k + 1) % 3])) < SD_ALIGNED_COSINE ||
                  mesh->smoothness[corners[k]] < 1;
    if (may_wind)
      index[corners[sd_singular_corner(3, own)]] += sd_mesh_winding(mesh, lines, triangle, 2);
  }
}

void sd_mesh_mark_singularities(const sd_metric* base, double* index) {
  const sd_mesh_metric* metric = sd_as_mesh_metric(base);
  mark_layer(metric->mesh, metric->lines, index);
  mark_layer(metric->mesh, metric->second_lines, index);
}

sd_status sd_mesh_curvature(const sd_metric* base, sd_report* report, double* shape,
                            double* anisotropy, double* index) {
  const sd_mesh_metric* metric = sd_as_mesh_metric(base);
  const sd_mesh* mesh = metric->mesh;
  if (!is_developable(mesh))
    SD_CALL(find_shape(mesh, report, shape));
  mark_layer(mesh, metric->lines, anisotropy);
  if (index) {
    memcpy(index, anisotropy, mesh->base.node_count * sizeof *index);
    mark_layer(mesh, metric->second_lines, index);
  }
  if (metric->lines)
    SD_CALL(add_fibers(metric, shape, report, anisotropy));
  return sd_mesh_smooth_curvature(mesh, shape, metric->lines ? anisotropy : NULL, report);
}
