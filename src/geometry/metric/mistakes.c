#include "geometry/metric/mistakes.h"

#include <stdio.h>

/* In model lengths: a cell that holds several waves, and one that resolves the default front. */
static const double absurd_cell = 50, resolving_cell = 0.2;
/* The side of a square of the surface's area, in reaches of the core: too small to mean anything,
 * and enough for a few waves. */
static const double absurd_side = 0.25, ample_side = 10;

sd_advice sd_advise_size(const sd_metric* metric, double factor, sd_report* report) {
  const bool is_physical = metric->size.setting;
  const double value = factor * (is_physical ? metric->size.value : metric->length_unit);
  sd_advice advice;
  (void)snprintf(advice.text, sizeof advice.text, "%s to about %.3g%s", sd_size_setting(metric),
                 sd_report_suggest(report, sd_size_setting(metric), value),
                 is_physical ? metric->size.unit : "");
  return advice;
}

void sd_warn_of_length_unit(const sd_metric* metric, double reach, sd_report* report) {
  const double cell = metric->geometry->typical_cell_size(metric),
               side = sqrt(metric->geometry->area(metric, NULL));
  if (cell > absurd_cell)
    sd_report_warning(report,
                      "The cells measure %.3g model lengths, so the whole spiral would fit inside "
                      "one. If that is not meant, raise %s.",
                      cell, sd_advise_size(metric, cell / resolving_cell, report).text);
  else if (side < absurd_side * reach)
    sd_report_warning(
        report,
        "The surface is too small for a spiral: it is about %.3g model lengths across, "
        "and the core reaches %.3g. If that is not meant, lower %s.",
        side, reach, sd_advise_size(metric, side / (ample_side * reach), report).text);
}

void sd_warn_of_double_skin(const sd_surface* surface, sd_report* report) {
  const double gap = surface->geometry->wall_thickness(surface);
  if (gap > 0)
    sd_report_warning(
        report,
        "The surface looks like the double skin of a thin wall: two sheets about %.3g "
        "apart, joined at the rim. Spirals would drift round that rim, which they "
        "cannot in the wall. " SD_ONE_FACE_ADVICE,
        gap);
}
