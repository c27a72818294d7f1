#include "drift/response/causes.h"

#include "drift/response/moments.h"

/* In roots of the longest time: where its Gaussian has fallen to 1e-7. */
static const double gaussian_reach = 8;
/* Relative errors above this get a warning. */
static const double poor_error = 0.25;

static void transform(const void* context, double k, double values[SD_HEAT_OUTPUTS]) {
  double q[3];
  sd_mobility_evaluate(context, k, q);
  values[0] = q[1];
  values[1] = q[2];
  values[2] = q[0];
}

sd_status sd_kernel_of_cause(sd_response* response, int cause, sd_arena* arena,
                             sd_progress_range progress, sd_kernel* kernel) {
  const sd_kinetics* kinetics = &response->kinetics;
  const int parameter = cause - SD_CAUSE_PARAMETER;
  if (response->summary.method == SD_METHOD_NEWTON)
    return parameter < 0
               ? sd_kernel_of_thickness(response, arena, progress.report, kernel)
               : sd_kernel_of_parameter(response, parameter, arena, progress.report, kernel);
  sd_averaged_kernel* kept = &response->kernels[cause];
  if (kept->fit.term_count == 0)
    SD_CALL(sd_averaged_kernel_measure(kinetics, &response->spiral, cause, progress, kept));
  if (!(kept->error < poor_error))
    sd_report_warning(
        progress.report,
        "With %s the drift by %s is uncertain by %.0f%%: it is slight, or the meander is "
        "irregular. Check it by simulation.",
        sd_kinetics_label(kinetics).text,
        parameter < 0 ? "thickness" : sd_kinetics_parameter_name(kinetics, parameter),
        100 * kept->error);
  *kernel = (sd_kernel){transform, &kept->fit,
                        gaussian_reach * sqrt(kept->fit.terms[kept->fit.term_count - 1].time),
                        kinetics->traits.front_width};
  return SD_OK;
}
