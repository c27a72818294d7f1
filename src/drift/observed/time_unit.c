/* The unit of time of observed paths, judged by their periods. */
#include "base/order.h"
#include "base/vector.h"
#include "drift/observed/observed.h"

static const double ms_per_second = 1000;
/* No drug or disease changes a period by this factor, but every other unit of time does by more. */
static const double largest_ratio = 8;

static bool are_alike(double a, double b) {
  return a < largest_ratio * b && b < largest_ratio * a;
}

/* The median of those above 0; 0 if there are none. It changes their order. */
static double find_typical(double* values, size_t count) {
  size_t kept = 0;
  for (size_t k = 0; k < count; k++)
    if (values[k] > 0 && isfinite(values[k]))
      values[kept++] = values[k];
  return kept > 0 ? sd_quantile(values, kept, 0.5) : 0;
}

sd_status sd_observed_times_to_ms(double* frequencies, size_t frequency_count,
                                  sd_path_point* centres, size_t count, sd_report* report) {
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, double, periods, count);
  double first = INFINITY, last = -INFINITY;
  for (size_t k = 0; k < count; k++) {
    periods[k] = centres[k].period;
    first = fmin(first, centres[k].time);
    last = fmax(last, centres[k].time);
  }
  const double frequency = find_typical(frequencies, frequency_count);
  if (frequency == 0)
    return SD_OK;
  const double predicted = 2 * SD_PI / frequency, observed = find_typical(periods, count);
  if (observed == 0) {
    SD_REQUIRE(report, !(last > first && last - first < predicted / 2),
               "The paths last %.3g, but one rotation in the drift field takes %.3g ms. Give their "
               "Time in ms.",
               last - first, predicted);
    return SD_OK;
  }
  if (are_alike(observed, predicted))
    return SD_OK;
  SD_REQUIRE(report, are_alike(ms_per_second * observed, predicted),
             "The paths have a period of %.3g, but the drift field one of %.3g ms. Give the movie "
             "its times in ms, or correct the field's CycleLength.",
             observed, predicted);
  for (size_t k = 0; k < count; k++) {
    centres[k].time *= ms_per_second;
    centres[k].period *= ms_per_second;
  }
  sd_report_warning(report,
                    "The paths have a period of %.3g, and the drift field one of %.3g ms. So their "
                    "times are taken as seconds, and the results are in ms.",
                    observed, predicted);
  return SD_OK;
}
