#include "drift/response/perturbed_runs.h"

#include "simulation/tips/tracking.h"

enum { LOOKS_PER_TURN = 64 };
/* In rotations. The window is three meanders long within these bounds. A meander that is slower
 * still is a slow turn of a line of block, which the two directions of the slope even out. */
enum { SETTLING_TURNS = 4, FEWEST_TURNS = 16, MOST_TURNS = 96, MEANDERS_PER_WINDOW = 3 };
/* From the tip at its farthest to the edge: in front widths, and in wavelengths. */
static const double least_margin = 26, margin_share = 0.13;
/* In linear ranges. Far from the core, where it does not matter, a cause levels off at this. */
static const double saturation = 8;
/* So that a cause which shortens the step a little still lets all runs take the same. */
static const double step_margin = 1.05;

typedef struct run {
  sd_plane plane;
  sd_tip_path path;
  double complex* places; /* at each look, in model lengths */
  double* angles;
  int looks;
  bool is_lost;
  sd_status status;
  sd_report report; /* only the calling thread may use the caller's */
} run;

typedef struct batch {
  const sd_control_run* control;
  sd_arena arena;
  run* runs;
  int count, looks;
  sd_progress_range progress;
} batch;

static void release(batch* self) {
  for (int k = 0; k < self->count; k++) {
    sd_plane_release(&self->runs[k].plane);
    sd_list_release(&self->runs[k].path.tips);
  }
  sd_arena_release(&self->arena);
}

/* For curvature, Laplacian phi = -R / 2, with phi and its slope 0 at the centre. */
double sd_perturbation_profile(const sd_perturbation* self, double radius) {
  const double x = fmax(self->wavenumber * radius, 1e-3), a = self->amplitude;
  if (isinf(self->wavenumber))
    return a * radius;
  if (self->cause != SD_CAUSE_CURVATURE)
    return self->shape == SD_BUMP ? a * j0(x) : a * radius * 2 * j1(x) / x;
  return self->shape == SD_BUMP ? a * pow(radius, 2) * (j0(x) - 1) / (2 * x * x)
                                : a * pow(radius, 3) * (2 * j1(x) - x) / (2 * x * x * x);
}

double sd_cause_linear_range(const sd_kinetics* kinetics, int cause) {
  const double of_metric = 0.04, of_thickness = 0.1, of_parameter = 0.03, typical_parameter = 0.1;
  if (cause < SD_CAUSE_PARAMETER)
    return cause == SD_CAUSE_CURVATURE ? of_metric : of_thickness;
  const double value = fabs(kinetics->parameters[cause - SD_CAUSE_PARAMETER]);
  return of_parameter * (value > 0 ? value : typical_parameter);
}

static double complex place_of(const sd_control_run* control, int node) {
  const int row = node / control->size;
  return control->spacing * (node % control->size + I * row);
}

static sd_status prepare_plane(const sd_control_run* control, const sd_perturbation* cause,
                               sd_progress_range progress, sd_plane* plane) {
  const int count = control->size * control->size, size[2] = {control->size, control->size};
  if (!cause)
    return sd_plane_prepare(control->kinetics, size, control->spacing, progress, plane);
  SD_SCRATCH(scratch);
  SD_NEW(progress.report, &scratch, double, field, count);
  SD_NEW(progress.report, &scratch, double, opposite, count);
  const int parameter = cause->cause - SD_CAUSE_PARAMETER;
  const double limit = saturation * sd_cause_linear_range(control->kinetics, cause->cause);
  for (int node = 0; node < count; node++) {
    const double complex from_centre = place_of(control, node) - control->centre;
    const double angle = carg(from_centre) - (cause->shape == SD_SLOPE_Y ? SD_PI / 2 : 0);
    const double value = sd_perturbation_profile(cause, cabs(from_centre)) *
                         (cause->shape == SD_BUMP ? 1 : cos(angle));
    field[node] = limit * tanh(value / limit) * (cause->cause == SD_CAUSE_CURVATURE ? 2 : 1);
    opposite[node] = -field[node];
    field[node] += parameter >= 0 ? control->kinetics->parameters[parameter] : 0;
  }
  /* A conductivity of exp(-2 phi) in a wall of the inverse thickness is that metric alone. */
  const sd_wall wall = {.log_thickness = parameter < 0 ? field : NULL,
                        .log_conductivity = cause->cause == SD_CAUSE_CURVATURE ? opposite : NULL};
  const sd_parameter_maps maps = {parameter >= 0, {parameter}, {field}};
  return sd_plane_prepare_uneven(control->kinetics, size, control->spacing, &wall, &maps, progress,
                                 plane);
}

static sd_status look(const sd_control_run* control, run* self) {
  sd_plane* plane = &self->plane;
  const double interval = control->period / LOOKS_PER_TURN;
  const int steps =
      sd_max(control->steps_per_look, (int)ceil(interval / plane->stepper->time_step));
  sd_stepper_advance(plane->stepper, NULL, steps, interval / steps);
  plane->time += interval;
  SD_CALL(sd_track_state(&plane->tracker, plane->stepper, plane->time, &self->report));
  SD_CALL(sd_tip_path_extend(&self->path, plane, &self->report));
  self->is_lost =
      sd_tip_path_is_lost(&self->path, plane) || sd_tip_path_is_crowded(&self->path, plane);
  sd_list* tips = &self->path.tips;
  if (tips->count > 0) {
    *(sd_tip*)tips->items = ((sd_tip*)tips->items)[tips->count - 1];
    tips->count = 1;
    self->angles[self->looks] = ((sd_tip*)tips->items)->angle;
  }
  self->places[self->looks++] = control->spacing * self->path.place;
  return SD_OK;
}

static void take_turn(void* context, int index) {
  const batch* self = context;
  run* one = &self->runs[index];
  for (int k = 0;
       k < LOOKS_PER_TURN && one->looks < self->looks && one->status == SD_OK && !one->is_lost; k++)
    one->status = look(self->control, one);
}

static sd_status take_turns(sd_team* team, void* context) {
  batch* self = context;
  for (int looks = 0; looks < self->looks; looks += LOOKS_PER_TURN) {
    SD_CALL(sd_progress_update(self->progress, (double)looks / self->looks));
    sd_team_share(team, self->count, take_turn, self);
    for (int k = 0; k < self->count; k++)
      SD_CHECK(self->progress.report, self->runs[k].status == SD_OK, self->runs[k].status, "%s",
               self->runs[k].report.error);
  }
  return SD_OK;
}

/* `causes` is NULL for one run without any. */
static sd_status simulate(batch* self, int count, const sd_perturbation* causes) {
  const sd_control_run* control = self->control;
  sd_report* report = self->progress.report;
  SD_ALLOCATE(report, &self->arena, self->runs, count);
  for (int k = 0; k < count; k++) {
    run* one = &self->runs[self->count++];
    SD_ALLOCATE(report, &self->arena, one->places, self->looks);
    SD_ALLOCATE(report, &self->arena, one->angles, self->looks);
    SD_CALL(prepare_plane(control, causes ? &causes[k] : NULL, self->progress, &one->plane));
    sd_stepper_load(one->plane.stepper, control->state);
    one->plane.tracker.reach = control->tip_reach;
    one->path = (sd_tip_path){.period = control->period, .place = control->tip / control->spacing};
  }
  return sd_team_run(sd_min(count, sd_team_limit()), take_turns, self);
}

static double hann_weight(int k, int count) {
  return pow(sin(SD_PI * (k + 0.5) / count), 2);
}

/* The slopes of straight lines, fitted under a Hann window. */
static sd_effect fit_motion(const sd_control_run* control, const run* one) {
  sd_effect effect = {.is_lost = one->is_lost};
  const int whole = control->looks - control->settling_looks;
  for (int window = 0; window < SD_WINDOWS && !one->is_lost; window++) {
    const int count = window == SD_WHOLE_WINDOW ? whole : 2 * whole / 3;
    const int first = window == SD_LATE_WINDOW ? control->looks - count : control->settling_looks;
    double norm = 0;
    for (int k = 0; k < count; k++) {
      const double time = (k - (count - 1) / 2.0) * control->period / LOOKS_PER_TURN;
      const double weight = hann_weight(k, count) * time;
      norm += weight * time;
      effect.velocity[window] += weight * one->places[first + k];
      effect.frequency[window] += weight * one->angles[first + k];
    }
    effect.velocity[window] /= norm;
    effect.frequency[window] /= norm;
  }
  return effect;
}

/* Lets the spiral get used to this square, and finds its mean centre there. */
static sd_status settle(sd_control_run* control, sd_progress_range progress) {
  const int first = control->settling_looks,
            count = 2 * (control->looks - first) / MEANDERS_PER_WINDOW;
  __attribute__((cleanup(release)))
  batch self = {.control = control, .looks = first + count, .progress = progress};
  SD_CALL(simulate(&self, 1, NULL));
  if (self.runs->is_lost)
    return sd_refuse_lost_spiral(control->kinetics, progress.report);
  control->centre = 0;
  for (int k = 0; k < count; k++)
    control->centre += 2 * hann_weight(k, count) / count * self.runs->places[first + k];
  control->tip = self.runs->places[self.looks - 1];
  control->steps_per_look = (int)ceil(step_margin * control->period / LOOKS_PER_TURN /
                                      self.runs->plane.stepper->time_step);
  sd_stepper_save(self.runs->plane.stepper, control->state);
  return SD_OK;
}

sd_status sd_control_run_prepare(const sd_kinetics* kinetics, const sd_planar_spiral* spiral,
                                 sd_arena* arena, sd_progress_range progress,
                                 sd_control_run* control) {
  const double width = kinetics->traits.front_width;
  const double wavelength = sd_planar_spiral_wavelength(spiral, width);
  const double half = spiral->core_radius + fmax(least_margin * width, margin_share * wavelength);
  const double meanders = MEANDERS_PER_WINDOW * 2 * SD_PI / spiral->meander.angle;
  const int turns = meanders > MOST_TURNS ? FEWEST_TURNS : (int)fmax(ceil(meanders), FEWEST_TURNS);
  *control = (sd_control_run){.kinetics = kinetics,
                              .size = SD_LANES * (int)ceil(2 * half / spiral->spacing / SD_LANES),
                              .settling_looks = SETTLING_TURNS * LOOKS_PER_TURN,
                              .looks = (SETTLING_TURNS + turns) * LOOKS_PER_TURN,
                              .spacing = spiral->spacing,
                              .period = spiral->period,
                              .tip_reach = sd_tip_reach(wavelength),
                              .duration = (SETTLING_TURNS + turns) * spiral->period};
  const int count = control->size * control->size;
  SD_ALLOCATE(progress.report, arena, control->state, (size_t)count * kinetics->variable_count);
  control->tip = control->spacing * (control->size - 1) / 2 * (1 + I) - spiral->mean_offset;
  for (int node = 0; node < count; node++) {
    const double complex from_centre = place_of(control, node) - control->tip;
    double state[SD_MAX_VARIABLES];
    sd_planar_spiral_sample(spiral, cabs(from_centre), carg(from_centre), state);
    for (int k = 0; k < kinetics->variable_count; k++)
      control->state[(size_t)k * count + node] = (float)state[k];
  }
  SD_CALL(settle(control, sd_progress_part(progress, 0, 0.45)));
  __attribute__((cleanup(release))) batch self = {
      .control = control, .looks = control->looks, .progress = sd_progress_part(progress, 0.45, 1)};
  SD_CALL(simulate(&self, 1, NULL));
  control->motion = fit_motion(control, self.runs);
  return control->motion.is_lost ? sd_refuse_lost_spiral(kinetics, progress.report) : SD_OK;
}

sd_status sd_perturbed_runs_measure(const sd_control_run* control, int count,
                                    const sd_perturbation* perturbations,
                                    sd_progress_range progress, sd_effect* effects) {
  __attribute__((cleanup(release)))
  batch self = {.control = control, .looks = control->looks, .progress = progress};
  SD_CALL(simulate(&self, count, perturbations));
  for (int k = 0; k < count; k++) {
    effects[k] = fit_motion(control, &self.runs[k]);
    for (int window = 0; window < SD_WINDOWS; window++) {
      effects[k].velocity[window] -= control->motion.velocity[window];
      effects[k].velocity[window] /= perturbations[k].amplitude;
      effects[k].frequency[window] -= control->motion.frequency[window];
      effects[k].frequency[window] /= perturbations[k].amplitude;
    }
  }
  return SD_OK;
}
