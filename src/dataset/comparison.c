/* Observed paths against the prediction for a tissue. */
#include "base/paths.h"
#include "dataset/results.h"
#include "dataset/tissue.h"
#include "drift/observed/observed.h"
#include "settings/settings.h"

#include <stdlib.h>

/* Of the squared drift. With less, the map that the fit gives is not worth having. */
static const double least_explained = 0.5;

/* The public part comes first, so that a pointer to it is one to the whole. */
typedef struct owner {
  sd_comparison result;
  sd_arena arena;
  sd_paths predicted;
  sd_list distances;
} owner;

static sd_status predict_mirrored(const sd_tissue* tissue, const sd_settings* settings,
                                  sd_kinetics_cache* cache, sd_report* report,
                                  sd_results** results) {
  const double chirality = -sd_settings_real(settings, SD_SETTING_Chirality);
  SD_SCRATCH_SETTINGS(mirrored);
  SD_CALL(sd_settings_copy(settings, report, &mirrored));
  SD_CALL(sd_settings_set(mirrored, "Chirality", 1, &chirality, report));
  return sd_tissue_predict(tissue, mirrored, cache, report, results);
}

static void warn_of_fit(const sd_tissue* tissue, const sd_fitted_mobility* fit, sd_report* report) {
  if (isnan(fit->value.q1))
    sd_report_warning(report, "RCS does not change along the paths, so Q1 and Q2 cannot be fitted. "
                              "Check the Fibers of the drift field, or use paths elsewhere.");
  else if (!(fit->explained >= least_explained))
    sd_report_warning(
        report,
        "Curvature explains only %.0f%% of the observed drift, so the fitted Q1 and Q2 "
        "say little. Smooth rough fibres with FiberSmoothing, and use long paths that "
        "stay clear of edges, scar and other spirals.",
        100 * fmax(fit->explained, 0));
  else if (tissue->metric->log_weight || tissue->maps.count > 0)
    sd_report_warning(report,
                      "The fit of Q1 and Q2 puts all drift down to curvature, and none to "
                      "thickness, conductivity or parameters. Use paths where those are even.");
}

static sd_status compare(const sd_tissue* tissue, const sd_settings* settings, const double* drift,
                         const sd_list* observed, sd_kinetics_cache* cache, sd_report* report,
                         owner* self) {
  const sd_observed_path* paths = observed->items;
  /* The prediction has already said what there is to say of the tissue. */
  sd_relay relay;
  sd_report* stage = sd_relay_open(&relay, (sd_progress_range){report, 0, 0.2});
  relay.is_quiet = true;
  SD_CALL(sd_relay_close(
      &relay, sd_mobility_fit(tissue->metric, paths, observed->count, stage, &self->result.fit)));
  SD_NEW(report, &self->arena, sd_miss, misses, observed->count);
  SD_SCRATCH_RESULTS(mirrored);
  for (size_t k = 0; k < observed->count; k++) {
    const bool is_mirrored =
        paths[k].centres->chirality != sd_settings_integer(settings, SD_SETTING_Chirality);
    relay.range = sd_progress_item((sd_progress_range){report, 0.2, 1}, k, observed->count);
    if (is_mirrored && !mirrored)
      SD_CALL(sd_relay_close(&relay, predict_mirrored(tissue, settings, cache, stage, &mirrored)));
    const double* own = is_mirrored ? sd_results_find(mirrored, "Drift")->values : drift;
    SD_CALL(sd_relay_close(&relay, sd_observed_path_compare(tissue->surface, own, paths[k], stage,
                                                            &misses[k], &self->predicted.points,
                                                            &self->distances)));
  }
  self->result.miss_count = observed->count;
  self->result.misses = misses;
  self->result.predicted = &self->predicted;
  self->result.distances = self->distances.items;
  warn_of_fit(tissue, &self->result.fit, report);
  return SD_OK;
}

sd_status sd_tissue_compare(const sd_tissue* tissue, const sd_settings* settings,
                            const double* drift, size_t count, const sd_path_point* centres,
                            sd_kinetics_cache* cache, sd_report* report,
                            sd_comparison** comparison) {
  SD_REQUIRE_POINTERS(report, comparison);
  *comparison = NULL;
  SD_REQUIRE_POINTERS(report,
                      tissue && tissue->metric && settings && drift && (centres || count == 0));
  SD_CALL(sd_surface_require_whole(tissue->surface, report));
  SD_SCRATCH(scratch);
  SD_SCRATCH_LIST(paths);
  SD_CALL(sd_observed_paths_split(centres, count,
                                  sd_settings_integer(settings, SD_SETTING_SkippedRotations),
                                  &scratch, report, &paths));
  owner* self = calloc(1, sizeof *self);
  SD_CHECK_MEMORY(report, self, (double)sizeof *self);
  const sd_status status = compare(tissue, settings, drift, &paths, cache, report, self);
  if (status == SD_OK)
    *comparison = &self->result;
  else
    sd_comparison_destroy(&self->result);
  return status;
}

void sd_comparison_destroy(sd_comparison* comparison) {
  owner* self = (owner*)comparison;
  if (!self)
    return;
  sd_list_release(&self->predicted.points);
  sd_list_release(&self->distances);
  sd_arena_release(&self->arena);
  free(self);
}
