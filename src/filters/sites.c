/* AnchoringSites. */
#include "dataset/sites.h"
#include "filters/output.h"
#include "filters/run.h"
#include "sites/sample.h"
#include "sites/site_map.h"

enum { SURFACE, SITES, PATHS, ENDS };

/* Beyond this, the fastest tissue that is tried is over three times as fast as the slowest. */
static const double largest_uncertainty = 0.5;

typedef struct state {
  sd_kept_run run; /* first, for sd_run_prepare */
  sd_arena arena;
  sd_site_laws laws;
} state;

static void forget(void* kept) {
  state* self = kept;
  sd_run_forget(&self->run);
  sd_arena_release(&self->arena);
}

static sd_status start(sd_execution* execution, SD_UNUSED const sd_dataset* dataset,
                       const sd_settings* settings, sd_kept_run* run) {
  state* self = execution->algorithm->state;
  sd_kinetics_cache* cache = execution->algorithm->cache;
  sd_input_close(execution);
  sd_execution_begin_stage(execution, 0.04);
  SD_CALL(sd_sites_create_ensemble(run->tissue, settings, execution->partners, cache,
                                   execution->report, &run->ensemble));
  sd_execution_begin_stage(execution, 0.12);
  return sd_sites_predict(run->tissue, settings, cache, &self->arena,
                          sd_progress_whole(execution->report), &self->laws);
}

static sd_status require_settings(const sd_settings* settings, sd_report* report) {
  const int count = sd_settings_integer(settings, SD_SETTING_NumberOfStarts);
  const int chirality = sd_settings_integer(settings, SD_SETTING_Chirality);
  const double uncertainty = sd_settings_real(settings, SD_SETTING_TissueUncertainty);
  SD_REQUIRE(report, count >= 1 && count <= SD_MOST_STARTS,
             "NumberOfStarts is %d. Set it to a number from 1 to %d.", count, SD_MOST_STARTS);
  SD_REQUIRE(report, chirality >= SD_CLOCKWISE && chirality <= SD_COUNTERCLOCKWISE,
             "Chirality is %d. Choose Both (0), Counterclockwise (1) or Clockwise (-1).",
             chirality);
  SD_REQUIRE(report, uncertainty >= 0 && uncertainty <= largest_uncertainty,
             "TissueUncertainty is %g. Give a share from 0 to %g, such as 0.1 for 10%%.",
             uncertainty, largest_uncertainty);
  return SD_OK;
}

static sd_status write_maps(sd_execution* execution, const sd_sites* sites, double area) {
  const state* self = execution->algorithm->state;
  const size_t count = self->run.point_count;
  const sd_progress_range progress = sd_progress_whole(execution->report);
  SD_NEW(execution->report, &execution->arena, int, site, count);
  SD_NEW(execution->report, &execution->arena, double, probability, count);
  SD_NEW(execution->report, &execution->arena, double, density, count);
  SD_CALL(sd_site_map_find(sites, &self->laws, area, sd_progress_item(progress, 0, 2), site,
                           probability));
  SD_CALL(sd_tip_density_find(&sites->survey, sd_progress_item(progress, 1, 2), density));
  const sd_column columns[] = {
      {.name = "Site", .type = SD_INT32, .is_primary = true, .count = count, .values = site},
      {.name = "Probability", .count = count, .values = probability},
      {.name = "TipDensity", .count = count, .values = density}};
  SD_CALL(sd_output_shape(execution, SURFACE, (sd_shape){.kind = SD_DATA_COPY}));
  for (size_t k = 0; k < sizeof columns / sizeof *columns; k++)
    SD_CALL(sd_output_column(execution, SURFACE, columns[k]));
  int dying = 0, others = 0;
  for (int k = 0; k < sites->survey.count; k++) {
    dying += sites->ends[k].basin == SD_BASIN_LEAVES;
    others += sites->ends[k].basin == SD_BASIN_UNSETTLED;
  }
  SD_CALL(sd_output_number(execution, "ShareDying", (double)dying / sites->survey.count));
  SD_CALL(sd_output_number(execution, "ShareUnsettled", (double)others / sites->survey.count));
  SD_CALL(sd_output_number(execution, "Coverage", sites->coverage));
  return sd_output_units(execution, sd_tissue_units(self->run.tissue));
}

static sd_status write_sites(sd_execution* execution, const sd_sites* sites) {
  const sd_items items = SD_ITEMS(sites->of, sites->count);
  const sd_member_column columns[] = {
      {"Share", SD_MEMBER(sd_anchoring_site, share)},
      {"ShareLow", SD_MEMBER(sd_anchoring_site, share_low)},
      {"ShareHigh", SD_MEMBER(sd_anchoring_site, share_high)},
      {"Fate", SD_MEMBER(sd_anchoring_site, fate)},
      {"FateName", SD_MEMBER(sd_anchoring_site, fate), .describe = sd_output_name_fate},
      {"Period", SD_MEMBER(sd_anchoring_site, period)},
      {"Radius", SD_MEMBER(sd_anchoring_site, radius)},
      {"Predicted", SD_MEMBER(sd_anchoring_site, is_predicted)},
      {"Robustness", SD_MEMBER(sd_anchoring_site, robustness)},
      {"Driven", SD_MEMBER(sd_anchoring_site, driven)}};
  SD_CALL(
      sd_output_vertices(execution, SITES, items, offsetof(sd_anchoring_site, position), "Site"));
  SD_OUTPUT_MEMBERS(execution, SITES, items, columns);
  return SD_OK;
}

/* What a simulation needs to replay a start, and whether the start was run to its end. */
typedef struct origin {
  double phase;
  int chirality, joined;
} origin;

static sd_status write_starts(sd_execution* execution, const sd_sites* sites) {
  const size_t count = sites->survey.count;
  sd_paths paths;
  SD_CALL(sd_survey_copy_paths(&sites->survey, &execution->arena, execution->report, &paths));
  SD_CALL(sd_output_runs(execution, PATHS, &paths, sites->ends, "Site"));
  SD_CALL(sd_output_ends(execution, ENDS, sites->ends, count, "Site"));
  SD_NEW(execution->report, &execution->arena, origin, origins, count);
  for (size_t k = 0; k < count; k++) {
    const sd_record* record = &sites->survey.records[k];
    origins[k] = (origin){fmod(record->phase * 180 / SD_PI + 360, 360), sites->seeds[k].chirality,
                          record->has_joined ? record->leader : -1};
  }
  const sd_member_column columns[] = {{"Chirality", SD_MEMBER(origin, chirality)},
                                      {"StartPhase", SD_MEMBER(origin, phase)},
                                      {"Joined", SD_MEMBER(origin, joined)}};
  SD_OUTPUT_MEMBERS(execution, ENDS, SD_ITEMS(origins, count), columns);
  return SD_OK;
}

static sd_status try_robustness(sd_execution* execution, sd_sites* sites) {
  SD_SCRATCH(scratch);
  sd_dataset dataset;
  execution->is_quiet = true;
  SD_CALL(sd_input_open_medium(execution, execution->settings, SD_ON_EVERY, &scratch, &dataset));
  execution->is_quiet = false;
  return sd_sites_try_robustness(sites, &dataset, execution->settings, execution->partners,
                                 execution->algorithm->cache, sd_progress_whole(execution->report));
}

static sd_status find_sites(sd_execution* execution) {
  const sd_settings* settings = execution->settings;
  sd_report* report = execution->report;
  SD_CALL(require_settings(settings, report));
  SD_CALL(sd_run_prepare(execution, &(sd_run_request){sd_input_open_medium, SD_ON_EVERY, start}));
  const state* self = execution->algorithm->state;
  sd_ensemble* ensemble = self->run.ensemble;
  const size_t count = sd_settings_integer(settings, SD_SETTING_NumberOfStarts);
  const bool is_uncertain = sd_settings_real(settings, SD_SETTING_TissueUncertainty) > 0;
  sd_execution_begin_stage(execution, is_uncertain ? 0.4 : 0.96);
  const sd_progress_range progress = sd_progress_whole(report);
  SD_NEW(report, &execution->arena, sd_seed, seeds, count);
  double area = 0;
  SD_CALL(sd_sample_draw(sd_ensemble_experiment(ensemble),
                         sd_settings_integer(settings, SD_SETTING_Chirality), count,
                         sd_progress_part(progress, 0, 0.01), seeds, &area));
  sd_sites sites;
  SD_CALL(sd_sites_find(ensemble, seeds, count, sd_sites_duration(ensemble, settings),
                        &execution->arena, sd_progress_part(progress, 0.01, 1), &sites));
  SD_CALL(sd_sites_check_law(&sites, &self->laws, report));
  sd_execution_begin_stage(execution, 0.96);
  if (is_uncertain)
    SD_CALL(try_robustness(execution, &sites));
  sd_execution_begin_stage(execution, 1);
  SD_CALL(write_maps(execution, &sites, area));
  sd_sites_warn(&sites, report);
  if (!sd_execution_is_root(execution))
    return SD_OK;
  SD_CALL(write_sites(execution, &sites));
  return write_starts(execution, &sites);
}

const sd_algorithm_class sd_anchoring_sites = {
    .name = "AnchoringSites",
    .ports = {1, 4, {SD_DATA_COPY, SD_DATA_POLYGONS, SD_DATA_POLYGONS, SD_DATA_POLYGONS}, true},
    .input_time = SD_TIME_FIRST,
    .state_size = sizeof(state),
    .execute = find_sites,
    .inform = sd_offer_no_times,
    .forget = forget,
    .summarise = sd_run_summarise};
