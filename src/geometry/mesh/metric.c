/* Building the metric of a mesh, and measuring with it. */
#include "geometry/mesh/metric.h"

#include "base/order.h"
#include "geometry/mesh/fit.h"
#include "geometry/mesh/lengths.h"
#include "geometry/metric/metric.h"

/* Of dL / dT, either way. Beyond it the short side of a triangle is lost in the long ones. */
static const double largest_ratio = 1e8;

/* About four rings, over which the scatter of an uneven mesh averages out. */
enum { WIDE_FIT_NODES = 50 };

static sd_status read_layer(const sd_mesh* mesh, sd_medium medium, sd_arena* arena,
                            sd_report* report, sd_vector** lines) {
  if (!medium.fibers)
    return SD_OK;
  SD_ALLOCATE(report, arena, *lines, mesh->topology.node_count);
  return sd_mesh_fibers(mesh, &medium, report, *lines);
}

static sd_diffusion mean_of_layers(const sd_mesh_metric* self, int node) {
  const sd_vector lines[2] = {self->lines[node], self->second_lines[node]};
  sd_vector axes[2];
  sd_tangent_axes(self->mesh->normal[node], axes);
  sd_double_angle sum = {0, 0};
  for (int k = 0; k < 2; k++)
    sum = sd_double_angle_add(sum, 1, axes, lines[k]);
  const double trace = sd_line_is_set(lines[0]) + sd_line_is_set(lines[1]);
  const double excess = (self->base.longitudinal - self->base.transverse) / 4;
  const double spread = hypot(sum.c, sum.s);
  return (sd_diffusion){sd_double_angle_line(sum, axes),
                        self->base.transverse + excess * (trace + spread),
                        self->base.transverse + excess * (trace - spread)};
}

static sd_status vary_diffusion(sd_mesh_metric* self, const sd_wall* wall, sd_arena* arena,
                                sd_report* report) {
  const int count = self->mesh->topology.node_count;
  SD_NEW(report, arena, sd_diffusion, diffusion, count);
#pragma omp parallel for
  for (int node = 0; node < count; node++) {
    sd_diffusion* here = &diffusion[node];
    *here = self->second_lines ? mean_of_layers(self, node) : sd_mesh_diffusion(self, node);
    const double factor = wall->log_conductivity ? exp(wall->log_conductivity[node]) : 1;
    here->along *= factor;
    here->across *= factor;
    self->base.log_weight[node] += log(here->along * here->across) / 2;
  }
  self->diffusion = diffusion;
  return SD_OK;
}

sd_status sd_mesh_create_metric(const sd_metric* common, const sd_medium* medium,
                                const sd_wall* wall, sd_arena* arena, sd_report* report,
                                sd_metric** metric) {
  const sd_mesh* mesh = sd_as_mesh(common->surface);
  const double unit = common->length_unit * sqrt(common->transverse);
  const double ratio = common->longitudinal / common->transverse;
  SD_REQUIRE(report,
             fabs(log(mesh->typical_edge / unit)) < log(SD_LARGEST_LENGTH) &&
                 fabs(log(ratio)) < log(largest_ratio),
             SD_METRIC_OUT_OF_RANGE);
  SD_NEW(report, arena, sd_mesh_metric, self, 1);
  *self = (sd_mesh_metric){.base = *common, .mesh = mesh};
  *metric = &self->base;
  SD_CALL(read_layer(mesh, *medium, arena, report, &self->lines));
  SD_CALL(read_layer(mesh, sd_second_layer(*medium, wall), arena, report, &self->second_lines));
  if (common->is_varying)
    SD_CALL(vary_diffusion(self, wall, arena, report));
  SD_CALL(sd_mesh_find_junctions(self, wall, arena, report));
  SD_ALLOCATE(report, arena, self->laplacian, 1);
  return sd_lengths_measure(mesh, self, unit, arena, report, self->laplacian);
}

double sd_mesh_metric_node_area(const sd_metric* base, size_t node) {
  const sd_mesh_metric* metric = sd_as_mesh_metric(base);
  const sd_diffusion diffusion = sd_mesh_diffusion(metric, (int)node);
  return sd_mesh_node_area(metric->mesh, (int)node) / (base->length_unit * base->length_unit) /
         sqrt(diffusion.along * diffusion.across);
}

double sd_mesh_metric_area(const sd_metric* base, const sd_place* place) {
  const sd_mesh_metric* metric = sd_as_mesh_metric(base);
  const sd_mesh* mesh = metric->mesh;
  double area = 0;
  for (int node = 0; node < mesh->topology.node_count; node++)
    if (!place || mesh->component[node] == sd_mesh_component(mesh, place->chart))
      area += metric->laplacian->area[node];
  return area;
}

void sd_mesh_gradients(const sd_metric* base, size_t node, const double* const* fields, int count,
                       bool scatter, sd_gradients* result) {
  const sd_mesh_metric* metric = sd_as_mesh_metric(base);
  sd_fit fit;
  sd_fit_gather(metric->mesh, (int)node, scatter ? WIDE_FIT_NODES : SD_FIT_CUBIC_NODES, &fit);
  sd_fit_solve(&fit, 3);
  const sd_diffusion diffusion = sd_mesh_diffusion(metric, (int)node);
  const double along = sqrt(diffusion.along), across = sqrt(diffusion.across);
  const sd_vector e = along != across ? diffusion.line : fit.axes[0];
  result->frame[0] = sd_scale(along * base->length_unit, e);
  result->frame[1] = sd_scale(across * base->length_unit, sd_cross(metric->mesh->normal[node], e));
  for (int k = 0; k < count; k++) {
    const sd_vector gradient = sd_fit_gradient(&fit, fields[k]);
    for (int a = 0; a < 2; a++)
      result->of[k][a] = sd_dot(gradient, result->frame[a]);
  }
}

double sd_mesh_cell_size(const sd_metric* base, sd_place place) {
  const sd_mesh_metric* metric = sd_as_mesh_metric(base);
  const int* corners = sd_triangle_corners(&metric->mesh->topology, place.chart);
  double sum = 0;
  for (int k = 0; k < 3; k++)
    sum += sd_cotan_spacing(metric->laplacian, corners[k]);
  return sum / 3;
}

double sd_mesh_typical_cell_size(const sd_metric* base) {
  return sd_as_mesh_metric(base)->laplacian->typical_spacing;
}

double sd_mesh_cell_height(const sd_metric* base, size_t node) {
  const sd_cotan_laplacian* laplacian = sd_as_mesh_metric(base)->laplacian;
  return sqrt(4 * laplacian->mass[node] / sd_cotan_total_weight(laplacian, (int)node));
}
