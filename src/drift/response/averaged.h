/* Kernels of any spiral that stays in place on average, as means over its meander (Dierckx et al.,
 * arXiv:1607.03031). They are measured in perturbed runs at a few wavenumbers, and fitted by
 * Gaussians. Each takes seconds to minutes, and is kept on disk. */
#pragma once

#include "drift/response/perturbed_runs.h"

/* Fills all of the summary but the disc. SD_ERROR_MEANDER near resonance, or if the spiral breaks
 * up. */
sd_status sd_averaged_summarise(const sd_kinetics* kinetics, const sd_planar_spiral* spiral,
                                sd_progress_range progress, sd_response_summary* summary);

/* For thickness or a parameter, in the form of that for curvature. */
typedef struct sd_averaged_kernel {
  sd_mobility fit;
  double error; /* of q1 + i q2, over its largest size at any wavenumber */
} sd_averaged_kernel;

sd_status sd_averaged_kernel_measure(const sd_kinetics* kinetics, const sd_planar_spiral* spiral,
                                     int cause, sd_progress_range progress,
                                     sd_averaged_kernel* kernel);
