/* Whether a spiral is the source of the waves round it, or is driven by those of another. */
#pragma once

#include "simulation/stepping/stepper.h"
#include "simulation/tips/tips.h"

/* For the spiral of one copy, at a place or on a hole, which may be NULL. The wavelength is the
 * planar spiral's. */
sd_status sd_spiral_is_driven(const sd_metric* metric, const sd_stepper* stepper, int copy,
                              sd_place centre, const sd_loop* hole, double wavelength,
                              sd_report* report, bool* is_driven);
