/* What a reaction model provides. Each file in models/ defines one `const sd_model sd_model_NAME`,
 * with NAME its file name, and the build finds it. */
#pragma once

#include "base/nine_point_rows.h"
#include "equations/program.h"

#include <math.h>
#include <string.h>

/* What follows from the parameters. Variable 0 is the activator.
 *
 * A model gives the first group. The second comes as NaN, and whatever the model leaves so is
 * measured from its rates; see measure.h. */
typedef struct sd_traits {
  double constants[SD_MAX_PARAMETERS];  /* whatever the rates read */
  double diffusivity[SD_MAX_VARIABLES]; /* 1 for the activator */

  double range[2]; /* of the activator, round its rest and its plateau */
  double rest[SD_MAX_VARIABLES];
  double excited;      /* the activator on the plateau */
  double refractory;   /* the recovery variable, far enough from rest to end excitation */
  double tip_level[2]; /* the tip is where the activator and the recovery variable cross these */
  double front_width;  /* the front is about 1 / (1 + exp(x / width)), and rises in width^2 */
  double stiffness;    /* bound on the decay rates of the reaction */
  double longest_step; /* that a step of the model's own is accurate for; may stay NaN */
} sd_traits;

/* A constant that may vary: at index i of a field it is values[i * step] for the first of SD_LANES
 * nodes, and the others follow. One that does not vary has step 0. */
typedef struct sd_constant_field {
  const float* values;
  size_t step;
} sd_constant_field;

/* target[k][i] += scale rate_k(state[.][i]) along a row; a target may be its state. Given the
 * `neighbourhood` of variable 0, its target is instead set to its whole Euler step, diffusion
 * included: one loop does both a fifth faster than two. */
typedef struct sd_reaction_row {
  const void* context;
  const float* constants;
  const sd_constant_field* fields; /* NULL, or the constants in their place */
  size_t start;                    /* the row's index in those */
  int blocks;                      /* of SD_LANES nodes */
  float scale;
  const sd_neighbourhood* neighbourhood;
  const float* state[SD_MAX_VARIABLES];
  float* target[SD_MAX_VARIABLES];
} sd_reaction_row;

typedef void sd_react_row(const sd_reaction_row* row);

/* A constant in one block of the row. */
SD_INLINE void sd_reaction_constant(const sd_reaction_row* row, int constant, ptrdiff_t block,
                                    float values[SD_LANES]) {
  if (row->fields) {
    const sd_constant_field* field = &row->fields[constant];
    memcpy(values, field->values + (row->start + block * SD_LANES) * field->step,
           SD_LANES * sizeof *values);
  } else {
    for (int lane = 0; lane < SD_LANES; lane++)
      values[lane] = row->constants[constant];
  }
}

typedef struct sd_model {
  const char* name;
  sd_variable variables[SD_MAX_VARIABLES];
  int recovery; /* the variable that ends excitation: a rising inhibitor or a falling gate */
  bool is_in_milliseconds;
  bool is_typed; /* whether the kinetics' program is the context, and gives all of the above */
  sd_parameter parameters[SD_MAX_PARAMETERS];
  const void* context; /* for tables; it must outlive all that uses the model */
  void (*describe)(const void* context, const double* parameters, sd_traits* traits);
  void (*rates)(const void* context, const double* constants, const double* state, double* rates);
  sd_react_row* const* react_row; /* by sd_instructions */
  /* NULL, or likewise an integrator of the model's own, such as Rush and Larsen's. It advances the
   * targets in place by the time `scale`. Diffusion is then split from it, in Strang's way. */
  sd_react_row* const* step_row;
} sd_model;

/* The body computes `rate[]` from the state `y[]`, the constants `c[]` and the `context`, in the
 * type `real`. It is compiled in double precision as `model_rates`, for the response functions, and
 * into vector loops in single precision as `model_react_variants`. Write choices with ?: so that
 * they vectorise. */
#define SD_DEFINE_RATES(VARIABLES, CONSTANTS, ...)                                                 \
  static void model_rates(SD_UNUSED const void* context, const double* c, const double* y,         \
                          double* rate) {                                                          \
    typedef double real;                                                                           \
    __VA_ARGS__                                                                                    \
  }                                                                                                \
  SD_INLINE void model_loop(const sd_reaction_row* row, bool diffuses, bool varies) {              \
    typedef float real;                                                                            \
    SD_UNUSED const void* context = row->context;                                                  \
    const sd_neighbourhood around = diffuses ? *row->neighbourhood : (sd_neighbourhood){0};        \
    const float scale = row->scale;                                                                \
    float uniform[CONSTANTS];                                                                      \
    const float* field[CONSTANTS];                                                                 \
    const float* from[VARIABLES];                                                                  \
    float* to[VARIABLES];                                                                          \
    for (int k = 0; k < (CONSTANTS); k++)                                                          \
      uniform[k] = row->constants[k];                                                              \
    for (int k = 0; k < (VARIABLES); k++) {                                                        \
      from[k] = diffuses && k == 0 ? around.row : row->state[k];                                   \
      to[k] = row->target[k];                                                                      \
    }                                                                                              \
    for (ptrdiff_t block = 0, blocks = row->blocks; block < blocks; block++) {                     \
      for (int k = 0; k < (CONSTANTS) && varies; k++)                                              \
        field[k] = row->fields[k].values + (row->start + block * SD_LANES) * row->fields[k].step;  \
      SD_INDEPENDENT for (ptrdiff_t lane = 0; lane < SD_LANES; lane++) {                           \
        const ptrdiff_t i = block * SD_LANES + lane;                                               \
        float c[CONSTANTS], y[VARIABLES], rate[VARIABLES], sum[VARIABLES];                         \
        SD_UNROLL for (int k = 0; k < (CONSTANTS); k++) c[k] =                                     \
            varies ? field[k][lane] : uniform[k];                                                  \
        SD_UNROLL for (int k = 0; k < (VARIABLES); k++) {                                          \
          y[k] = from[k][i];                                                                       \
          sum[k] = diffuses && k == 0 ? y[k] : to[k][i];                                           \
        }                                                                                          \
        __VA_ARGS__                                                                                \
        if (diffuses)                                                                              \
          rate[0] += sd_nine_point_apply(&around, block, lane);                                    \
        SD_UNROLL for (int k = 0; k < (VARIABLES); k++) to[k][i] = sum[k] + scale * rate[k];       \
      }                                                                                            \
    }                                                                                              \
  }                                                                                                \
  SD_INLINE void model_react(const sd_reaction_row* row) {                                         \
    if (row->fields && row->neighbourhood)                                                         \
      model_loop(row, true, true);                                                                 \
    else if (row->fields)                                                                          \
      model_loop(row, false, true);                                                                \
    else if (row->neighbourhood)                                                                   \
      model_loop(row, true, false);                                                                \
    else                                                                                           \
      model_loop(row, false, false);                                                               \
  }                                                                                                \
  SD_VECTORISE(model_react, (const sd_reaction_row* row), (row))
