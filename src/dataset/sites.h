/* What the anchoring sites need from the settings: an ensemble, the law, and other tissues. */
#pragma once

#include "sites/sites.h"

/* An ensemble whose runs stop when they join a path. */
sd_status sd_sites_create_ensemble(const sd_tissue* tissue, const sd_settings* settings,
                                   const sd_partners* partners, sd_kinetics_cache* cache,
                                   sd_report* report, sd_ensemble** ensemble);

/* For the chiralities of the settings, in `arena`. It only warns if the kinetics have no law. */
sd_status sd_sites_predict(const sd_tissue* tissue, const sd_settings* settings,
                           sd_kinetics_cache* cache, sd_arena* arena, sd_progress_range progress,
                           sd_site_laws* laws);

/* In the user's unit of time, and chosen if the settings leave it at 0. */
double sd_sites_duration(const sd_ensemble* ensemble, const sd_settings* settings);

/* Sets each site's robustness against the TissueUncertainty of the settings. The data set is the
 * one that the sites' tissue was made from. */
sd_status sd_sites_try_robustness(sd_sites* sites, const sd_dataset* dataset,
                                  const sd_settings* settings, const sd_partners* partners,
                                  sd_kinetics_cache* cache, sd_progress_range progress);
