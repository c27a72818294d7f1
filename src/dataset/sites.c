#include "dataset/sites.h"

#include "dataset/prediction.h"
#include "dataset/results.h"
#include "dataset/run.h"
#include "dataset/tissue.h"
#include "settings/settings.h"
#include "sites/sample.h"

#include <string.h>

/* In rotations: half a minute of atrial fibrillation. Without fibres, a rotor may take that long to
 * reach its site. Few runs go on so long, for the others join their paths. */
static const double usual_duration = 200;

static sd_status copy_with_chirality(const sd_settings* settings, sd_chirality chirality,
                                     sd_report* report, sd_settings** copy) {
  SD_CALL(sd_settings_copy(settings, report, copy));
  return sd_settings_set(*copy, "Chirality", 1, &(double){chirality}, report);
}

sd_status sd_sites_create_ensemble(const sd_tissue* tissue, const sd_settings* settings,
                                   const sd_partners* partners, sd_kinetics_cache* cache,
                                   sd_report* report, sd_ensemble** ensemble) {
  /* Each seed brings its own. */
  SD_SCRATCH_SETTINGS(with_any_chirality);
  SD_CALL(copy_with_chirality(settings, SD_COUNTERCLOCKWISE, report, &with_any_chirality));
  return sd_tissue_create_ensemble(tissue, with_any_chirality, SD_STOP_AT_JOIN, partners, cache,
                                   report, ensemble);
}

double sd_sites_duration(const sd_ensemble* ensemble, const sd_settings* settings) {
  const sd_experiment* experiment = sd_ensemble_experiment(ensemble);
  const double given = sd_settings_real(settings, SD_SETTING_Duration);
  const double period = experiment->wave.period * experiment->domain.nodes.fine->time_unit;
  return given == 0 ? usual_duration * period : given;
}

static void destroy_basins(sd_basins** basins) {
  sd_basins_destroy(*basins);
}

static sd_status find_basins(const sd_tissue* tissue, const sd_results* field, const double* drift,
                             sd_arena* arena, sd_report* report, sd_predicted_map* map,
                             bool* is_speckle) {
  __attribute__((cleanup(destroy_basins))) sd_basins* basins = NULL;
  SD_CALL(sd_basins_find_for(tissue->surface, drift, sd_results_find(field, "Capture")->values, 0,
                             field->core, report, &basins));
  *is_speckle |= sd_basins_are_speckle(basins);
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, int, boundary, tissue->point_count);
  SD_NEW(report, arena, int, basin, tissue->point_count);
  SD_NEW(report, arena, unsigned char, at_attractor, tissue->point_count);
  sd_basins_read(basins, basin, boundary);
  memcpy(at_attractor, sd_basins_at_attractor(basins), tissue->point_count);
  *map = (sd_predicted_map){basin, at_attractor};
  return SD_OK;
}

static sd_status predict(const sd_tissue* tissue, const sd_settings* settings,
                         sd_kinetics_cache* cache, sd_arena* arena, sd_relay* relay,
                         sd_site_laws* laws) {
  sd_report* report = &relay->report;
  const sd_progress_range progress = relay->range;
  const int wanted = sd_settings_integer(settings, SD_SETTING_Chirality);
  SD_SCRATCH(scratch);
  SD_SCRATCH_SETTINGS(own);
  SD_SCRATCH_RESULTS(field);
  SD_CALL(copy_with_chirality(settings, SD_COUNTERCLOCKWISE, report, &own));
  SD_CALL(sd_settings_set(own, "Law", 1, &(double){SD_LAW_FINITE_CORE}, report));
  SD_NEW(report, &scratch, double, clockwise_drift, 3 * tissue->point_count);
  relay->range = sd_progress_part(progress, 0, 0.6);
  SD_CALL(sd_tissue_predict_both(tissue, own, cache, report, &field, clockwise_drift));
  relay->range = sd_progress_part(progress, 0.6, 0.8);
  if (wanted != SD_CLOCKWISE)
    SD_CALL(find_basins(tissue, field, sd_results_find(field, "Drift")->values, arena, report,
                        &laws->counterclockwise, &laws->is_speckle));
  relay->range = sd_progress_part(progress, 0.8, 1);
  if (wanted != SD_COUNTERCLOCKWISE)
    SD_CALL(find_basins(tissue, field, clockwise_drift, arena, report, &laws->clockwise,
                        &laws->is_speckle));
  return SD_OK;
}

sd_status sd_sites_predict(const sd_tissue* tissue, const sd_settings* settings,
                           sd_kinetics_cache* cache, sd_arena* arena, sd_progress_range progress,
                           sd_site_laws* laws) {
  /* The law's doubts about its drift do not bear on the sites, which are simulated. */
  sd_relay relay;
  sd_relay_open(&relay, progress);
  relay.is_quiet = true;
  *laws = (sd_site_laws){0};
  const sd_status status = predict(tissue, settings, cache, arena, &relay, laws);
  if (status == SD_OK || status == SD_ABORTED || status == SD_ERROR_MEMORY)
    return sd_relay_close(&relay, status);
  *laws = (sd_site_laws){0};
  sd_report_warning(progress.report,
                    "Predicted is 0 for all sites, because the drift law gives no map here. %s",
                    relay.report.error);
  return SD_OK;
}
