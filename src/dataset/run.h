#pragma once

#include "ensemble/ensemble.h"

/* As sd_ensemble_create, with the rule for stopping in place of the setting StopEarly. */
sd_status sd_tissue_create_ensemble(const sd_tissue* tissue, const sd_settings* settings,
                                    sd_stopping stopping, const sd_partners* partners,
                                    sd_kinetics_cache* cache, sd_report* report,
                                    sd_ensemble** ensemble);
