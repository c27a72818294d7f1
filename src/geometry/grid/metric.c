/* Building the metric of a grid, and measuring with it. */
#include "geometry/grid/metric.h"

#include "base/order.h"
#include "geometry/metric/metric.h"

/* D in the grid's coordinates, without the conductivity. */
static sd_tensor diffusion_at(const sd_grid_metric* self, sd_tensor induced, size_t node) {
  sd_tensor sum = sd_tensor_scale(self->base.transverse, sd_tensor_invert(induced));
  const int layers = self->fibers ? 1 + (self->second_fibers != NULL) : 0;
  for (int layer = 0; layer < layers; layer++) {
    const double* e = (layer ? self->second_fibers : self->fibers)[node];
    const double excess = (self->base.longitudinal - self->base.transverse) / layers;
    sum.ii += excess * e[0] * e[0];
    sum.ij += excess * e[0] * e[1];
    sum.jj += excess * e[1] * e[1];
  }
  return sum;
}

static sd_status read_layer(const sd_grid_surface* surface, sd_medium medium, sd_arena* arena,
                            sd_report* report, double (**fibers)[2]) {
  if (!medium.fibers)
    return SD_OK;
  SD_ALLOCATE(report, arena, *fibers, surface->base.node_count);
  return sd_grid_fibers(surface, &medium, report, *fibers);
}

sd_status sd_grid_create_metric(const sd_metric* common, const sd_medium* medium,
                                const sd_wall* wall, sd_arena* arena, sd_report* report,
                                sd_metric** metric) {
  SD_NEW(report, arena, sd_grid_metric, self, 1);
  *self = (sd_grid_metric){.base = *common, .surface = sd_as_grid(common->surface)};
  *metric = &self->base;
  const sd_grid* grid = &self->surface->grid;
  SD_CALL(read_layer(self->surface, *medium, arena, report, &self->fibers));
  SD_CALL(read_layer(self->surface, sd_second_layer(*medium, wall), arena, report,
                     &self->second_fibers));
  SD_ALLOCATE(report, arena, self->coefficients, sd_grid_node_count(grid));
  for (int j = 0; j < grid->size[1]; j++) {
    for (int i = 0; i < grid->size[0]; i++) {
      const size_t node = sd_grid_node(grid, i, j);
      const sd_frame frame = sd_grid_frame(self->surface, i, j);
      const sd_tensor induced = sd_frame_metric(&frame);
      sd_tensor diffusion = diffusion_at(self, induced, node);
      if (wall->log_conductivity)
        diffusion = sd_tensor_scale(exp(wall->log_conductivity[node]), diffusion);
      if (common->is_varying)
        common->log_weight[node] +=
            log(sd_tensor_determinant(diffusion) * sd_tensor_determinant(induced)) / 2;
      self->coefficients[node] = sd_coefficients_from_inverse(
          sd_tensor_scale(common->length_unit * common->length_unit, diffusion));
      SD_REQUIRE(report, isnormal(sd_coefficients_area(&self->coefficients[node])),
                 SD_METRIC_OUT_OF_RANGE);
    }
  }
  if (common->is_varying)
    sd_slab_exchange(&self->surface->slab, common->log_weight, grid->size[0] * sizeof(double));
  sd_slab_exchange(&self->surface->slab, self->coefficients,
                   grid->size[0] * sizeof *self->coefficients);
  return SD_OK;
}

sd_tensor sd_grid_metric_at(const sd_grid_metric* metric, const double at[2]) {
  const sd_grid_surface* surface = metric->surface;
  const sd_corners corners = sd_grid_corners(surface, at);
  double sum[3] = {0, 0, 0};
  for (int k = 0; k < corners.count; k++) {
    const size_t node = sd_grid_node(&surface->grid, corners.of[k].i, corners.of[k].j);
    const sd_tensor g = sd_coefficients_metric(&metric->coefficients[node]);
    sd_store(sd_add(sd_load(sum), corners.of[k].weight, (sd_vector){g.ii, g.ij, g.jj}), sum);
  }
  sd_partners_reduce(&surface->slab.partners, SD_REDUCE_SUM, sum, 3);
  return (sd_tensor){sum[0], sum[1], sum[2]};
}

double sd_grid_area(const sd_metric* base, SD_UNUSED const sd_place* place) {
  const sd_grid_metric* metric = sd_as_grid_metric(base);
  const sd_slab* slab = &metric->surface->slab;
  const sd_grid* grid = &metric->surface->grid;
  double area = 0;
  for (int j = slab->first; j < sd_slab_cell_end(slab); j++)
    for (int i = 0; i < sd_grid_cells(grid, 0); i++)
      area += (sd_coefficients_area(&metric->coefficients[sd_grid_node(grid, i, j)]) +
               sd_coefficients_area(&metric->coefficients[sd_grid_wrap_node(grid, i + 1, j + 1)])) /
              2;
  return sd_partners_sum(&slab->partners, area);
}

/* The frame is that of Gram and Schmidt, from the first axis. */
/* The components of a frame that is orthonormal in g. */
static void find_axes(const sd_metric_coefficients* coefficients, double axes[2][2]) {
  const sd_tensor g = sd_coefficients_metric(coefficients);
  const double root = sqrt(g.ii), area = sd_coefficients_area(coefficients);
  axes[0][0] = 1 / root;
  axes[0][1] = 0;
  axes[1][0] = -g.ij / root / area;
  axes[1][1] = root / area;
}

void sd_grid_gradients(const sd_metric* base, size_t node, const double* const* fields, int count,
                       SD_UNUSED bool scatter, sd_gradients* result) {
  const sd_grid_metric* metric = sd_as_grid_metric(base);
  const sd_derivative* derivative = &metric->surface->derivative;
  const int i = (int)(node % derivative->grid.size[0]), j = (int)(node / derivative->grid.size[0]);
  double axes[2][2];
  find_axes(&metric->coefficients[node], axes);
  const sd_frame frame = sd_grid_frame(metric->surface, i, j);
  for (int a = 0; a < 2; a++)
    result->frame[a] = sd_frame_vector(&frame, axes[a]);
  for (int k = 0; k < count; k++) {
    const double along_i = sd_derivative_at(derivative, fields[k], 1, 0, i, j);
    const double along_j = sd_derivative_at(derivative, fields[k], 1, 1, i, j);
    for (int a = 0; a < 2; a++)
      result->of[k][a] = axes[a][0] * along_i + axes[a][1] * along_j;
  }
}

/* The mean slope of the cells at a node, along one axis. */
static double mean_slope(const sd_grid* grid, const double* field, int axis, int i, int j) {
  double sum = 0, count = 0;
  for (int n = j - 1; n <= j; n++) {
    for (int m = i - 1; m <= i; m++) {
      if (!sd_grid_contains(grid, m, n) || !sd_grid_contains(grid, m + 1, n + 1))
        continue;
      const double diagonal =
          field[sd_grid_wrap_node(grid, m + 1, n + 1)] - field[sd_grid_wrap_node(grid, m, n)];
      const double other =
          field[sd_grid_wrap_node(grid, m + 1, n)] - field[sd_grid_wrap_node(grid, m, n + 1)];
      sum += (diagonal + (axis == 0 ? other : -other)) / 2;
      count++;
    }
  }
  return sum / count;
}

void sd_grid_limit_gradient(const sd_metric* base, size_t node, const double* distance,
                            double gradient[2]) {
  /* The gradient has length 1, and where it is smooth the two stencils agree far better. */
  const double largest_difference = 0.25;
  const sd_grid_metric* metric = sd_as_grid_metric(base);
  const sd_grid* grid = &metric->surface->grid;
  const int i = (int)(node % grid->size[0]), j = (int)(node / grid->size[0]);
  const double along_i = mean_slope(grid, distance, 0, i, j);
  const double along_j = mean_slope(grid, distance, 1, i, j);
  double axes[2][2], narrow[2];
  find_axes(&metric->coefficients[node], axes);
  for (int a = 0; a < 2; a++)
    narrow[a] = axes[a][0] * along_i + axes[a][1] * along_j;
  if (hypot(narrow[0] - gradient[0], narrow[1] - gradient[1]) > largest_difference) {
    gradient[0] = narrow[0];
    gradient[1] = narrow[1];
  }
}

static double longer_side(sd_tensor g) {
  return sqrt(fmax(g.ii, g.jj));
}

double sd_grid_cell_size(const sd_metric* base, sd_place place) {
  return longer_side(sd_grid_metric_at(sd_as_grid_metric(base), place.at));
}

double sd_grid_typical_cell_size(const sd_metric* base) {
  enum { SIDE = 31, SAMPLES = SIDE * SIDE }; /* enough for a median, and one reduction */
  const sd_grid_metric* metric = sd_as_grid_metric(base);
  const sd_slab* slab = &metric->surface->slab;
  double sizes[SAMPLES];
  for (int n = 0; n < SIDE; n++) {
    for (int m = 0; m < SIDE; m++) {
      const ptrdiff_t node = sd_slab_own_node(slab, (int)((m + 0.5) * slab->whole.size[0] / SIDE),
                                              (int)((n + 0.5) * slab->whole.size[1] / SIDE));
      sizes[n * SIDE + m] =
          node < 0 ? 0 : longer_side(sd_coefficients_metric(&metric->coefficients[node]));
    }
  }
  sd_partners_reduce(&slab->partners, SD_REDUCE_MAX, sizes, SAMPLES);
  return sd_quantile(sizes, SAMPLES, 0.5);
}

double sd_grid_cell_height(const sd_metric* base, size_t node) {
  const sd_metric_coefficients* g = &sd_as_grid_metric(base)->coefficients[node];
  return sqrt(g->mass / fmax(g->conductance.ii, g->conductance.jj));
}
