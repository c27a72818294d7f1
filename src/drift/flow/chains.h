/* Fixed points that the cells do not tell apart. The drift turns abruptly at a cone point of g, and
 * leaves a chain of them there. So does the scatter of the cells along a line of rest. */
#pragma once

#include "drift/flow/fates.h"

/* The attractors of a chain become one region of rest, and its saddles cancel against the other
 * points as far as they can. That keeps the sum of the indices. */
sd_status sd_chains_merge(const sd_velocity_field* flow, sd_report* report, sd_list* zeros,
                          const sd_fates* fates);
