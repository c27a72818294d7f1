/* What the schemes of a grid share. Their runs are its rows. */
#pragma once

#include "geometry/grid/metric.h"
#include "simulation/stepping/operator.h"

/* As sd_discretisation's prepare. */
sd_status sd_nine_point_prepare(sd_stepper* stepper, const sd_grid_metric* metric,
                                double time_step_scale, sd_arena* arena,
                                sd_progress_range progress);
/* The high-order Laplacian. */
sd_status sd_grid_operator_create(const sd_stepper* stepper, const sd_grid_metric* metric,
                                  sd_arena* arena, sd_report* report, sd_operator* result);

SD_INLINE const sd_grid* sd_stepper_grid(const sd_stepper* self) {
  return &sd_as_grid(self->surface)->grid;
}

/* `j` may lie outside the grid. */
SD_INLINE size_t sd_stepper_row_start(const sd_stepper* self, int j) {
  return (size_t)sd_grid_wrap(sd_stepper_grid(self), 1, j) * self->stride;
}

SD_INLINE float* sd_stepper_row(const sd_stepper* self, int level, int variable, int j) {
  return self->levels[level][variable] + sd_stepper_row_start(self, j);
}

static inline int sd_stepper_band_start(const sd_stepper* self, int band) {
  return (int)((ptrdiff_t)self->runs.count * band / self->bands);
}

/* sd_stepper_react for row j, which completes it. */
SD_INLINE void sd_stepper_react_row(const sd_stepper* self, int from, int to, int j, float scale,
                                    const sd_neighbourhood* neighbourhood) {
  const size_t start = sd_stepper_row_start(self, j);
  sd_stepper_react(self, from, to, start, self->width, scale, neighbourhood);
  for (int k = 0; k < self->staged_count; k++)
    if (self->kinetics.traits.diffusivity[k] > 0)
      sd_stepper_fill_ghosts(self, self->levels[to][k] + start);
}

/* A row's ghosts on the left lie at the end of the row before. */
static inline void sd_stepper_exchange(const sd_stepper* self, int level, int variable) {
  sd_slab_exchange(&sd_as_grid(self->surface)->slab, self->levels[level][variable] - SD_GHOSTS,
                   self->stride * sizeof(float));
}
