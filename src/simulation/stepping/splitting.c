/* Strang splitting, for a model that takes its own steps: half a step of the reaction, a step of
 * diffusion by the scheme, and the other half. Halves that meet are taken as one. */
#include "simulation/stepping/scheme.h"

/* The schemes diffuse the activator in the loop of the reaction, so they need one. */
SD_DEFINE_RATES(1, 1, {
  (void)c;
  (void)y;
  rate[0] = (real)0;
});

void sd_stepper_choose_reaction(sd_stepper* self) {
  (void)model_rates;
  const sd_model* model = self->kinetics.model;
  self->react = (model->step_row ? model_react_variants : model->react_row)[self->instructions];
  self->stiffness = model->step_row ? 0 : self->kinetics.traits.stiffness;
  self->staged_count = self->kinetics.variable_count;
  while (model->step_row && self->kinetics.traits.diffusivity[self->staged_count - 1] == 0)
    self->staged_count--;
}

typedef struct own_step {
  const sd_stepper* stepper;
  float time;
} own_step;

/* A halo takes the step too, and so stays right. */
static void step_band(void* context, int band) {
  const own_step* self = context;
  const sd_stepper* stepper = self->stepper;
  const sd_model* model = stepper->kinetics.model;
  const ptrdiff_t per_run = stepper->width / SD_LANES, total = per_run * stepper->runs.count;
  const ptrdiff_t end = total * (band + 1) / stepper->bands;
  sd_reaction_row row = {.context = sd_kinetics_context(&stepper->kinetics),
                         .constants = stepper->constants,
                         .fields = stepper->fields,
                         .scale = self->time};
  for (ptrdiff_t block = total * band / stepper->bands; block < end; block += row.blocks) {
    const ptrdiff_t first = block % per_run;
    row.blocks = (int)(per_run - first < end - block ? per_run - first : end - block);
    row.start = block / per_run * stepper->stride + first * SD_LANES;
    for (int k = 0; k < stepper->kinetics.variable_count; k++)
      row.state[k] = row.target[k] = stepper->levels[0][k] + row.start;
    model->step_row[stepper->instructions](&row);
  }
}

static void take_own_step(const sd_stepper* stepper, sd_team* team, double time) {
  sd_team_share(team, stepper->bands, step_band, &(own_step){stepper, (float)time});
  for (int k = 0; k < stepper->staged_count; k++)
    for (int run = 0; run < stepper->runs.count; run++)
      sd_stepper_fill_ghosts(stepper, sd_stepper_run(stepper, 0, k, run));
}

void sd_stepper_advance(sd_stepper* stepper, sd_team* team, int steps, double time_step) {
  if (!stepper->kinetics.model->step_row) {
    stepper->advance(stepper, team, steps, time_step);
    return;
  }
  for (int step = 0; step < steps; step++) {
    if (step == 0)
      take_own_step(stepper, team, time_step / 2);
    stepper->advance(stepper, team, 1, time_step);
    take_own_step(stepper, team, step + 1 < steps ? time_step : time_step / 2);
  }
}
