/* Inputs that give a result, but hardly the one that was meant. All processes must call these. */
#pragma once

#include "geometry/geometry.h"

/* A surface in micrometres or metres with the default LengthUnit is the usual cause. `reach` is
 * that of the spiral's core. */
void sd_warn_of_length_unit(const sd_metric* metric, double reach, sd_report* report);

/* The skin of a thin wall, which Extract Surface makes of a volume. */
void sd_warn_of_double_skin(const sd_surface* surface, sd_report* report);

/* The setting that the size of the spiral follows. */
static inline const char* sd_size_setting(const sd_metric* metric) {
  return metric->size.setting ? metric->size.setting : "LengthUnit";
}

typedef struct sd_advice {
  char text[96];
} sd_advice;

/* "LengthUnit to about 3", for a spiral `factor` times as large. Suggests that value. */
sd_advice sd_advise_size(const sd_metric* metric, double factor, sd_report* report);
