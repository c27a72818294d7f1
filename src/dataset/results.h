/* Arrays by name, under construction. */
#pragma once

#include "base/arena.h"
#include "drift/flow/basins.h"
#include "kinetics/model.h"
#include "spiraldrift_pipeline.h"

/* A model's variables, and more than any filter adds. */
enum { SD_MOST_RESULTS = SD_MAX_VARIABLES + 16 };

struct sd_results {
  sd_arena arena;
  int count;
  sd_result of[SD_MOST_RESULTS];
  sd_core_scales core; /* of a prediction */
};

/* Results that are destroyed at the end of their scope, unless they are taken. */
#define SD_SCRATCH_RESULTS(name)                                                                   \
  __attribute__((cleanup(sd_results_discard))) __typeof__(sd_results*)(name) = NULL

static inline void sd_results_discard(sd_results** results) {
  sd_results_destroy(*results);
}

static inline sd_results* sd_results_take(sd_results** results) {
  sd_results* taken = *results;
  *results = NULL;
  return taken;
}

/* The values are zero. */
sd_status sd_results_create(size_t point_count, int count, const sd_result* shapes,
                            sd_report* report, sd_results** results);

static inline void* sd_results_values(const sd_results* results, int index) {
  return (void*)results->of[index].values;
}
