/* Which array is the voltage. Each gets a score for its name and one for its looks. */
#pragma once

#include "recording/statistics.h"

/* 0 for a name that says nothing, and 1 or more for any that a voltage has. */
double sd_voltage_score_name(const char* name);

/* Of one array, over some frames. Zero it first. */
typedef struct sd_voltage_looks {
  sd_moments moments; /* of the values less `origin` */
  double origin;
  sd_interval range;
  double checksum; /* of the last frame */
  bool changes;
} sd_voltage_looks;

void sd_voltage_looks_add(sd_voltage_looks* looks, const double* values, size_t count);
/* From 0 to 1.5, in any unit. */
double sd_voltage_score_looks(const sd_voltage_looks* looks);
