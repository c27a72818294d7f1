#include "kinetics/measure.h"

#include <lapacke.h>
#include <string.h>

/* Zeros of the activator's rate are looked for in this many intervals of its range. */
enum { INTERVALS = 64 };
/* Enough halvings for the last bit, and doublings for any scale of a variable. */
enum { BISECTIONS = 64, DOUBLINGS = 60, NEWTON_ITERATIONS = 200 };
static const double first_stride = 1e-9;
/* Of a step, in ranges of the activator: the next leaves only rounding. */
static const double converged = 1e-12;
/* The decay rates are sampled, and the wave overshoots the states that they are sampled at. */
static const double stiffness_margin = 1.25, recovery_overshoot = 1.2;
/* Of the way from the lower well to the upper: a barrier so far up ends excitation at once. */
static const double refractory_barrier = 0.75;
/* A front in resting tissue sets the width if it is this much narrower than the standing one. */
static const double narrower_front = 0.9;

/* The states rest + distance direction, with any value of the activator. */
typedef struct line {
  const sd_kinetics* kinetics;
  double direction[SD_MAX_VARIABLES]; /* of length 1 in the recovery variable */
} line;

/* The outermost minima of V within the range, and a maximum between them. */
typedef struct wells {
  double lower, upper, barrier;
  double lower_depth, upper_depth; /* below the barrier */
  bool are_two;
} wells;

static void hold_slow_variables(const sd_kinetics* kinetics, double* rates, double* jacobian) {
  const int count = kinetics->variable_count;
  for (int a = 0; a < count; a++) {
    if (!sd_kinetics_variables(kinetics)[a].is_slow)
      continue;
    rates[a] = 0;
    for (int b = 0; b < count; b++)
      jacobian[a * count + b] = a == b;
  }
}

static bool find_rest(const sd_kinetics* kinetics, double* state) {
  const int count = kinetics->variable_count;
  const double span = kinetics->traits.range[1] - kinetics->traits.range[0];
  const double tolerance = converged * (isnan(span) ? 1 : span);
  for (int k = 0; k < count; k++)
    state[k] = sd_kinetics_variables(kinetics)[k].guess;
  for (int iteration = 0; iteration < NEWTON_ITERATIONS; iteration++) {
    double step[SD_MAX_VARIABLES], jacobian[SD_MAX_VARIABLES * SD_MAX_VARIABLES], size = 0;
    lapack_int pivots[SD_MAX_VARIABLES];
    sd_kinetics_rates(kinetics, state, step);
    for (int k = 0; k < count; k++)
      size += fabs(step[k]);
    if (size == 0)
      return true;
    /* LAPACK reads the rows as columns, so it is asked for the transpose. */
    sd_kinetics_jacobian(kinetics, state, jacobian);
    hold_slow_variables(kinetics, step, jacobian);
    if (LAPACKE_dgetf2_work(LAPACK_COL_MAJOR, count, count, jacobian, count, pivots) != 0 ||
        LAPACKE_dgetrs_work(LAPACK_COL_MAJOR, 'T', count, 1, jacobian, count, pivots, step, count))
      return false;
    size = 0;
    for (int k = 0; k < count; k++) {
      state[k] -= step[k];
      size += fabs(step[k]) / fmax(1, fabs(state[k]));
    }
    if (size < tolerance)
      return true;
  }
  return false;
}

static void state_at(const line* self, double distance, double u, double* state) {
  for (int k = 1; k < self->kinetics->variable_count; k++)
    state[k] = self->kinetics->traits.rest[k] + distance * self->direction[k];
  state[0] = u;
}

static double rate_at(const line* self, double distance, double u) {
  double state[SD_MAX_VARIABLES], rates[SD_MAX_VARIABLES];
  state_at(self, distance, u, state);
  sd_kinetics_rates(self->kinetics, state, rates);
  return rates[0];
}

static double sample_of_range(const line* self, int index) {
  const double* range = self->kinetics->traits.range;
  return range[0] + (range[1] - range[0]) * index / INTERVALS;
}

/* Where the rate changes sign between two values. */
static double find_zero(const line* self, double distance, double positive, double other) {
  for (int k = 0; k < BISECTIONS; k++) {
    const double middle = (positive + other) / 2;
    if (rate_at(self, distance, middle) > 0)
      positive = middle;
    else
      other = middle;
  }
  return other;
}

/* Of the rate, by Simpson's rule, which is exact for a cubic. */
static double integrate(const line* self, double distance, double from, double to) {
  const double step = (to - from) / INTERVALS;
  double sum = rate_at(self, distance, from) + rate_at(self, distance, to);
  for (int k = 1; k < INTERVALS; k++)
    sum += (k % 2 ? 4 : 2) * rate_at(self, distance, from + k * step);
  return sum * step / 3;
}

/* An end of the range is a well if the rate leads to it. */
static wells find_wells(const line* self, double distance) {
  wells found = {.lower = NAN, .barrier = NAN};
  bool was_rising = true;
  for (int k = 0; k <= INTERVALS + 1; k++) {
    const double before = sample_of_range(self, k > 0 ? k - 1 : 0);
    const double u = sample_of_range(self, k < INTERVALS ? k : INTERVALS);
    const bool is_rising = k <= INTERVALS && rate_at(self, distance, u) > 0;
    if (was_rising && !is_rising) {
      found.upper = find_zero(self, distance, before, u);
      found.lower = isnan(found.lower) ? found.upper : found.lower;
    } else if (is_rising && !was_rising) {
      found.barrier = find_zero(self, distance, u, before);
    }
    was_rising = is_rising;
  }
  found.are_two = !isnan(found.barrier);
  if (found.are_two) {
    found.lower_depth = -integrate(self, distance, found.lower, found.barrier);
    found.upper_depth = integrate(self, distance, found.barrier, found.upper);
  }
  return found;
}

static bool has_upper_well(const line* self, double distance) {
  const wells found = find_wells(self, distance);
  return found.are_two || found.upper > sample_of_range(self, INTERVALS / 2);
}

static bool front_advances(const line* self, double distance) {
  const wells found = find_wells(self, distance);
  return found.are_two ? found.upper_depth > found.lower_depth
                       : found.upper > sample_of_range(self, INTERVALS / 2);
}

static bool is_easily_held(const line* self, double distance) {
  const wells found = find_wells(self, distance);
  return found.are_two
             ? found.barrier < found.lower + refractory_barrier * (found.upper - found.lower)
             : found.upper > sample_of_range(self, INTERVALS / 2);
}

/* The distance beyond which something no longer holds; NaN if there is none. */
static double find_limit(const line* self, bool (*holds)(const line* self, double distance)) {
  const bool holds_at_rest = holds(self, 0);
  double near = 0, far = holds_at_rest ? first_stride : -first_stride;
  for (int k = 0; holds(self, far) == holds_at_rest; k++) {
    if (k == DOUBLINGS)
      return NAN;
    near = far;
    far *= 2;
  }
  for (int k = 0; k < BISECTIONS; k++) {
    const double middle = (near + far) / 2;
    if (holds(self, middle) == holds_at_rest)
      near = middle;
    else
      far = middle;
  }
  return near;
}

/* The lower well can leave the range, and be at its steepest there. Half steps of Newton's method
 * follow it without passing a pole just beyond. */
static double follow_down(const line* self, double distance, double u) {
  enum { STEPS = 24 };
  const double* range = self->kinetics->traits.range;
  const double gap = 1e-7 * (range[1] - range[0]);
  for (int k = 0; k < STEPS; k++) {
    const double rate = rate_at(self, distance, u);
    const double slope = (rate - rate_at(self, distance, u - gap)) / gap;
    const double bend =
        (rate_at(self, distance, u - 2 * gap) - rate + 2 * gap * slope) / (gap * gap);
    if (!(rate < 0 && slope < 0))
      break;
    u -= fmin(rate / slope, fabs(slope / bend)) / 2;
  }
  return u;
}

static double find_stiffness(const line* self, double farthest) {
  enum { DISTANCES = 4 };
  const int count = self->kinetics->variable_count;
  const sd_traits* traits = &self->kinetics->traits;
  double largest = 0;
  for (int step = 0; step <= DISTANCES; step++) {
    const double distance = farthest * step / DISTANCES;
    const wells found = find_wells(self, distance);
    const double low = follow_down(self, distance, fmin(found.lower, traits->rest[0])),
                 high = fmax(found.upper, traits->excited);
    for (int index = 0; index <= INTERVALS; index++) {
      double state[SD_MAX_VARIABLES], jacobian[SD_MAX_VARIABLES * SD_MAX_VARIABLES], sum = 0;
      state_at(self, distance, low + (high - low) * index / INTERVALS, state);
      sd_kinetics_jacobian(self->kinetics, state, jacobian);
      for (int k = 0; k < count; k++)
        sum += fmax(0, -jacobian[k * count + k]);
      largest = fmax(largest, sum);
    }
  }
  return stiffness_margin * largest;
}

/* The time step follows from the rise time. Its last digits are rounding, and would decide on which
 * side of a frame a step ends. */
static double round_to_sound_digits(double value) {
  enum { SOUND_DIGITS = 12 };
  const double scale = pow(10, SOUND_DIGITS - ceil(log10(value)));
  return round(value * scale) / scale;
}

/* Exact for a cubic rate, whose slopes at the wells add up to -2 over the squared width. NaN
 * without two wells. */
static double find_resting_rise_time(const line* self) {
  const wells found = find_wells(self, 0);
  const double step = 1e-6 * (found.upper - found.lower);
  const double fall = rate_at(self, 0, found.upper - step) - rate_at(self, 0, found.lower + step);
  return found.are_two && fall > 0 ? 2 * step / fall : NAN;
}

/* Up to the given peak, or else to where the rate first falls through 0 after it has risen. The
 * lower well moves down as the medium recovers, so there is room for that if the rate leads back.
 */
static bool find_range(const line* self, sd_traits* traits) {
  enum { STRIDES = 400 };
  const double rest = traits->rest[0], least_swing = 1e-4, growth = 1.05;
  const double room_below = 0.35, room_above = 0.05;
  double swing = traits->excited - rest;
  bool has_risen = false;
  for (int k = 0; k < STRIDES && isnan(swing); k++) {
    const double above = least_swing * pow(growth, k), rate = rate_at(self, 0, rest + above);
    if (has_risen && rate <= 0)
      swing = find_zero(self, 0, rest + above / growth, rest + above) - rest;
    has_risen |= rate > 0;
  }
  const double lowest = rest - room_below * swing;
  traits->range[0] = rate_at(self, 0, lowest) > 0 ? lowest : rest;
  traits->range[1] = rest + (1 + room_above) * swing;
  return swing > 0;
}

static void fill(double* trait, double measured) {
  if (isnan(*trait))
    *trait = measured;
}

void sd_kinetics_measure(sd_kinetics* kinetics) {
  sd_traits* traits = &kinetics->traits;
  const int recovery = kinetics->recovery;
  double state[SD_MAX_VARIABLES];
  if (isnan(traits->rest[0])) {
    if (!find_rest(kinetics, state))
      return;
    memcpy(traits->rest, state, kinetics->variable_count * sizeof *state);
  }
  line self = {.kinetics = kinetics};
  if (isnan(traits->range[1]) && !find_range(&self, traits))
    return;
  if (isnan(traits->excited))
    traits->excited = has_upper_well(&self, 0) ? find_wells(&self, 0).upper : traits->range[1];
  state_at(&self, 0, (traits->rest[0] + traits->excited) / 2, state);
  sd_kinetics_rates(kinetics, state, self.direction);
  const double pace = fabs(self.direction[recovery]);
  for (int k = 1; k < kinetics->variable_count; k++)
    self.direction[k] /= pace;
  const double rest = traits->rest[recovery], sense = self.direction[recovery];
  kinetics->recovery_sense = sense < 0 ? -1 : 1;
  if (isnan(traits->tip_level[0] + traits->tip_level[1] + traits->front_width)) {
    const double stall = find_limit(&self, front_advances);
    const wells found = find_wells(&self, stall);
    if (found.are_two) {
      fill(&traits->tip_level[0], found.barrier);
      fill(&traits->tip_level[1], rest + sense * stall);
      const double standing = pow(found.upper - found.lower, 2) / (32 * found.lower_depth);
      const double resting = find_resting_rise_time(&self);
      const double rise_time = resting < pow(narrower_front, 2) * standing ? resting : standing;
      fill(&traits->front_width, sqrt(round_to_sound_digits(rise_time)));
    }
  }
  /* Without two wells a fast gate drives the front, and only the given traits tell of it. */
  const bool has_wells = has_upper_well(&self, 0);
  if (isnan(traits->refractory))
    traits->refractory = !has_wells && kinetics->model->is_typed
                             ? 2 * traits->tip_level[1] - rest
                             : rest + sense * find_limit(&self, is_easily_held);
  if (isnan(traits->stiffness))
    traits->stiffness = find_stiffness(
        &self, has_wells ? recovery_overshoot * (traits->refractory - rest) / sense : 0);
}
