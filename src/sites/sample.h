/* Starts that stand for all places and phases alike. */
#pragma once

#include "ensemble/member.h"

/* The chirality of a sample with as many starts of each kind. */
enum { SD_BOTH_CHIRALITIES = 0 };

/* Fewer seeds are the first of more. Components that are too small for the wave get none. Also
 * gives the area in g that the seeds stand for. */
sd_status sd_sample_draw(const sd_experiment* experiment, int chirality, size_t count,
                         sd_progress_range progress, sd_seed* seeds, double* area);
