/* A plane wave in resting tissue with unit diffusivity. */
#pragma once

#include "kinetics/kinetics.h"

/* From a short simulation. SD_ERROR_NO_SPIRAL if no wave travels. */
sd_status sd_cable_measure_speed(const sd_kinetics* kinetics, sd_progress_range progress,
                                 double* speed);
/* Likewise to a percent and in a quarter of the time. 0 if no wave travels. */
sd_status sd_cable_estimate_speed(const sd_kinetics* kinetics, sd_progress_range progress,
                                  double* speed);

/* The speed on even cells of that size, with the metric's kind of surface and that scheme, over the
 * true speed. 0 if the wave is blocked, and NaN if none travels anyway. */
sd_status sd_cable_compare_speed(const sd_kinetics* kinetics, const sd_metric* metric,
                                 sd_scheme scheme, double cell, sd_report* report, double* ratio);
