#include "drift/response/averaged.h"

#include "simulation/start/store.h"

#include <lapacke.h>

/* The scale of a kernel is the flower's radius and this many front widths. */
static const double scale_margin = 4;
/* In inverse scales. Those after the measured ones are where a kernel is taken to have died out. */
enum { MEASURED = 7, WAVENUMBERS = 9, SHAPES = 3 };
static const double wavenumbers[WAVENUMBERS] = {0, 0.6, 1.2, 1.9, 2.7, 3.6, 4.8, 7, 9};
/* In squared scales. */
enum { TERMS = 7 };
static const double shortest_time = 0.03, longest_time = 1;
/* In scales: how far a slope is to move the spiral. Less would drown in the random walk that cells
 * cause, and more would leave the slope of a short wave. */
static const double wanted_move = 0.4;
/* Of the linear range: two slopes that are tried to find that, and the height of a bump. */
static const double trial_slopes[2] = {1.0 / 4, 1.0 / 24}, bump_height = 0.25;
/* In front widths. */
static const double least_bump_scale = 14;
/* In wavelengths. A wider flower is near resonance, where its mean is far from the spiral. */
static const double widest_flower = 0.6;
/* What no comparison of the runs shows: the edges, the cells and the size of the cause. Rigid
 * spirals miss Newton's drift by less than the first, and its other coefficients by the second. */
static const double least_drift_error = 0.02, least_other_error = 0.06, frequency_error = 0.005;

typedef struct experiment {
  sd_control_run control;
  double scale;
} experiment;

/* Of q1 + i q2 and of q0. */
typedef struct estimate {
  double complex drift;
  double frequency, drift_variance, frequency_variance;
} estimate;

static sd_status prepare(const sd_kinetics* kinetics, const sd_planar_spiral* spiral,
                         sd_arena* arena, sd_progress_range progress, experiment* self) {
  const double width = kinetics->traits.front_width;
  if (spiral->motion == SD_MOTION_BREAKUP || spiral->motion == SD_MOTION_LOST)
    return sd_refuse_lost_spiral(kinetics, progress.report);
  SD_CHECK(
      progress.report,
      spiral->core_radius < widest_flower * sd_planar_spiral_wavelength(spiral, width),
      SD_ERROR_MEANDER,
      "With %s the spiral meanders near resonance: its tip draws a flower of radius %.2g model "
      "lengths or more, so it does not stay in place and has no mean drift. Move the "
      "parameters a little; SpiralSimulation still runs with these.",
      sd_kinetics_label(kinetics).text, spiral->core_radius);
  self->scale = spiral->core_radius + scale_margin * width;
  return sd_control_run_prepare(kinetics, spiral, arena, progress, &self->control);
}

/* The amplitude with which a cause has that share of its linear range at the scale. */
static double amplitude_for(const experiment* self, int cause, sd_shape shape, double share) {
  return share * sd_cause_linear_range(self->control.kinetics, cause) /
         sd_perturbation_profile(&(sd_perturbation){cause, shape, 0, 1}, self->scale);
}

/* Curvature's phi grows as the square of the radius, and a small core feels it far beyond its
 * scale. */
static double bump_for(const experiment* self, int cause) {
  const double share =
      self->scale / (least_bump_scale * self->control.kinetics->traits.front_width);
  return amplitude_for(self, cause, SD_BUMP, bump_height * fmin(1, share * share));
}

static sd_status choose_slope(const experiment* self, int cause, sd_progress_range progress,
                              double* slope) {
  sd_perturbation trials[2];
  sd_effect effects[2];
  for (int k = 0; k < 2; k++)
    trials[k] = (sd_perturbation){cause, SD_SLOPE_X, 0,
                                  amplitude_for(self, cause, SD_SLOPE_X, trial_slopes[k])};
  SD_CALL(sd_perturbed_runs_measure(&self->control, 2, trials, progress, effects));
  double slopes[2];
  for (int k = 0; k < 2; k++)
    slopes[k] = wanted_move * self->scale / (cabs(effects[k].velocity[0]) * self->control.duration);
  /* The steeper trial tells more, unless it went far beyond the move that is wanted. */
  const int best = effects[0].is_lost || fabs(trials[0].amplitude) > 2 * slopes[1];
  if (effects[best].is_lost)
    return sd_refuse_lost_spiral(self->control.kinetics, progress.report);
  *slope = fmin(slopes[best], fabs(amplitude_for(self, cause, SD_SLOPE_X, 1)));
  return SD_OK;
}

/* From the slopes in x and y. Each run errs by itself, and so do the two ends of the window, which
 * are shorter and overlap. */
static estimate estimate_drift(const sd_effect* pair) {
  double complex mean[SD_WINDOWS];
  for (int window = 0; window < SD_WINDOWS; window++)
    mean[window] = (I * pair[1].velocity[window] - pair[0].velocity[window]) / 2;
  const double across = cabs(I * pair[1].velocity[0] + pair[0].velocity[0]) / 2;
  const double along = cabs(mean[SD_EARLY_WINDOW] - mean[SD_LATE_WINDOW]) / 2;
  return (estimate){.drift = mean[SD_WHOLE_WINDOW],
                    .drift_variance = across * across + along * along};
}

static sd_status measure(const experiment* self, int count, const sd_perturbation* perturbations,
                         sd_progress_range progress, sd_effect* effects) {
  SD_CALL(sd_perturbed_runs_measure(&self->control, count, perturbations, progress, effects));
  for (int k = 0; k < count; k++)
    if (effects[k].is_lost)
      return sd_refuse_lost_spiral(self->control.kinetics, progress.report);
  return SD_OK;
}

/* Least squares, with the weights held back as much as the data scatter. */
static sd_status fit(const experiment* self, const estimate* found, double scatter,
                     sd_report* report, sd_mobility* mobility) {
  enum { ROWS = WAVENUMBERS + TERMS, WORK = 256 };
  double matrix[TERMS][ROWS] = {{0}}, sides[3][ROWS] = {{0}}, times[TERMS], work[WORK];
  for (int t = 0; t < TERMS; t++) {
    times[t] = shortest_time * pow(longest_time / shortest_time, (double)t / (TERMS - 1));
    for (int row = 0; row < WAVENUMBERS; row++)
      matrix[t][row] = exp(-times[t] * pow(wavenumbers[row], 2));
    matrix[t][WAVENUMBERS + t] = sd_clamp(scatter, 0.003, 0.2);
  }
  for (int row = 0; row < MEASURED; row++) {
    sides[0][row] = found[row].frequency;
    sides[1][row] = creal(found[row].drift);
    sides[2][row] = cimag(found[row].drift);
  }
  SD_CHECK(report,
           LAPACKE_dgels_work(LAPACK_COL_MAJOR, 'N', ROWS, TERMS, 3, matrix[0], ROWS, sides[0],
                              ROWS, work, WORK) == 0,
           SD_ERROR_NUMERIC,
           "The averaged kernel could not be fitted. Move the parameters a little.");
  *mobility = (sd_mobility){.omega0 = self->control.motion.frequency[0], .term_count = TERMS};
  for (int t = 0; t < TERMS; t++) {
    mobility->terms[t] =
        (sd_core_term){times[t] * pow(self->scale, 2), sides[0][t], sides[1][t], sides[2][t]};
    mobility->q0 += sides[0][t];
    mobility->q1 += sides[1][t];
    mobility->q2 += sides[2][t];
  }
  return SD_OK;
}

/* The slopes alternate in sign, so that the control run's own error does too. All wavenumbers have
 * the same noise, so `noise` gets the mean of their variances, and the largest drift. */
static sd_status measure_kernel(const experiment* self, int cause, double slope,
                                sd_progress_range progress, sd_mobility* mobility,
                                estimate* noise) {
  sd_perturbation perturbations[MEASURED][SHAPES];
  sd_effect effects[MEASURED][SHAPES];
  estimate found[MEASURED];
  for (int k = 0; k < MEASURED; k++)
    for (sd_shape shape = SD_SLOPE_X; shape <= SD_BUMP; shape++)
      perturbations[k][shape] =
          (sd_perturbation){cause, shape, wavenumbers[k] / self->scale,
                            shape == SD_BUMP ? bump_for(self, cause) : (k % 2 ? -slope : slope)};
  SD_CALL(measure(self, MEASURED * SHAPES, (sd_perturbation*)perturbations, progress,
                  (sd_effect*)effects));
  *noise = (estimate){.drift = SD_TINY};
  for (int k = 0; k < MEASURED; k++) {
    const double* frequency = effects[k][SD_BUMP].frequency;
    found[k] = estimate_drift(effects[k]);
    found[k].frequency = frequency[SD_WHOLE_WINDOW];
    noise->drift = fmax(creal(noise->drift), cabs(found[k].drift));
    noise->drift_variance += found[k].drift_variance / MEASURED;
    noise->frequency_variance +=
        pow(frequency[SD_EARLY_WINDOW] - frequency[SD_LATE_WINDOW], 2) / MEASURED;
  }
  return fit(self, found, sqrt(noise->drift_variance) / creal(noise->drift), progress.report,
             mobility);
}

static sd_status measure_slope(const experiment* self, sd_perturbation along_x,
                               sd_progress_range progress, estimate* found) {
  sd_perturbation pair[2] = {along_x, along_x};
  sd_effect effects[2];
  pair[1].shape = SD_SLOPE_Y;
  SD_CALL(measure(self, 2, pair, progress, effects));
  *found = estimate_drift(effects);
  return SD_OK;
}

/* A linear phi moves no spiral. What one does that is as large at the scale as the phi of the slope
 * measures the error of the cells. */
static sd_status measure_defect(const experiment* self, double slope, sd_progress_range progress,
                                double* defect) {
  const sd_perturbation curved = {SD_CAUSE_CURVATURE, SD_SLOPE_X, 0, slope};
  const double tilt = sd_perturbation_profile(&curved, self->scale) / self->scale;
  estimate flat;
  SD_CALL(measure_slope(self, (sd_perturbation){SD_CAUSE_CURVATURE, SD_SLOPE_X, INFINITY, tilt},
                        progress, &flat));
  *defect = cabs(flat.drift * tilt / slope);
  return SD_OK;
}

static sd_status summarise(const sd_kinetics* kinetics, const sd_planar_spiral* spiral,
                           sd_progress_range progress, sd_response_summary* summary) {
  SD_SCRATCH(scratch);
  experiment self;
  estimate noise, gamma;
  double slope = 0, defect = 0;
  sd_mobility mobility;
  SD_CALL(prepare(kinetics, spiral, &scratch, sd_progress_part(progress, 0, 0.08), &self));
  SD_CALL(choose_slope(&self, SD_CAUSE_CURVATURE, sd_progress_part(progress, 0.08, 0.14), &slope));
  SD_CALL(measure_kernel(&self, SD_CAUSE_CURVATURE, slope, sd_progress_part(progress, 0.14, 0.82),
                         &mobility, &noise));
  SD_CALL(measure_defect(&self, slope, sd_progress_part(progress, 0.82, 0.88), &defect));
  SD_CALL(choose_slope(&self, SD_CAUSE_THICKNESS, sd_progress_part(progress, 0.88, 0.94), &slope));
  SD_CALL(measure_slope(&self, (sd_perturbation){SD_CAUSE_THICKNESS, SD_SLOPE_X, 0, slope},
                        sd_progress_part(progress, 0.94, 1), &gamma));
  const double size = hypot(mobility.q1, mobility.q2);
  const double drift_error = hypot(sqrt(noise.drift_variance), defect) + least_drift_error * size;
  const double gamma_error = sqrt(gamma.drift_variance) + least_other_error * cabs(gamma.drift);
  const double* frequency = self.control.motion.frequency;
  *summary = (sd_response_summary){
      .value = {mobility.omega0, mobility.q0, mobility.q1, mobility.q2, creal(gamma.drift),
                cimag(gamma.drift)},
      .error = {fabs(frequency[SD_EARLY_WINDOW] - frequency[SD_LATE_WINDOW]) +
                    frequency_error * mobility.omega0,
                sqrt(noise.frequency_variance) + least_other_error * fabs(mobility.q0), drift_error,
                drift_error, gamma_error, gamma_error},
      .identity_defect = defect / size,
      .growth_rate = NAN,
      .mobility = mobility,
      .method = SD_METHOD_AVERAGING,
      .meander_period =
          spiral->meander.angle > 0 ? spiral->period * 2 * SD_PI / spiral->meander.angle : 0};
  return SD_OK;
}

sd_status sd_averaged_summarise(const sd_kinetics* kinetics, const sd_planar_spiral* spiral,
                                sd_progress_range progress, sd_response_summary* summary) {
  const sd_cache_part part = {summary, sizeof *summary};
  if (sd_stored_read(kinetics, SD_CAUSE_CURVATURE, &part, 1))
    return SD_OK;
  SD_CALL(summarise(kinetics, spiral, progress, summary));
  sd_stored_write(kinetics, SD_CAUSE_CURVATURE, &part, 1);
  return SD_OK;
}

sd_status sd_averaged_kernel_measure(const sd_kinetics* kinetics, const sd_planar_spiral* spiral,
                                     int cause, sd_progress_range progress,
                                     sd_averaged_kernel* kernel) {
  sd_averaged_kernel found;
  const sd_cache_part part = {&found, sizeof found};
  if (!sd_stored_read(kinetics, cause, &part, 1)) {
    SD_SCRATCH(scratch);
    experiment self;
    estimate noise;
    double slope = 0;
    SD_CALL(prepare(kinetics, spiral, &scratch, sd_progress_part(progress, 0, 0.1), &self));
    SD_CALL(choose_slope(&self, cause, sd_progress_part(progress, 0.1, 0.18), &slope));
    SD_CALL(measure_kernel(&self, cause, slope, sd_progress_part(progress, 0.18, 1), &found.fit,
                           &noise));
    found.error = sqrt(noise.drift_variance) / creal(noise.drift);
    sd_stored_write(kinetics, cause, &part, 1);
  }
  *kernel = found;
  return SD_OK;
}
