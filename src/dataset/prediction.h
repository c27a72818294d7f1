#pragma once

#include "spiraldrift_pipeline.h"

/* As sd_tissue_predict. Unless `opposite_drift` is NULL, it gets the drift of a spiral that turns
 * the other way, which costs little more. */
sd_status sd_tissue_predict_both(const sd_tissue* tissue, const sd_settings* settings,
                                 sd_kinetics_cache* cache, sd_report* report, sd_results** results,
                                 double* opposite_drift);
