/* From the records of all starts to attractors and maps. */
#pragma once

#include "base/paths.h"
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

/* All but their basins. */
void sd_survey_read_ends(const sd_survey* survey, sd_end* ends);
/* Their points lie in `arena`. */
sd_status sd_survey_copy_paths(const sd_survey* survey, sd_arena* arena, sd_report* report,
                               sd_paths* paths);

/* Sets the basin of each end. `attractors` has room for one for each, as has `medoids` for the
 * starts whose ends stand for them. */
sd_status sd_attractors_find(const sd_survey* survey, sd_report* report, sd_end* ends,
                             sd_attractor* attractors, int* medoids, size_t* count);

/* The points that lie at the attractors of a predicted map. */
sd_status sd_agreement_list_marks(const sd_surface* surface, const sd_predicted_map* predicted,
                                  sd_report* report, sd_list* marks);
void sd_agreement_gather_basins(const sd_surface* surface, const sd_predicted_map* predicted,
                                int* basin_of_node);
/* The basin of the mark that is nearest to a start's last lap, if within reach, or else
 * SD_BASIN_UNSETTLED. Unless `wanted` is negative, only its marks count. A centre in a hole is
 * taken at the rim. */
int sd_agreement_match(const sd_survey* survey, const sd_list* marks, int start, int wanted);
/* Matches the ends and the attractors with the survey's predicted map. */
sd_status sd_agreement_find(const sd_survey* survey, const int* medoids, sd_report* report,
                            sd_end* ends, sd_attractor* attractors, size_t count,
                            double* agreement);

/* Each point gets the basin of the path that passes nearest in g, and each end its sensitivity. */
sd_status sd_basin_map_find(const sd_survey* survey, int basin_count, sd_progress_range progress,
                            sd_end* ends, int* basin, unsigned char* sensitive);

sd_status sd_tip_density_find(const sd_survey* survey, sd_progress_range progress, double* density);
