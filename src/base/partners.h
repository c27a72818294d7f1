/* Other processes that work on the same problem.
 *
 * A callback that fails has seen one of them give up. The results are then meaningless but finite,
 * and the report's progress callback ends the work. With fewer than two, these do nothing. */
#pragma once

#include "spiraldrift.h"

static inline void sd_partners_reduce(const sd_partners* partners, sd_reduction how, double* values,
                                      size_t count) {
  if (partners->count > 1)
    partners->reduce(partners->user, how, values, count);
}

static inline double sd_partners_sum(const sd_partners* partners, double value) {
  sd_partners_reduce(partners, SD_REDUCE_SUM, &value, 1);
  return value;
}

static inline double sd_partners_max(const sd_partners* partners, double value) {
  sd_partners_reduce(partners, SD_REDUCE_MAX, &value, 1);
  return value;
}

/* Gives every process the bytes that any has set. Each byte is zero in all but one of them. */
void sd_partners_merge(const sd_partners* partners, void* bytes, size_t size);

sd_status sd_partners_require(const sd_partners* partners, sd_report* report);
