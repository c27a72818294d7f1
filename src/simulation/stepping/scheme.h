/* What the schemes share. */
#pragma once

#include "simulation/stepping/stepper.h"

#include <string.h>

/* Values beyond each end of a run, as far as the widest stencil reaches. */
enum { SD_GHOSTS = 4 };

/* The loops of one kind of surface. */
typedef struct sd_discretisation {
  sd_status (*lay_out)(const sd_surface* surface, sd_report* report, sd_layout* layout);
  /* Sets the time step, the number of stages and `advance`, and adds the levels it needs. */
  sd_status (*prepare)(sd_stepper* stepper, const sd_metric* metric, sd_stepper_settings settings,
                       sd_arena* arena, sd_progress_range progress);
  int batch_size; /* above 1 only if the layout has one run */
} sd_discretisation;

extern const sd_discretisation sd_grid_discretisation, sd_mesh_discretisation;

/* `runs` runs with their ghosts. */
sd_status sd_stepper_allocate(const sd_stepper* self, int runs, sd_arena* arena, sd_report* report,
                              float** field);

/* Sets `fields`, and the traits that bound the time step. */
sd_status sd_stepper_map_parameters(sd_stepper* self, const sd_parameter_maps* maps,
                                    sd_arena* arena, sd_report* report);

/* Sets `react`, `stiffness` and `staged_count`. */
void sd_stepper_choose_reaction(sd_stepper* self);

double sd_stepper_largest_diffusivity(const sd_stepper* self);

/* Copies round a seam, and zeros beyond a boundary. Those go as far as a stencil of a stencil
 * reaches, since the reaction can make anything of the padding. */
SD_INLINE void sd_stepper_fill_ghosts(const sd_stepper* self, float* run) {
  const int length = self->runs.length;
  if (self->runs.is_periodic) {
    memcpy(run - SD_GHOSTS, run + length - SD_GHOSTS, SD_GHOSTS * sizeof(float));
    memcpy(run + length, run, SD_GHOSTS * sizeof(float));
  } else {
    memset(run + length, 0, 2 * SD_GHOSTS * sizeof(float));
  }
}

/* Adds `scale` times the reaction in one level to another, for `width` values from `start`. See
 * sd_reaction_row for `neighbourhood`. */
SD_INLINE void sd_stepper_react(const sd_stepper* self, int from, int to, size_t start,
                                ptrdiff_t width, float scale,
                                const sd_neighbourhood* neighbourhood) {
  sd_reaction_row row; /* not zeroed: most of it is unused */
  row.context = sd_kinetics_context(&self->kinetics);
  row.constants = self->constants;
  row.fields = self->fields;
  row.start = start;
  row.blocks = (int)(width / SD_LANES);
  row.scale = scale;
  row.neighbourhood = neighbourhood;
  for (int k = 0; k < self->staged_count; k++) {
    row.state[k] = self->levels[from][k] + start;
    row.target[k] = self->levels[to][k] + start;
  }
  self->react(&row);
}

static inline void sd_stepper_swap(sd_stepper* self, int a, int b) {
  for (int k = 0; k < self->staged_count; k++) {
    float* kept = self->levels[a][k];
    self->levels[a][k] = self->levels[b][k];
    self->levels[b][k] = kept;
  }
}
