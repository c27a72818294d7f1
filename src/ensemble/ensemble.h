/* What the pipeline needs of an ensemble beyond spiraldrift_pipeline.h. */
#pragma once

#include "ensemble/member.h"
#include "ensemble/outcome.h"
#include "spiraldrift_pipeline.h"

/* As sd_ensemble_create. */
sd_status sd_ensemble_create_for(const sd_problem* problem, sd_stopping stopping,
                                 const sd_partners* partners, sd_report* report,
                                 sd_ensemble** ensemble);

/* Records are compared in pairs. */
enum { SD_MOST_STARTS = 10000 };

const sd_experiment* sd_ensemble_experiment(const sd_ensemble* ensemble);

/* Runs the seeds as sd_ensemble_run does. The survey lies in `arena`, and borrows from the ensemble
 * until the next run. */
sd_status sd_ensemble_survey(sd_ensemble* ensemble, const sd_seed* seeds, size_t count,
                             double duration, sd_arena* arena, sd_progress_range progress,
                             sd_survey* survey);
