/* A model's traits, from its rates.
 *
 * A front is fast, so it sees the other variables frozen. They are moved from rest along the line
 * in which excitation drives them, and at each place on it the activator obeys du/dt = -V'(u).
 *
 *   rest         the zero of all rates but those of slow variables
 *   range        from a little below rest to a little above the upper well
 *   excited      the upper well of V, at rest
 *   tip_level    where both wells are equally deep, so that a front neither advances nor retreats
 *                (Maxwell's construction): the barrier between them, and the recovery variable
 *   front_width  of that standing front, whose steepest slope is sqrt(2 barrier); or of the front
 * in resting tissue, if that is narrower, as where a gate multiplies the upstroke refractory where
 * the barrier has come close to the upper well stiffness    the largest sum of the variables' own
 * decay rates on the way there */
#pragma once

#include "kinetics/kinetics.h"

/* Sets the recovery's sense, and fills the traits that are NaN. Those that the model does not have
 * stay so. */
void sd_kinetics_measure(sd_kinetics* kinetics);
