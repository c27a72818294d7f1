/* A discrete Laplacian, as the stages of a Runge-Kutta step use it. */
#pragma once

#include "simulation/stepping/scheme.h"

/* target = own base + previous (u - base) + older (older - base) + rate rate + scale Lu
 *
 * The levels are those of the stepper. Writing the stage as differences from the base keeps a
 * uniform state exact. */
typedef struct sd_stage {
  int source, target, older_level, rate_level; /* the base is level 0 */
  float own, previous, older, rate, scale;
  bool reacts; /* whether `scale` times the reaction is added; if not, only variable 0 is done */
} sd_stage;

typedef struct sd_operator {
  void* self;
  /* Takes `stage`, and then `fused` unless that is NULL, which has no Laplacian. */
  void (*apply)(void* self, sd_team* team, const sd_stage* stage, const sd_stage* fused);
  /* The weight of a node in the sum that the operator conserves. */
  double (*mass)(const void* self, int index, int run);
  /* Renews the halo of variable 0 on a level; NULL if there is none. */
  void (*exchange)(const void* self, int level);
  /* NULL, or a faster way for one thread to take stages 0 to `last`, with 1 fused to 0. */
  void (*sweep)(void* self, const sd_stage* stages, int last);
} sd_operator;

/* As sd_discretisation's prepare. The step falls with `resolution`, in model lengths. */
sd_status sd_chebyshev_prepare(sd_stepper* stepper, const sd_operator* laplacian, double resolution,
                               sd_stepper_settings settings, sd_arena* arena,
                               sd_progress_range progress);

/* An upper estimate of the spectral radius. Overwrites variable 0 on every level. */
sd_status sd_operator_radius(const sd_operator* laplacian, sd_stepper* stepper,
                             sd_progress_range progress, double* radius);

/* A stage without its Laplacian and reaction, for one variable and `width` values from `start`. */
SD_INLINE void sd_stage_combine(const sd_stepper* stepper, const sd_stage* stage, int variable,
                                size_t start, ptrdiff_t width) {
  const float* base = stepper->levels[0][variable] + start;
  const float* previous = stepper->levels[stage->source][variable] + start;
  const float* older = stepper->levels[stage->older_level][variable] + start;
  const float* rate = stepper->levels[stage->rate_level][variable] + start;
  float* target = stepper->levels[stage->target][variable] + start;
  const sd_stage w = *stage;
  const ptrdiff_t count = width & -SD_LANES;
  SD_INDEPENDENT for (ptrdiff_t i = 0; i < count; i++) {
    const float change =
        w.previous * (previous[i] - base[i]) + w.older * (older[i] - base[i]) + w.rate * rate[i];
    target[i] = w.own * base[i] + change;
  }
}
