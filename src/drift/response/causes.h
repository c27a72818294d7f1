/* The kernels of thickness and of the parameters, by the method that the response has. */
#pragma once

#include "drift/response/response.h"
#include "geometry/convolution.h"

/* The cause is numbered as in perturbed_runs.h. The kernel lies in `arena` and in the response,
 * which keeps one that had to be measured. */
sd_status sd_kernel_of_cause(sd_response* response, int cause, sd_arena* arena,
                             sd_progress_range progress, sd_kernel* kernel);
