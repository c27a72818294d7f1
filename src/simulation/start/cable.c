#include "simulation/start/cable.h"

#include "simulation/stepping/stepper.h"

#include <float.h>

/* In cells. The first eighth is stimulated, and the front is timed from the middle to the last
 * eighth. On the longest cable it has by then run 60 of its widths, and has settled. The shorter
 * ones are good to a percent. */
enum { LONG_CABLE = 320, FINE_CABLE = 160, COARSE_CABLE = 96, WIDTH = 16 };
/* In front widths; the speed is then right to a few parts in a thousand. */
static const double fine_cell = 0.5;
/* For each cell. A front rises in its squared width, and moves about one width in that time. */
enum { MOST_RISE_TIMES = 20 };
/* In one of those. Kinetics that need more are too stiff to simulate. */
enum { MOST_STEPS = 200 };

typedef struct cable {
  bool is_mesh;
  sd_scheme scheme;
  int length;
  double cell; /* in model lengths */
  sd_arena arena;
  sd_surface* surface;
  sd_metric* metric;
  sd_stepper* stepper;
} cable;

static void release(cable* self) {
  sd_metric_destroy(self->metric);
  sd_surface_destroy(self->surface);
  sd_arena_release(&self->arena);
}

/* Of unit squares, or of equilateral triangles. */
static sd_status lay_out(cable* self, sd_report* report) {
  const int length = self->length, cells = (length - 1) * (WIDTH - 1);
  SD_NEW(report, &self->arena, double, points, (size_t)3 * length * WIDTH);
  for (int j = 0; j < WIDTH; j++)
    for (int i = 0; i < length; i++)
      sd_store(self->is_mesh ? (sd_vector){i + j % 2 / 2.0, j * sqrt(0.75), 0}
                             : (sd_vector){i, j, 0},
               points + 3L * (j * length + i));
  if (!self->is_mesh)
    return sd_surface_create_grid((int[]){length, WIDTH}, points, DBL_EPSILON, report,
                                  &self->surface);
  SD_NEW(report, &self->arena, int, corners, (size_t)6 * cells);
  for (int k = 0; k < cells; k++) {
    const int row = k / (length - 1), odd = row % 2, a = k + row, b = a + length;
    memcpy(corners + 6L * k, (int[]){a, a + 1, b + odd, a + 1 - odd, b + 1, b}, sizeof(int[6]));
  }
  const sd_triangles triangles = {.point_count = (size_t)length * WIDTH,
                                  .triangle_count = (size_t)2 * cells,
                                  .points = points,
                                  .corners = corners,
                                  .cell_count = (size_t)2 * cells,
                                  .precision = DBL_EPSILON};
  return sd_surface_create_mesh(&triangles, report, &self->surface);
}

static sd_status prepare(cable* self, const sd_kinetics* kinetics, sd_progress_range progress) {
  SD_CALL(lay_out(self, progress.report));
  const sd_medium medium = {
      .longitudinal_diffusivity = 1, .transverse_diffusivity = 1, .length_unit = 1 / self->cell};
  SD_CALL(sd_metric_create(self->surface, &medium, progress.report, &self->metric));
  SD_CALL(sd_stepper_create(
      self->metric, kinetics, NULL,
      (sd_stepper_settings){self->scheme, SD_INSTRUCTIONS_BEST, .time_step_scale = 1}, &self->arena,
      sd_progress_part(progress, 0, 0), &self->stepper));
  const size_t count = self->surface->node_count;
  SD_NEW(progress.report, &self->arena, float, state, sd_stepper_state_size(self->stepper));
  for (size_t k = 0; k < sd_stepper_state_size(self->stepper); k++)
    state[k] = (float)kinetics->traits.rest[k / count];
  for (size_t point = 0; point < count; point++)
    if (point % self->length < (size_t)self->length / 8)
      state[self->surface->geometry->node_of_point(self->surface, point)] =
          (float)kinetics->traits.excited;
  sd_stepper_load(self->stepper, state);
  return SD_OK;
}

/* Along the first row, in cells; 0 if nothing is excited. */
static double find_front(const cable* self) {
  const double level = self->stepper->kinetics.traits.tip_level[0];
  float ahead = 0;
  for (int i = self->length - 1; i >= 0; i--) {
    const float u = *sd_stepper_value(self->stepper, 0,
                                      self->surface->geometry->node_of_point(self->surface, i));
    if (u > level)
      return i == self->length - 1 ? i : i + (u - level) / (u - ahead);
    ahead = u;
  }
  return 0;
}

/* 0 if no front travels. */
static sd_status time_front(cable given, const sd_kinetics* kinetics, sd_progress_range progress,
                            double* speed) {
  __attribute__((cleanup(release))) cable self = given;
  SD_CALL(prepare(&self, kinetics, progress));
  const double width = kinetics->traits.front_width, step = self.stepper->time_step;
  const double first_mark = self.length / 2.0, last_mark = self.length * 7.0 / 8;
  *speed = 0;
  if (!(width * width < MOST_STEPS * step))
    return SD_OK;
  const int steps = (int)ceil(width * width / step);
  const double most = MOST_RISE_TIMES * self.length * fmax(1, self.cell / width);
  double front = self.length / 8.0, time = 0, first_front = 0, first_time = 0;
  for (int k = 0; k < most && front > 0 && front < last_mark; k++) {
    if (front < first_mark) {
      first_front = front;
      first_time = time;
    }
    SD_CALL(sd_progress_update(progress, front / last_mark));
    sd_stepper_advance(self.stepper, NULL, steps, step);
    time += steps * step;
    front = find_front(&self);
  }
  const bool travels = front >= last_mark && front < self.length - 1;
  *speed = travels ? (front - first_front) * self.cell / (time - first_time) : 0;
  return SD_OK;
}

sd_status sd_cable_measure_speed(const sd_kinetics* kinetics, sd_progress_range progress,
                                 double* speed) {
  const cable fine = {.length = LONG_CABLE, .cell = fine_cell * kinetics->traits.front_width};
  SD_CALL(time_front(fine, kinetics, progress, speed));
  SD_CHECK(progress.report, *speed > 0, SD_ERROR_NO_SPIRAL,
           "%s carry no plane wave through resting tissue, so they have no conduction velocity. Go "
           "back towards the default parameters, or set Units to Model.",
           sd_kinetics_label(kinetics).text);
  return SD_OK;
}

sd_status sd_cable_estimate_speed(const sd_kinetics* kinetics, sd_progress_range progress,
                                  double* speed) {
  const cable fine = {.length = FINE_CABLE, .cell = fine_cell * kinetics->traits.front_width};
  return time_front(fine, kinetics, progress, speed);
}

sd_status sd_cable_compare_speed(const sd_kinetics* kinetics, const sd_metric* metric,
                                 sd_scheme scheme, double cell, sd_report* report, double* ratio) {
  const cable coarse = {.is_mesh = metric->geometry->kind == SD_SURFACE_MESH,
                        .scheme = scheme,
                        .length = COARSE_CABLE,
                        .cell = cell};
  const sd_progress_range progress = {report, 0, 0};
  double speeds[2];
  SD_CALL(sd_cable_estimate_speed(kinetics, progress, &speeds[0]));
  SD_CALL(time_front(coarse, kinetics, progress, &speeds[1]));
  *ratio = speeds[0] > 0 ? speeds[1] / speeds[0] : NAN;
  return SD_OK;
}
