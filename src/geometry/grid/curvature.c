/* Pointwise, from differences along the grid lines. */
#include "base/tangent.h"
#include "geometry/grid/metric.h"

typedef struct embedding {
  const sd_grid_metric* metric;
  double* tangents[2];
  double* area; /* sqrt(G) */
} embedding;

static sd_frame frame_of(const embedding* self, size_t node) {
  return (sd_frame){{sd_load(self->tangents[0] + 3 * node), sd_load(self->tangents[1] + 3 * node)}};
}

/* 2 det(second fundamental form) / det(G) */
static double shape_at(const embedding* self, int i, int j) {
  const sd_derivative* derivative = &self->metric->surface->derivative;
  const size_t node = sd_grid_node(&derivative->grid, i, j);
  const sd_frame frame = frame_of(self, node);
  const sd_vector normal = sd_scale(1 / self->area[node], sd_frame_normal(&frame));
  double form[2][2];
  for (int a = 0; a < 2; a++)
    for (int b = 0; b < 2; b++)
      form[a][b] = sd_dot(normal, sd_derivative_of_vector(derivative, self->tangents[a], b, i, j));
  const double mixed = (form[0][1] + form[1][0]) / 2;
  return 2 * (form[0][0] * form[1][1] - mixed * mixed);
}

/* div e for the sign that e has at (i, j). Signs are matched from node to node along the stencil,
 * so the fibre may turn by any angle across it. */
static double fiber_divergence(const embedding* self, const double* directions, int i, int j) {
  const sd_derivative* derivative = &self->metric->surface->derivative;
  const size_t centre = sd_grid_node(&derivative->grid, i, j);
  double divergence = 0;
  for (int axis = 0; axis < 2; axis++) {
    const sd_stencil* stencil = sd_derivative_stencil(derivative, axis, i, j);
    double sum = 0, sign = 1, centre_sign = 1;
    sd_vector previous = {0, 0, 0};
    for (int k = 0; k < stencil->width; k++) {
      const size_t node = sd_grid_line_node(&derivative->grid, axis, i, j, stencil->index[k]);
      const sd_vector direction = sd_load(directions + 3 * node);
      sign = sd_dot(direction, previous) < 0 ? -sign : sign;
      previous = direction;
      if (node == centre)
        centre_sign = sign;
      sum += stencil->slope[k] * sign * self->area[node] * self->metric->fibers[node][axis];
    }
    divergence += centre_sign * sum;
  }
  return divergence / self->area[centre];
}

static sd_status compute_anisotropy(const embedding* self, sd_report* report, double* anisotropy) {
  const sd_derivative* derivative = &self->metric->surface->derivative;
  const sd_grid* grid = &derivative->grid;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, double, directions, 3 * sd_grid_node_count(grid));
  SD_NEW(report, &scratch, double, flux, 2 * sd_grid_node_count(grid));
  for (size_t node = 0; node < sd_grid_node_count(grid); node++) {
    const sd_frame frame = frame_of(self, node);
    sd_store(sd_frame_vector(&frame, self->metric->fibers[node]), directions + 3 * node);
  }
#pragma omp parallel for
  for (int j = 0; j < grid->size[1]; j++) {
    for (int i = 0; i < grid->size[0]; i++) {
      const size_t node = sd_grid_node(grid, i, j);
      const double density = self->area[node] * fiber_divergence(self, directions, i, j);
      flux[2 * node] = density * self->metric->fibers[node][0];
      flux[2 * node + 1] = density * self->metric->fibers[node][1];
    }
  }
#pragma omp parallel for
  for (int j = 0; j < grid->size[1]; j++) {
    for (int i = 0; i < grid->size[0]; i++) {
      const size_t node = sd_grid_node(grid, i, j);
      anisotropy[node] = -2 / self->area[node] *
                         (sd_derivative_at(derivative, flux, 2, 0, i, j) +
                          sd_derivative_at(derivative, flux + 1, 2, 1, i, j));
    }
  }
  return SD_OK;
}

/* Takes a row of nodes at a time, so that each frame is found twice and not four times. */
static void mark_row(const sd_grid_metric* metric, double (*fibers)[2], int j, double* index) {
  const sd_grid* grid = &metric->surface->grid;
  sd_vector normals[4], lines[4]; /* counterclockwise from (i - 1, j) */
  for (int i = 0; i <= sd_grid_cells(grid, 0); i++) {
    for (int up = 0; up < 2; up++) {
      const int m = sd_grid_wrap(grid, 0, i), n = sd_grid_wrap(grid, 1, j + up);
      const sd_frame frame = sd_grid_frame(metric->surface, m, n);
      normals[1 + up] = sd_frame_normal(&frame);
      lines[1 + up] = sd_frame_vector(&frame, fibers[sd_grid_node(grid, m, n)]);
    }
    bool turns_much = false;
    if (i > 0)
      for (int k = 0; k < 4; k++)
        turns_much |= fabs(sd_dot(lines[k], lines[(k + 1) % 4])) < SD_ALIGNED_COSINE;
    if (turns_much) {
      /* The corners go counterclockwise from (i - 1, j). */
      const int corner = sd_singular_corner(4, lines);
      const size_t node =
          sd_grid_wrap_node(grid, i - (corner == 0 || corner == 3), j + (corner >= 2));
      const double winding = sd_winding(4, normals, lines, 2);
#pragma omp atomic
      index[node] += winding;
    }
    for (int up = 0; up < 2; up++) {
      normals[3 * up] = normals[1 + up];
      lines[3 * up] = lines[1 + up];
    }
  }
}

void sd_grid_mark_singularities(const sd_metric* base, double* index) {
  const sd_grid_metric* metric = sd_as_grid_metric(base);
  if (!metric->fibers)
    return;
#pragma omp parallel for
  for (int j = 0; j < sd_grid_cells(&metric->surface->grid, 1); j++) {
    mark_row(metric, metric->fibers, j, index);
    if (metric->second_fibers)
      mark_row(metric, metric->second_fibers, j, index);
  }
}

sd_status sd_grid_curvature(const sd_metric* base, sd_report* report, double* shape,
                            double* anisotropy, double* index) {
  const sd_grid_metric* metric = sd_as_grid_metric(base);
  if (index)
    sd_grid_mark_singularities(base, index);
  const sd_grid* grid = &metric->surface->grid;
  const size_t count = sd_grid_node_count(grid);
  embedding self = {.metric = metric};
  SD_SCRATCH(scratch);
  SD_ALLOCATE(report, &scratch, self.tangents[0], 3 * count);
  SD_ALLOCATE(report, &scratch, self.tangents[1], 3 * count);
  SD_ALLOCATE(report, &scratch, self.area, count);
#pragma omp parallel for
  for (int j = 0; j < grid->size[1]; j++) {
    for (int i = 0; i < grid->size[0]; i++) {
      const sd_frame frame = sd_grid_frame(metric->surface, i, j);
      const size_t node = sd_grid_node(grid, i, j);
      sd_store(frame.tangent[0], self.tangents[0] + 3 * node);
      sd_store(frame.tangent[1], self.tangents[1] + 3 * node);
      self.area[node] = sd_norm(sd_cross(frame.tangent[0], frame.tangent[1]));
    }
  }
#pragma omp parallel for
  for (int j = 0; j < grid->size[1]; j++)
    for (int i = 0; i < grid->size[0]; i++)
      shape[sd_grid_node(grid, i, j)] = shape_at(&self, i, j);
  return metric->fibers ? compute_anisotropy(&self, report, anisotropy) : SD_OK;
}
