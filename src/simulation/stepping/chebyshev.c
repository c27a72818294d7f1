/* The steps of the high-order scheme, and of both on a mesh: the second-order Runge-Kutta-Chebyshev
 * method of Sommeijer, Shampine and Verwer, J. Comput. Appl. Math. 88, 315 (1998). With s stages it
 * is stable up to about 0.65 s^2 / radius, so accuracy sets the step and stability only the number
 * of stages. */
#include "simulation/stepping/operator.h"

enum { STATE, RATE, ODD, EVEN };

/* The method's usual damping keeps the stability polynomial below 0.95. A reaction that is split
 * off amplifies the finest modes by a third in each step, unchecked, so then it is held near
 * 0.5. */
static const double usual_damping = 2.0 / 13, strong_damping = 10;
/* In rise times of the front, which are its squared width. A finer grid asks for more accuracy, so
 * the step follows it down. */
static const double accurate_step = 0.6;
/* Likewise, where only fates matter. The error of a step is the same everywhere, so it makes no
 * drift: on an atrium this moves the period by 0.2% and a rotor's end by a fiftieth of its core. */
static const double step_for_fates = 1.9;
/* In front widths: on finer cells a model's own step falls likewise. */
static const double own_step_cell = 1.5;

typedef struct chebyshev {
  sd_operator laplacian;
  sd_stage stages[SD_MAX_STAGES + 1]; /* for a unit step; stage 0 only finds the rate */
} chebyshev;

/* Fills the stages and returns the length of the stable interval. */
static double set_stages(int count, double damping, sd_stage* stages) {
  const double w0 = 1 + damping / (count * count);
  double t[SD_MAX_STAGES + 1] = {1, w0}, dt[SD_MAX_STAGES + 1] = {0, 1};
  double ddt[SD_MAX_STAGES + 1] = {0, 0}, b[SD_MAX_STAGES + 1] = {0};
  for (int j = 2; j <= count; j++) {
    t[j] = 2 * w0 * t[j - 1] - t[j - 2];
    dt[j] = 2 * t[j - 1] + 2 * w0 * dt[j - 1] - dt[j - 2];
    ddt[j] = 4 * dt[j - 1] + 2 * w0 * ddt[j - 1] - ddt[j - 2];
    b[j] = ddt[j] / (dt[j] * dt[j]);
  }
  b[0] = b[1] = b[2];
  const double w1 = dt[count] / ddt[count];
  stages[0] = (sd_stage){.target = RATE, .scale = 1, .reacts = true};
  stages[1] = (sd_stage){.target = ODD, .rate_level = RATE, .own = 1, .rate = (float)(b[1] * w1)};
  for (int j = 2; j <= count; j++) {
    const double scale = 2 * b[j] * w1 / b[j - 1];
    const int target = j % 2 ? ODD : EVEN;
    stages[j] = (sd_stage){.source = j % 2 ? EVEN : ODD,
                           .target = target,
                           .older_level = j > 2 ? target : STATE,
                           .rate_level = RATE,
                           .own = 1,
                           .previous = (float)(2 * b[j] * w0 / b[j - 1]),
                           .older = (float)(-b[j] / b[j - 2]),
                           .rate = (float)((b[j - 1] * t[j - 1] - 1) * scale),
                           .scale = (float)scale,
                           .reacts = true};
  }
  return (1 + w0) / w1;
}

static sd_stage scaled(sd_stage stage, double time_step) {
  stage.rate = (float)(stage.rate * time_step);
  stage.scale = (float)(stage.scale * time_step);
  return stage;
}

static void advance(sd_stepper* stepper, sd_team* team, int steps, double time_step) {
  const chebyshev* self = stepper->scheme;
  const sd_operator* laplacian = &self->laplacian;
  sd_stage stages[SD_MAX_STAGES + 1] = {self->stages[0]};
  for (int j = 1; j <= stepper->stages; j++)
    stages[j] = scaled(self->stages[j], time_step);
  for (int step = 0; step < steps; step++) {
    if (laplacian->sweep) {
      laplacian->sweep(laplacian->self, stages, stepper->stages);
    } else {
      laplacian->apply(laplacian->self, team, &stages[0], &stages[1]);
      for (int j = 2; j <= stepper->stages; j++)
        laplacian->apply(laplacian->self, team, &stages[j], NULL);
    }
    sd_stepper_swap(stepper, STATE, self->stages[stepper->stages].target);
  }
}

sd_status sd_chebyshev_prepare(sd_stepper* stepper, const sd_operator* laplacian, double resolution,
                               sd_stepper_settings settings, sd_arena* arena,
                               sd_progress_range progress) {
  const sd_traits* traits = &stepper->kinetics.traits;
  SD_NEW(progress.report, arena, chebyshev, self, 1);
  for (int level = RATE; level <= EVEN; level++)
    for (int k = 0; k < stepper->staged_count; k++)
      SD_CALL(sd_stepper_allocate(stepper, stepper->runs.count, arena, progress.report,
                                  &stepper->levels[level][k]));
  self->laplacian = *laplacian;
  double radius = 0;
  SD_CALL(sd_operator_radius(&self->laplacian, stepper, progress, &radius));
  radius = radius * sd_stepper_largest_diffusivity(stepper) + stepper->stiffness;
  const double width = traits->front_width;
  const double own_step = traits->longest_step * fmin(1, resolution / (own_step_cell * width));
  const double rise_times = settings.is_for_fates ? step_for_fates : accurate_step;
  const double scale = settings.time_step_scale;
  const double wanted =
      fmin(scale * rise_times * width * fmin(width, resolution), scale * own_step);
  const double damping = stepper->kinetics.model->step_row ? strong_damping : usual_damping;
  int stages = 2;
  while (set_stages(stages, damping, self->stages) < wanted * radius && stages < SD_MAX_STAGES)
    stages++;
  stepper->stages = stages;
  stepper->time_step = fmin(wanted, set_stages(stages, damping, self->stages) / radius);
  stepper->scheme = self;
  stepper->advance = advance;
  return SD_OK;
}
