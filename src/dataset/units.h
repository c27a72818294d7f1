/* From conduction velocities and a cycle length to the units of the model.
 *
 * With the period T of the planar spiral and the speed c of a plane wave, both in model units,
 *
 *   time unit = CycleLength / T        length unit = TransverseVelocity time unit / c
 *   dT = 1                             dL = (LongitudinalVelocity / TransverseVelocity)^2
 *
 * Kinetics in milliseconds keep their own time. */
#pragma once

#include "geometry/geometry.h"
#include "settings/settings.h"
#include "simulation/start/planar_cache.h"

/* Whether Units is Physical. */
sd_status sd_units_are_physical(const sd_settings* settings, sd_report* report, bool* are_physical);

/* Also sets the diffusivities and the length unit of the medium. */
sd_status sd_units_find(const sd_surface* surface, const double* points,
                        const sd_settings* settings, const sd_kinetics* kinetics,
                        sd_planar_cache* planar, sd_report* report, sd_units* units,
                        sd_medium* medium);

sd_size sd_units_size(const sd_settings* settings, const sd_kinetics* kinetics);
