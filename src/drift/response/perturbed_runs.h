/* Simulations of the planar spiral under a weak cause of drift, all from one state.
 *
 * The cause is the part of a wave of wavenumber k that a mean over the meander keeps:
 * (2 / k) J1(kr) cos(angle), which has a unit gradient at the mean centre and moves it, or J0(kr),
 * which changes the frequency. A run without it is subtracted, and takes the meander with it. */
#pragma once

#include "simulation/start/planar.h"

/* Parameter p is the cause SD_CAUSE_PARAMETER + p. */
enum { SD_CAUSE_CURVATURE, SD_CAUSE_THICKNESS, SD_CAUSE_PARAMETER };
enum { SD_CAUSES = SD_CAUSE_PARAMETER + SD_MAX_PARAMETERS };

typedef enum sd_shape { SD_SLOPE_X, SD_SLOPE_Y, SD_BUMP } sd_shape;

typedef struct sd_perturbation {
  int cause;
  sd_shape shape;
  double wavenumber; /* infinite for a phi that is linear, and so only hides a plane */
  double amplitude;
} sd_perturbation;

/* Over the whole window, and over its earlier and its later two thirds. */
enum { SD_WHOLE_WINDOW, SD_EARLY_WINDOW, SD_LATE_WINDOW, SD_WINDOWS };

typedef struct sd_effect {
  bool is_lost; /* whether the spiral left or broke up */
  double complex velocity[SD_WINDOWS];
  double frequency[SD_WINDOWS];
} sd_effect;

/* The settled spiral on a square, and what it does there by itself. Lengths are the model's. */
typedef struct sd_control_run {
  const sd_kinetics* kinetics;
  int size, steps_per_look, settling_looks, looks;
  double spacing, period, tip_reach, duration;
  double complex centre, tip;
  float* state;
  sd_effect motion;
} sd_control_run;

/* The state is allocated in `arena`. The spiral must stay in place. */
sd_status sd_control_run_prepare(const sd_kinetics* kinetics, const sd_planar_spiral* spiral,
                                 sd_arena* arena, sd_progress_range progress,
                                 sd_control_run* control);

static inline sd_status sd_refuse_lost_spiral(const sd_kinetics* kinetics, sd_report* report) {
  SD_FAIL(report, SD_ERROR_MEANDER,
          "With %s the spiral breaks up or wanders off on a plane, so it has no mean drift. "
          "Choose other parameters; SpiralSimulation still runs with these.",
          sd_kinetics_label(kinetics).text);
}

/* The effects are over the amplitudes. */
sd_status sd_perturbed_runs_measure(const sd_control_run* control, int count,
                                    const sd_perturbation* perturbations,
                                    sd_progress_range progress, sd_effect* effects);

/* The cause at that distance from the centre, along its slope: K, the change of a parameter, or for
 * curvature the phi in g = exp(2 phi) (dx^2 + dy^2). */
double sd_perturbation_profile(const sd_perturbation* self, double radius);

/* Of that: the size up to which the spiral answers in proportion. */
double sd_cause_linear_range(const sd_kinetics* kinetics, int cause);
