/* What the algorithms that simulate keep between executions. */
#pragma once

#include "filters/input.h"

typedef struct sd_kept_run {
  /* What it was started from; NULL without a run. */
  sd_settings* settings;
  uint64_t version;
  int process_count;
  sd_suggestions suggestions;
  size_t point_count;
  sd_tissue* tissue;
  sd_simulation* simulation; /* NULL in an idle process */
  sd_ensemble* ensemble;
} sd_kept_run;

typedef struct sd_run_request {
  sd_opener* open;
  sd_placement placement;
  sd_status (*start)(sd_execution* execution, const sd_dataset* dataset,
                     const sd_settings* settings, sd_kept_run* run);
} sd_run_request;

/* Starts again unless the input and the settings that bear on it are those of the present run. */
sd_status sd_run_prepare(sd_execution* execution, const sd_run_request* request);

/* For an sd_algorithm_class whose state is an sd_kept_run. */
void sd_run_forget(void* state);
sd_simulation_summary sd_run_summarise(const void* state);
