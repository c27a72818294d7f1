/* From the records of all starts to attractors and maps. */
#pragma once

#include "ensemble/fate.h"

typedef struct sd_survey {
  const sd_metric* metric; /* the user's */
  sd_record_scales scales;
  const sd_record* records;
  const sd_verdict* verdicts;
  int count;
  int goal;                          /* the tick up to which they would have run */
  bool is_even;                      /* whether the starts stand for the whole surface */
  const sd_predicted_map* predicted; /* or NULL */
} sd_survey;

sd_status sd_outcome_create(const sd_survey* survey, sd_progress_range progress,
                            sd_outcome** outcome);

/* Sets the basin of each end. `attractors` has room for one for each, as has `medoids` for the
 * starts whose ends stand for them. */
sd_status sd_attractors_find(const sd_survey* survey, sd_report* report, sd_end* ends,
                             sd_attractor* attractors, int* medoids, size_t* count);

/* Matches the ends and the attractors with the survey's predicted map. */
sd_status sd_agreement_find(const sd_survey* survey, const int* medoids, sd_report* report,
                            sd_end* ends, sd_attractor* attractors, size_t count,
                            double* agreement);

/* Each point gets the basin of the path that passes nearest in g, and each end its sensitivity. */
sd_status sd_basin_map_find(const sd_survey* survey, int basin_count, sd_progress_range progress,
                            sd_end* ends, int* basin, unsigned char* sensitive);

sd_status sd_tip_density_find(const sd_survey* survey, sd_progress_range progress, double* density);
