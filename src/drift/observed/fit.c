/* The local law is linear in its coefficients:
 *
 *   dX/dt = q1 (-grad R) + q2 (-J grad R)        2 pi / period = omega0 + q0 R
 *
 * so each pair follows from a regression along the observed paths. What the law leaves out changes
 * slowly along a path, so the errors come from a jackknife over blocks of successive steps. */
#include "drift/observed/observed.h"

#include "drift/law/drift.h"
#include "geometry/mesh/mesh.h"

enum { MOST_BLOCKS = 8, FEWEST_BLOCKS = 3 };
/* Of the size of (q1, q2). The local law leaves out the size of the core, which shifts all the
 * steps of a path alike, and so escapes the jackknife. This is its error on the medium of Fig. 4a.
 */
static const double law_error = 0.07;
/* A centre may lie over a hole, but not farther from the surface than this share of its size. */
static const double farthest_centre = 0.1;
/* Relative to its diagonal: a normal matrix with a smaller determinant is singular. */
static const double least_determinant = 1e-9;
/* Over the surface's size, to the powers of R and of its gradient: less is rounding. */
static const double least_curvature = 1e-4;

/* The normal equations of y = a x1 + b x2. */
typedef struct regression {
  sd_tensor matrix;
  double side[2], squares;
} regression;

typedef struct law_terms {
  const sd_mesh* mesh;
  double size; /* the root of the area */
  double *ricci, *drift[2];
} law_terms;

typedef struct sample {
  sd_vector drift[2];
  double ricci; /* in model units */
} sample;

static void add_row(regression* self, sd_vector first, sd_vector second, sd_vector y) {
  self->matrix.ii += sd_dot(first, first);
  self->matrix.ij += sd_dot(first, second);
  self->matrix.jj += sd_dot(second, second);
  self->side[0] += sd_dot(first, y);
  self->side[1] += sd_dot(second, y);
  self->squares += sd_dot(y, y);
}

static regression sum_without(const regression* blocks, int count, int left_out) {
  regression sum = {0};
  for (const regression* block = blocks; block < blocks + count; block++) {
    if (block - blocks == left_out)
      continue;
    sum.matrix = (sd_tensor){sum.matrix.ii + block->matrix.ii, sum.matrix.ij + block->matrix.ij,
                             sum.matrix.jj + block->matrix.jj};
    sum.side[0] += block->side[0];
    sum.side[1] += block->side[1];
    sum.squares += block->squares;
  }
  return sum;
}

static void solve(regression self, double value[2]) {
  value[0] = value[1] = NAN;
  if (sd_tensor_determinant(self.matrix) > least_determinant * self.matrix.ii * self.matrix.jj)
    sd_tensor_apply(sd_tensor_invert(self.matrix), self.side, value);
}

static void jackknife(const regression* blocks, int count, double value[2], double error[2]) {
  double partial[MOST_BLOCKS][2];
  solve(sum_without(blocks, count, -1), value);
  for (int k = 0; k < count; k++)
    solve(sum_without(blocks, count, k), partial[k]);
  for (int which = 0; which < 2; which++) {
    double mean = 0, squares = 0;
    for (int k = 0; k < count; k++)
      mean += partial[k][which] / count;
    for (int k = 0; k < count; k++)
      squares += pow(partial[k][which] - mean, 2);
    error[which] = count < FEWEST_BLOCKS ? NAN : sqrt(squares * (count - 1) / count);
  }
}

static sd_status find_terms(const sd_metric* metric, sd_arena* arena, sd_report* report,
                            law_terms* self) {
  const size_t count = metric->surface->point_count;
  sd_mesh* mesh = NULL;
  SD_CALL(metric->geometry->as_mesh(metric->surface, arena, report, &mesh));
  *self = (law_terms){.mesh = mesh};
  for (int triangle = 0; triangle < mesh->topology.triangle_count; triangle++)
    self->size += sd_norm(sd_mesh_area(mesh, triangle));
  self->size = sqrt(self->size);
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, double, unused, 2 * count);
  SD_ALLOCATE(report, arena, self->ricci, count);
  SD_CALL(sd_curvature_compute(metric, report, self->ricci, unused, unused + count));
  for (int k = 0; k < 2; k++) {
    /* Per unit of the user's time. */
    const sd_mobility unit = {
        .omega0 = 1, .q1 = (k == 0) * metric->time_unit, .q2 = (k == 1) * metric->time_unit};
    SD_ALLOCATE(report, arena, self->drift[k], 3 * count);
    SD_CALL(sd_drift_compute(metric, self->ricci, &unit, SD_COUNTERCLOCKWISE, SD_LAW_LOCAL, report,
                             self->drift[k], unused, unused + count));
  }
  for (size_t point = 0; point < count; point++)
    self->ricci[point] *= pow(metric->length_unit, 2);
  return SD_OK;
}

/* `place` is that of the centre before, or has a chart of -1. */
static sd_status take_sample(const law_terms* self, const sd_path_point* centre, sd_place* place,
                             sd_report* report, sample* result) {
  const sd_mesh* mesh = self->mesh;
  const sd_vector position = sd_load(centre->position);
  if (place->chart >= 0)
    *place = sd_mesh_approach(mesh, place->chart, position);
  if (place->chart < 0 ||
      sd_distance(position, sd_mesh_interpolate(mesh, mesh->position, *place)) > mesh->typical_edge)
    *place = sd_mesh_locate(mesh, position);
  const double distance = sd_distance(position, sd_mesh_interpolate(mesh, mesh->position, *place));
  SD_REQUIRE(report, distance < farthest_centre * self->size,
             "The path with TipId %d lies %.3g from the surface of the drift field. Give both the "
             "same surface, in the same unit.",
             centre->id, distance);
  *result = (sample){0};
  for (int corner = 0; corner < 3; corner++) {
    const size_t point = mesh->point_of_node[mesh->topology.corner[3 * place->chart + corner]];
    const double weight = place->at[corner];
    result->ricci += weight * self->ricci[point];
    result->drift[0] = sd_add(result->drift[0], weight, sd_load(self->drift[0] + 3 * point));
    result->drift[1] =
        sd_add(result->drift[1], centre->chirality * weight, sd_load(self->drift[1] + 3 * point));
  }
  return SD_OK;
}

/* By the trapezoidal rule, with each step weighted by its time. */
static void add_step(const sd_path_point* centre, const sample ends[2], regression* drift,
                     regression* frequency) {
  const double root = sqrt(centre->time - centre[-1].time);
  add_row(drift, sd_scale(root / 2, sd_add(ends[0].drift[0], 1, ends[1].drift[0])),
          sd_scale(root / 2, sd_add(ends[0].drift[1], 1, ends[1].drift[1])),
          sd_scale(1 / root, sd_subtract(sd_load(centre->position), sd_load(centre[-1].position))));
  if (centre->period > 0)
    add_row(frequency, (sd_vector){1, 0, 0}, (sd_vector){ends[1].ricci, 0, 0},
            (sd_vector){2 * SD_PI / centre->period, 0, 0});
}

/* Where R does not tell q0 from 0, the frequency is taken to be constant. */
static void fit_frequency(regression* blocks, int count, sd_fitted_mobility* fit) {
  double value[2], error[2];
  jackknife(blocks, count, value, error);
  fit->error.q0 = error[1];
  if (!(fabs(value[1]) > 2 * error[1] && value[0] > 0)) {
    const double with_slope = error[0];
    for (regression* block = blocks; block < blocks + count; block++)
      *block = (regression){{block->matrix.ii, 0, 1}, {block->side[0], 0}, 0};
    jackknife(blocks, count, value, error);
    error[0] = fmax(error[0], with_slope);
  }
  fit->value.omega0 = value[0];
  fit->error.omega0 = error[0];
  fit->value.q0 = value[1];
}

sd_status sd_mobility_fit(const sd_metric* metric, const sd_observed_path* paths, size_t count,
                          sd_report* report, sd_fitted_mobility* fit) {
  *fit = (sd_fitted_mobility){.length_unit = metric->length_unit,
                              .longitudinal_diffusivity = metric->longitudinal,
                              .transverse_diffusivity = metric->transverse};
  SD_SCRATCH(scratch);
  law_terms terms;
  SD_CALL(find_terms(metric, &scratch, report, &terms));
  for (size_t k = 0; k < count; k++)
    fit->step_count += paths[k].count - 1;
  const int block_count = fit->step_count < MOST_BLOCKS ? (int)fit->step_count : MOST_BLOCKS;
  regression drift[MOST_BLOCKS] = {0}, frequency[MOST_BLOCKS] = {0};
  double duration = 0;
  for (size_t k = 0, step = 0; k < count; k++) {
    sd_place place = {.chart = -1};
    sample ends[2];
    SD_CALL(take_sample(&terms, paths[k].centres, &place, report, &ends[1]));
    for (size_t at = 1; at < paths[k].count; at++) {
      const size_t block = step++ * block_count / fit->step_count;
      ends[0] = ends[1];
      SD_CALL(take_sample(&terms, paths[k].centres + at, &place, report, &ends[1]));
      add_step(paths[k].centres + at, ends, &drift[block], &frequency[block]);
    }
    duration += paths[k].centres[paths[k].count - 1].time - paths[k].centres->time;
  }
  fit_frequency(frequency, block_count, fit);
  const regression whole = sum_without(drift, block_count, -1);
  const double least_drift =
      least_curvature * metric->length_unit * pow(metric->length_unit / terms.size, 3);
  double value[2] = {NAN, NAN}, error[2] = {NAN, NAN};
  if (whole.matrix.ii > duration * pow(least_drift, 2))
    jackknife(drift, block_count, value, error);
  fit->value.q1 = value[0];
  fit->value.q2 = value[1];
  fit->error.q1 = hypot(error[0], law_error * hypot(value[0], value[1]));
  fit->error.q2 = hypot(error[1], law_error * hypot(value[0], value[1]));
  fit->explained = (value[0] * whole.side[0] + value[1] * whole.side[1]) / whole.squares;
  return SD_OK;
}
