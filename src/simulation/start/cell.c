#include "simulation/start/cell.h"

/* In rise times of the front. Simple models have pulses of 100 or so, and cardiac ones
 * of 400. What has more variables, or is in milliseconds, is taken for cardiac sooner. */
static const double long_pulse = 200, long_cardiac_pulse = 50, endless_pulse = 2e4;
/* Of the activator's swing. */
static const double end_of_pulse = 0.1;
enum { BEATS = 8, SAMPLES = 512, MOST_STEPS = 1000000 };

/* The model's vector loop does the work, on a block of equal cells. */
typedef struct cell {
  const sd_kinetics* kinetics;
  sd_react_row* step;
  double time_step;
  float constants[SD_MAX_PARAMETERS];
  float state[SD_MAX_VARIABLES][SD_LANES];
} cell;

static void set_variable(cell* self, int variable, double value) {
  for (int lane = 0; lane < SD_LANES; lane++)
    self->state[variable][lane] = (float)value;
}

static cell resting_cell(const sd_kinetics* kinetics) {
  const sd_model* model = kinetics->model;
  const sd_traits* traits = &kinetics->traits;
  const double rise_time = pow(traits->front_width, 2);
  cell self = {
      .kinetics = kinetics,
      .step = (model->step_row ? model->step_row : model->react_row)[sd_instructions_detect()],
      .time_step =
          fmin(rise_time / 4, model->step_row ? traits->longest_step : 1 / traits->stiffness)};
  for (int k = 0; k < SD_MAX_PARAMETERS; k++)
    self.constants[k] = (float)traits->constants[k];
  for (int k = 0; k < kinetics->variable_count; k++)
    set_variable(&self, k, traits->rest[k]);
  return self;
}

/* Stops early once the activator is not above `level`. Returns the time taken. */
static double advance(cell* self, double time, double level) {
  const int steps = (int)fmin(ceil(time / self->time_step), MOST_STEPS);
  sd_reaction_row row = {.context = sd_kinetics_context(self->kinetics),
                         .constants = self->constants,
                         .blocks = 1,
                         .scale = (float)fmin(time / steps, self->time_step)};
  for (int k = 0; k < self->kinetics->variable_count; k++)
    row.state[k] = row.target[k] = self->state[k];
  const size_t mode = sd_float_mode_enter();
  int taken = 0;
  for (; taken < steps && self->state[0][0] > level; taken++)
    self->step(&row);
  sd_float_mode_leave(mode);
  return taken * (double)row.scale;
}

static double beat(cell* self) {
  const sd_traits* traits = &self->kinetics->traits;
  const double level = traits->rest[0] + end_of_pulse * (traits->excited - traits->rest[0]);
  set_variable(self, 0, traits->excited);
  const double duration = advance(self, endless_pulse * pow(traits->front_width, 2), level);
  return self->state[0][0] <= level ? duration : INFINITY;
}

double sd_cell_pulse_duration(const sd_kinetics* kinetics) {
  cell self = resting_cell(kinetics);
  return beat(&self);
}

bool sd_cell_has_long_pulse(const sd_kinetics* kinetics) {
  const double duration = sd_cell_pulse_duration(kinetics);
  const bool is_cardiac = kinetics->is_in_milliseconds || kinetics->variable_count > 2;
  return isfinite(duration) && duration > (is_cardiac ? long_cardiac_pulse : long_pulse) *
                                              pow(kinetics->traits.front_width, 2);
}

sd_status sd_cell_pace(const sd_kinetics* kinetics, double diastolic_interval, sd_arena* arena,
                       sd_report* report, sd_paced_cycle* cycle) {
  const int count = kinetics->variable_count;
  const double pause = diastolic_interval * sd_cell_pulse_duration(kinetics);
  cell self = resting_cell(kinetics);
  *cycle = (sd_paced_cycle){.variable_count = count};
  for (int k = 1; k < BEATS && isfinite(cycle->period); k++) {
    cycle->period = beat(&self) + pause;
    advance(&self, pause, -INFINITY);
  }
  SD_CHECK(report, isfinite(cycle->period), SD_ERROR_NO_SPIRAL,
           "%s sustain no spiral: a paced cell does not come back to rest. Go back towards the "
           "default parameters.",
           sd_kinetics_label(kinetics).text);
  SD_ALLOCATE(report, arena, cycle->states, (size_t)SAMPLES * count);
  set_variable(&self, 0, kinetics->traits.excited);
  for (int sample = 0; sample < SAMPLES; sample++) {
    for (int k = 0; k < count; k++)
      cycle->states[sample * count + k] = self.state[k][0];
    advance(&self, cycle->period / SAMPLES, -INFINITY);
  }
  return SD_OK;
}

const float* sd_paced_cycle_at(const sd_paced_cycle* cycle, double cycles) {
  const int sample = (int)((cycles - floor(cycles)) * SAMPLES) % SAMPLES;
  return cycle->states + (size_t)sample * cycle->variable_count;
}
