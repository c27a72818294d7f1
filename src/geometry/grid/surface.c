/* A surface from a structured grid. */
#include "base/team.h"
#include "geometry/grid/denoise.h"
#include "geometry/grid/spacing.h"
#include "geometry/mesh/mesh.h"

#include <float.h>
#include <string.h>

/* The ends of a seam may differ by so many times the noise and the rounding, but never by this
 * share of a cell. */
static const double seam_noise = 10, seam_rounding = 4, widest_seam = 0.25;
/* A cell's area over its squared sides at a pole, and the cosine between the normals across a
 * fold. */
static const double pole_aspect = 1e-6, fold_cosine = -0.95;
/* How far wide differences may move a tangent and the area from those of the nearest neighbours.
 * Both are well short of a flip, and beyond what a resolved surface gives. */
static const double largest_tangent_change = 0.35, largest_area_change = 0.6;

/* Text files keep about six digits, whatever type they are read into. Noise up to this share of a
 * cell is removed even if the type does not explain it. */
static const double unexplained_noise = 1e-3;

static bool coincide(const double* first, const double* second, const double* last,
                     double rounding) {
  const double step = sd_distance(sd_load(first), sd_load(second));
  return sd_distance(sd_load(first), sd_load(last)) <=
         fmin(seam_noise * unexplained_noise * step + seam_rounding * rounding, widest_seam * step);
}

/* An axis is closed if its every line ends where it starts. `points` holds the rows in `range`. */
static sd_status find_seams(const sd_partners* partners, const int size[2], const int range[2],
                            const double* points, double rounding, sd_report* report,
                            sd_grid* whole) {
  const size_t row = 3L * size[0];
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, double, ends, 3 * row); /* the first two rows and the last */
  if (range[0] == 0)
    memcpy(ends, points, 2 * row * sizeof *ends);
  if (range[1] == size[1] - 1)
    memcpy(ends + 2 * row, points + (range[1] - range[0]) * row, row * sizeof *ends);
  sd_partners_reduce(partners, SD_REDUCE_SUM, ends, 3 * row);
  double gaps[2] = {0, 0};
  for (const double* line = points; line <= points + (range[1] - range[0]) * row; line += row)
    gaps[0] += !coincide(line, line + 3, line + row - 3, rounding);
  for (const double* line = ends; line < ends + row; line += 3)
    gaps[1] += !coincide(line, line + row, line + 2 * row, rounding);
  sd_partners_reduce(partners, SD_REDUCE_SUM, gaps, 2);
  for (int axis = 0; axis < 2; axis++) {
    whole->closed[axis] = gaps[axis] == 0 && size[axis] > 3;
    whole->size[axis] = size[axis] - whole->closed[axis];
  }
  return SD_OK;
}

void sd_slab_rows(int rows, int rank, int count, int range[2]) {
  for (int k = 0; k < 2; k++)
    range[k] = (int)((rows - 1L) * (rank + k) / sd_max(count, 1));
}

static void cut_slab(const sd_partners* partners, const int range[2], const sd_grid* whole,
                     sd_grid_surface* self) {
  self->grid = *whole;
  self->slab = sd_slab_unsplit(whole);
  if (partners->count == 1)
    return;
  const bool below = whole->closed[1] || partners->rank > 0;
  const bool above = whole->closed[1] || partners->rank + 1 < partners->count;
  const int first = below * SD_SLAB_HALO, end = first + range[1] - range[0] + !above;
  self->slab =
      (sd_slab){*partners, *whole, range[0] - first, first, end, end + above * SD_SLAB_HALO};
  self->grid.size[1] = self->slab.rows;
  self->grid.closed[1] = false;
}

static void describe_slab(sd_grid_surface* self) {
  const sd_slab* slab = &self->slab;
  const size_t row = self->grid.size[0], cells = sd_grid_cells(&self->grid, 0);
  const size_t first_row = slab->first + slab->offset, rows = sd_slab_cell_end(slab) - slab->first;
  self->base = (sd_surface){.geometry = &sd_grid_geometry,
                            .partners = slab->partners,
                            .point_count = (cells + 1) * (rows + 1),
                            .cell_count = cells * rows,
                            .first_point = (cells + 1) * first_row,
                            .first_cell = cells * first_row,
                            .node_count = sd_grid_node_count(&self->grid),
                            .first_owned = row * slab->first,
                            .end_owned = row * slab->end,
                            .node_offset = (ptrdiff_t)row * slab->offset,
                            .whole_node_count = sd_grid_node_count(&slab->whole),
                            .component_count = 1};
}

static double shortest_mean_step(const sd_grid_surface* surface) {
  const sd_grid cells = sd_grid_of_cells(&surface->slab.whole);
  double sum[2] = {0, 0};
  for (int j = surface->slab.first; j < sd_slab_cell_end(&surface->slab); j++) {
    for (int i = 0; i < cells.size[0]; i++) {
      const sd_vector corner = sd_grid_position(surface, i, j);
      sum[0] += sd_distance(corner, sd_grid_position(surface, i + 1, j));
      sum[1] += sd_distance(corner, sd_grid_position(surface, i, j + 1));
    }
  }
  sd_partners_reduce(&surface->slab.partners, SD_REDUCE_SUM, sum, 2);
  return fmin(sum[0], sum[1]) / (double)sd_grid_node_count(&cells);
}

/* Whether sixth differences outgrow second ones on a quarter of the grid, as on measured terrain.
 * Wide stencils then gain nothing, and at a boundary they magnify the roughness a hundredfold. */
static bool is_rough(const sd_grid_surface* surface, double step) {
  const sd_slab* slab = &surface->slab;
  double windows = 0, rough = 0;
  for (int axis = 0; axis < 2; axis++) {
    for (int j = slab->first; j < slab->end; j++) {
      for (int i = 0; i < slab->whole.size[0]; i++) {
        const int along = axis ? j + slab->offset : i;
        if (along % 6 != 0 || along + 6 >= slab->whole.size[axis])
          continue;
        windows++;
        sd_vector d[7];
        double second = 0;
        for (int k = 0; k < 7; k++)
          d[k] = sd_grid_position(surface, i + k * !axis, j + k * axis);
        for (int order = 1; order <= 6; order++) {
          for (int k = 0; k + order < 7; k++) {
            d[k] = sd_subtract(d[k + 1], d[k]);
            second = order == 2 ? fmax(second, sd_norm(d[k])) : second;
          }
        }
        rough += sd_norm(d[0]) > second + unexplained_noise * step;
      }
    }
  }
  return sd_partners_sum(&slab->partners, 4 * rough - windows) > 0;
}

/* The tangent from the nearest neighbours alone. */
static sd_vector chord(const sd_grid_surface* surface, int axis, int i, int j) {
  const int di = !axis, dj = axis;
  const int steps = sd_grid_contains(&surface->grid, i + di, j + dj) +
                    sd_grid_contains(&surface->grid, i - di, j - dj);
  return sd_scale(1.0 / steps, sd_subtract(sd_grid_position(surface, i + di, j + dj),
                                           sd_grid_position(surface, i - di, j - dj)));
}

static sd_frame chord_frame(const sd_grid_surface* surface, int i, int j) {
  return (sd_frame){{chord(surface, 0, i, j), chord(surface, 1, i, j)}};
}

static sd_vector area_of(const sd_frame* frame) {
  return sd_cross(frame->tangent[0], frame->tangent[1]);
}

static sd_status require_regular(const sd_grid_surface* surface, sd_report* report) {
  const sd_slab* slab = &surface->slab;
  double poles = 0, folds = 0;
  for (int j = slab->first; j < slab->end; j++) {
    for (int i = 0; i < slab->whole.size[0]; i++) {
      const sd_frame here = chord_frame(surface, i, j);
      const sd_tensor metric = sd_frame_metric(&here);
      poles += !(sd_norm(area_of(&here)) > pole_aspect * (metric.ii + metric.jj));
      if (i < sd_grid_cells(&slab->whole, 0) && j < sd_slab_cell_end(slab)) {
        const sd_frame across = chord_frame(surface, i + 1, j + 1);
        folds += sd_dot(sd_frame_normal(&here), sd_frame_normal(&across)) <= fold_cosine;
      }
    }
  }
  poles = sd_partners_sum(&slab->partners, poles);
  folds = sd_partners_sum(&slab->partners, folds);
  SD_CHECK(report, poles + folds == 0, SD_ERROR_IRREGULAR,
           "The grid is degenerate at %.0f points, as at a pole, and folds back on itself in %.0f "
           "cells. Give it as a mesh.",
           poles, folds);
  return SD_OK;
}

static sd_status prepare_differences(sd_grid_surface* self, double rounding, double step,
                                     sd_arena* arena, sd_report* report) {
  SD_CALL(sd_grid_denoise(&self->slab, &self->slab.whole, SD_DENOISE_POINTS,
                          fmax(rounding, unexplained_noise * step), report, self->position));
  return sd_derivative_prepare(&self->grid, is_rough(self, step) ? 3 : SD_DERIVATIVE_WIDTH, arena,
                               report, &self->derivative);
}

/* A rough grid would have been of second order too, and loses nothing. */
static sd_status become_mesh(const sd_grid_surface* self, sd_spacing_jump jump, double step,
                             sd_arena* arena, sd_report* report, sd_surface** surface) {
  SD_CHECK(report, !sd_slab_is_split(&self->slab), SD_ERROR_IRREGULAR,
           "A grid whose spacing changes abruptly cannot be split. Give one process all of it.");
  const bool loses_order = !is_rough(self, step);
  sd_mesh* mesh = NULL;
  SD_CALL(sd_grid_as_mesh(&self->base, arena, report, &mesh));
  *surface = &mesh->base;
  if (loses_order)
    sd_report_warning(
        report,
        "The grid's spacing changes abruptly, by a factor of %.3g at %c = %d, where "
        "differences would invent curvature. It is computed as a mesh of triangles, to "
        "second order and not sixth. To avoid that, space it smoothly.",
        jump.ratio, "ij"[jump.axis], jump.index);
  return SD_OK;
}

sd_status sd_surface_create_grid(const int size[2], const double* points, double precision,
                                 sd_report* report, sd_surface** surface) {
  return sd_surface_create_slab(&(sd_partners){.count = 1}, size, points, precision, report,
                                surface);
}

sd_status sd_surface_create_slab(const sd_partners* partners, const int size[2],
                                 const double* points, double precision, sd_report* report,
                                 sd_surface** surface) {
  SD_REQUIRE_POINTERS(report, surface);
  *surface = NULL;
  SD_REQUIRE_POINTERS(report, size && points);
  SD_CALL(sd_partners_require(partners, report));
  sd_team_prepare_for_fork();
  SD_REQUIRE(report, size[0] >= 3 && size[1] >= 3,
             "The grid has %d x %d points, too few to have a curvature. Use at least 3 a side.",
             size[0], size[1]);
  SD_CHECK(report, (size_t)size[0] * size[1] <= SD_MAX_POINTS, SD_ERROR_LIMIT,
           "The grid has %zu points, above the limit of %d. Use a coarser grid.",
           (size_t)size[0] * size[1], SD_MAX_POINTS);
  SD_REQUIRE(report, partners->count == 1 || (size[1] - 1) / partners->count >= SD_SLAB_HALO,
             "%d rows cannot be split among %d processes. Give each at least %d.", size[1],
             partners->count, SD_SLAB_HALO);
  int range[2];
  sd_slab_rows(size[1], partners->rank, partners->count, range);
  const size_t count = (size_t)size[0] * (range[1] - range[0] + 1);
  SD_CALL(sd_memory_require((double)count * SD_BYTES_PER_GRID_POINT, report));
  SD_CALL(sd_require_finite(report, "The array of point coordinates", "point",
                            (size_t)size[0] * range[0], count, 3, points));
  double largest = 0;
  for (size_t k = 0; k < 3 * count; k++)
    largest = fmax(largest, fabs(points[k]));
  largest = sd_partners_max(partners, largest);
  SD_REQUIRE(report, largest < SD_LARGEST_LENGTH,
             "The point coordinates reach %g, too large to work with. Scale the surface down.",
             largest);
  const double rounding = fmax(precision, DBL_EPSILON) * largest;

  SD_SCRATCH(arena);
  SD_NEW(report, &arena, sd_grid_surface, self, 1);
  sd_grid whole;
  SD_CALL(find_seams(partners, size, range, points, rounding, report, &whole));
  cut_slab(partners, range, &whole, self);
  describe_slab(self);
  SD_ALLOCATE(report, &arena, self->position, 3 * sd_grid_node_count(&self->grid));
  sd_grid_gather(&self->base, 3, points, self->position);
  SD_CALL(require_regular(self, report));
  const double step = shortest_mean_step(self);
  SD_CALL(sd_surface_require_precision(rounding, step, report));
  sd_spacing_jump jump;
  SD_CALL(sd_spacing_find_jump(self, report, &jump));
  sd_surface* made = &self->base;
  SD_CALL(jump.axis < 0 ? prepare_differences(self, rounding, step, &arena, report)
                        : become_mesh(self, jump, step, &arena, report, &made));
  made->arena = sd_arena_take(&arena);
  *surface = made;
  return SD_OK;
}

sd_frame sd_grid_frame(const sd_grid_surface* surface, int i, int j) {
  const sd_frame coarse = chord_frame(surface, i, j);
  sd_frame fine;
  for (int axis = 0; axis < 2; axis++)
    fine.tangent[axis] =
        sd_derivative_of_vector(&surface->derivative, surface->position, axis, i, j);
  /* Where the grid does not resolve the surface, a wide stencil can collapse or flip the frame. */
  const double area = sd_norm(area_of(&coarse));
  for (int axis = 0; axis < 2; axis++) {
    const sd_vector change = sd_subtract(fine.tangent[axis], coarse.tangent[axis]);
    if (sd_norm(change) > largest_tangent_change * sd_norm(coarse.tangent[axis]))
      return coarse;
  }
  return sd_distance(area_of(&fine), area_of(&coarse)) > largest_area_change * area ? coarse : fine;
}
