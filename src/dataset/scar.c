#include "dataset/scar.h"

#include <math.h>
#include <stdio.h>

/* Well beyond the share at which scattered scar stops every wave. */
static const double most_lost = 0.75;

sd_status sd_scar_mark(sd_scar* scar, bool on_cells, size_t count, const double* values, bool zero,
                       sd_arena* arena, sd_report* report) {
  for (size_t k = 0; k < count; k++) {
    if ((values[k] == 0) != zero)
      continue;
    if (!scar->marks[on_cells])
      SD_ALLOCATE(report, arena, scar->marks[on_cells], count);
    scar->marks[on_cells][k] = 1;
  }
  return SD_OK;
}

void sd_scar_survey(sd_scar* scar, double lost) {
  double first = 0, low = INFINITY, high = -INFINITY, marked = 0;
  bool is_graded = false;
  for (size_t k = 0; k < scar->count; k++) {
    const double value = scar->mask[k];
    first = first == 0 ? value : first;
    is_graded |= value != 0 && value != first;
    marked += value != 0;
    low = fmin(low, value);
    high = fmax(high, value);
  }
  if (marked == 0)
    return;
  char amount[64], cells[64] = "";
  (void)snprintf(amount, sizeof amount, "%ld%% of the %s are scar",
                 lround(100 * marked / (double)scar->count),
                 scar->array->on_cells ? "cells" : "points");
  if (!scar->array->on_cells)
    (void)snprintf(cells, sizeof cells, ", which takes out %ld%% of the cells", lround(100 * lost));
  if (lost > most_lost)
    (void)snprintf(scar->excess, sizeof scar->excess,
                   "By the mask \"%.100s\", %s%s. ScarMask must be 0 on tissue: make such an array "
                   "with the Calculator.",
                   scar->array->name, amount, cells);
  if (is_graded)
    (void)snprintf(scar->gradation, sizeof scar->gradation,
                   "The scar mask \"%.100s\" is graded, with values from %g to %g, but any value "
                   "other than 0 blocks fully, so %s. To block only above some level, make a mask "
                   "of 0 and 1 with the Calculator.",
                   scar->array->name, low, high, amount);
}

void sd_scar_warn(const sd_scar* scar, sd_report* report) {
  if (*scar->excess || *scar->gradation)
    sd_report_warning(report, "%s", *scar->excess ? scar->excess : scar->gradation);
}
