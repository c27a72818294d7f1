/* Pure diffusion, for the tests of the steppers. */
#pragma once

#include "check.h"
#include "simulation/stepping/stepper.h"

/* Three variables that only diffuse, at rates 1, 0 and 1/2, and decay at the rate of parameter
 * 0. */
SD_DEFINE_RATES(3, 1, {
  const real decay = c[0];
  rate[0] = -decay * y[0];
  rate[1] = -decay * y[1];
  rate[2] = -decay * y[2];
});

static void describe(SD_UNUSED const void* context, const double* p, sd_traits* traits) {
  *traits = (sd_traits){.constants = {p[0]},
                        .diffusivity = {1, 0, 0.5},
                        .front_width = 0.3,
                        .stiffness = p[0],
                        .longest_step = NAN};
}

static const sd_model passive = {.name = "Passive",
                                 .variables = {{.name = "a"}, {.name = "b"}, {.name = "c"}},
                                 .recovery = 1,
                                 .parameters = {{"Decay", 0, SD_NOT_NEGATIVE}},
                                 .describe = describe,
                                 .rates = model_rates,
                                 .react_row = model_react_variants};

typedef struct request {
  sd_stepper* stepper;
  double duration;
} request;

static sd_status advance(sd_team* team, void* context) {
  const request* self = context;
  const int steps = (int)ceil(self->duration / self->stepper->time_step);
  sd_stepper_advance(self->stepper, team, steps, self->duration / steps);
  return SD_OK;
}

static void evolve(const fixture* f, const sd_kinetics* kinetics, sd_stepper_settings settings,
                   double duration, float* state) {
  SD_SCRATCH(arena);
  request self = {NULL, duration};
  ASSERT_OK(sd_stepper_create(f->metric, kinetics, NULL, settings, &arena, sd_progress_whole(NULL),
                              &self.stepper));
  sd_stepper_load(self.stepper, state);
  ASSERT_OK(sd_team_run(self.stepper->bands, advance, &self));
  sd_stepper_save(self.stepper, state);
}

static void diffuse(const fixture* f, sd_scheme scheme, double scale, double duration,
                    float* state) {
  const sd_kinetics kinetics = sd_kinetics_of(&passive);
  evolve(f, &kinetics,
         (sd_stepper_settings){scheme, SD_INSTRUCTIONS_BEST, .time_step_scale = scale}, duration,
         state);
}

static float* random_state(size_t count, uint64_t seed) {
  float* state = test_calloc(count, sizeof(float));
  for (size_t k = 0; k < count; k++)
    state[k] = (float)random_next(&seed);
  return state;
}
