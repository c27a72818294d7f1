#include "simulation/start/plane.h"

#include "geometry/metric/metric.h"
#include "simulation/tips/tracking.h"

#include <float.h>

sd_status sd_plane_prepare(const sd_kinetics* kinetics, const int size[2], double spacing,
                           sd_progress_range progress, sd_plane* plane) {
  return sd_plane_prepare_uneven(kinetics, size, spacing, NULL, NULL, progress, plane);
}

sd_status sd_plane_prepare_uneven(const sd_kinetics* kinetics, const int size[2], double spacing,
                                  const sd_wall* wall, const sd_parameter_maps* maps,
                                  sd_progress_range progress, sd_plane* plane) {
  sd_report* report = progress.report;
  const size_t count = (size_t)size[0] * size[1];
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, double, points, 3 * count);
  for (int j = 0; j < size[1]; j++)
    for (int i = 0; i < size[0]; i++)
      sd_store((sd_vector){i, j, 0}, points + 3 * ((size_t)j * size[0] + i));
  SD_CALL(sd_surface_create_grid(size, points, DBL_EPSILON, report, &plane->surface));
  const sd_medium medium = {
      .longitudinal_diffusivity = 1, .transverse_diffusivity = 1, .length_unit = 1 / spacing};
  SD_CALL(sd_metric_create_wall(plane->surface, &medium, wall ? wall : &(sd_wall){0}, report,
                                &plane->metric));
  plane->tracker =
      (sd_tracker){.metric = plane->metric, .front_width = kinetics->traits.front_width};
  const sd_stepper_settings settings = {SD_SCHEME_HIGH_ORDER, SD_INSTRUCTIONS_BEST,
                                        .time_step_scale = 1};
  SD_CALL(sd_stepper_create(plane->metric, kinetics, maps, settings, &plane->arena,
                            sd_progress_part(progress, 0, 0), &plane->stepper));
  SD_ALLOCATE(report, &plane->arena, plane->state, sd_stepper_state_size(plane->stepper));
  for (int k = 0; k < kinetics->variable_count; k++)
    for (size_t node = 0; node < count; node++)
      plane->state[k * count + node] = (float)kinetics->traits.rest[k];
  return SD_OK;
}

void sd_plane_release(sd_plane* plane) {
  sd_tracker_release(&plane->tracker);
  sd_metric_destroy(plane->metric);
  sd_surface_destroy(plane->surface);
  sd_arena_release(&plane->arena);
}

sd_status sd_plane_advance(sd_plane* plane, sd_team* team, double time, sd_report* report) {
  sd_stepper* stepper = plane->stepper;
  const int steps = (int)ceil(time / stepper->time_step);
  sd_stepper_advance(stepper, team, steps, stepper->time_step);
  plane->time += steps * stepper->time_step;
  return sd_track_state(&plane->tracker, stepper, plane->time, report);
}

void sd_plane_shift(sd_plane* plane, const int shift[2]) {
  const sd_stepper* stepper = plane->stepper;
  const sd_layout runs = stepper->runs;
  float* target = plane->state;
  for (int k = 0; k < stepper->kinetics.variable_count; k++) {
    for (int j = 0; j < runs.count; j++) {
      const float* row =
          sd_stepper_run(stepper, 0, k, (int)sd_clamp(j + shift[1], 0, runs.count - 1));
      for (int i = 0; i < runs.length; i++)
        *target++ = row[(int)sd_clamp(i + shift[0], 0, runs.length - 1)];
    }
  }
  sd_stepper_load(plane->stepper, plane->state);
  sd_tracker_release(&plane->tracker);
}

bool sd_plane_is_excited(const sd_plane* plane) {
  const sd_stepper* stepper = plane->stepper;
  for (int j = 0; j < stepper->runs.count; j++)
    for (int i = 0; i < stepper->runs.length; i++)
      if (sd_stepper_run(stepper, 0, 0, j)[i] > stepper->kinetics.traits.tip_level[0])
        return true;
  return false;
}
