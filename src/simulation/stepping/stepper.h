/* Advances du/dt = P Laplacian_g u + F(u) in single precision.
 *
 * Each node's arithmetic is the same whichever thread does it, so results do not depend on the
 * number of threads. */
#pragma once

#include "base/team.h"
#include "geometry/geometry.h"
#include "kinetics/kinetics.h"

/* A Chebyshev step needs four levels. Over more stages, rounding in single precision grows large.
 */
enum { SD_STEPPER_LEVELS = 4, SD_MAX_STAGES = 24 };

typedef struct sd_stepper sd_stepper;

typedef struct sd_stepper_settings {
  sd_scheme scheme;
  sd_instructions instructions;
  double time_step_scale;
  bool is_for_fates; /* whether only the path of the tip matters, which bears longer steps */
} sd_stepper_settings;

/* How the values at the nodes lie in memory: in runs, each padded to whole vectors and with room
 * for ghost values at both ends. */
typedef struct sd_layout {
  int length, count;
  bool is_periodic; /* whether a run closes on itself */
  int most_bands;   /* that it is worth sharing out in */
} sd_layout;

struct sd_stepper {
  const sd_surface* surface;
  sd_layout runs;
  int copies; /* of the state, each a wave of its own. Their values at a node lie together. */
  sd_kinetics kinetics; /* with the narrowest front and the largest stiffness of any node */
  float constants[SD_MAX_PARAMETERS];
  sd_constant_field* fields; /* NULL unless parameters are mapped */
  sd_instructions instructions;
  sd_react_row* react; /* the model's, or none if it takes its own steps */
  double stiffness;    /* of that */
  int staged_count; /* the first variables, which the scheme advances; others have only a state */
  int width;        /* of a run with its padding */
  int stride;       /* between runs */
  int bands;        /* one for each thread */
  double time_step;
  int stages;
  /* levels[0] is the state; the others are the scheme's to use. */
  float* levels[SD_STEPPER_LEVELS][SD_MAX_VARIABLES];
  void* scheme;
  void (*advance)(sd_stepper* self, sd_team* team, int steps, double time_step); /* the scheme's */
};

/* Fails for a surface too narrow for the stencils. */
sd_status sd_stepper_require_size(const sd_surface* surface, sd_report* report);

/* Everything is allocated in `arena`. `maps` may be NULL. */
sd_status sd_stepper_create(const sd_metric* metric, const sd_kinetics* kinetics,
                            const sd_parameter_maps* maps, sd_stepper_settings settings,
                            sd_arena* arena, sd_progress_range progress, sd_stepper** stepper);

/* Likewise, for one thread. It has one copy, or as many as sd_stepper_batch_size gives. */
sd_status sd_stepper_create_batch(const sd_metric* metric, const sd_kinetics* kinetics,
                                  const sd_parameter_maps* maps, sd_stepper_settings settings,
                                  int copies, sd_arena* arena, sd_progress_range progress,
                                  sd_stepper** stepper);
int sd_stepper_batch_size(const sd_surface* surface);

/* With the narrowest front and the largest stiffness among this process's nodes. */
sd_traits sd_stepper_bound_traits(const sd_surface* surface, const sd_kinetics* kinetics,
                                  const sd_parameter_maps* maps);

void sd_stepper_advance(sd_stepper* stepper, sd_team* team, int steps, double time_step);

/* A saved state holds all nodes of one variable, then of the next. */
static inline size_t sd_stepper_state_size(const sd_stepper* stepper) {
  return stepper->surface->node_count * stepper->kinetics.variable_count;
}

void sd_stepper_load_copy(sd_stepper* stepper, int copy, const float* state);
void sd_stepper_save_copy(const sd_stepper* stepper, int copy, float* state);
/* One value for each node. */
void sd_stepper_read(const sd_stepper* stepper, int copy, int variable, float* values);

static inline void sd_stepper_load(sd_stepper* stepper, const float* state) {
  sd_stepper_load_copy(stepper, 0, state);
}

static inline void sd_stepper_save(const sd_stepper* stepper, float* state) {
  sd_stepper_save_copy(stepper, 0, state);
}

static inline float* sd_stepper_run(const sd_stepper* stepper, int level, int variable, int run) {
  return stepper->levels[level][variable] + (size_t)run * stepper->stride;
}

/* In the state of a stepper with one copy. */
static inline float* sd_stepper_value(const sd_stepper* stepper, int variable, size_t node) {
  const unsigned length = stepper->runs.length;
  return sd_stepper_run(stepper, 0, variable, (int)((unsigned)node / length)) +
         (unsigned)node % length;
}
