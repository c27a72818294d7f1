/* SpiralEnsemble. */
#include "base/vector.h"
#include "filters/output.h"
#include "filters/run.h"
#include "settings/effects.h"

#include <stdio.h>

enum { SURFACE, PATHS, ENDS, ATTRACTORS };

static sd_status start(sd_execution* execution, SD_UNUSED const sd_dataset* dataset,
                       const sd_settings* settings, sd_kept_run* run) {
  sd_input_close(execution);
  sd_execution_begin_stage(execution, 0.05);
  return sd_ensemble_create(run->tissue, settings, execution->partners, execution->algorithm->cache,
                            execution->report, &run->ensemble);
}

/* The basins of a DriftBasins upstream. */
static sd_status read_prediction(sd_execution* execution, size_t count, sd_predicted_map* map) {
  unsigned char* at_attractor = NULL;
  double* given = NULL;
  SD_CALL(sd_input_read_flags(execution, "AtAttractor", false, count, &execution->arena,
                              &at_attractor));
  SD_CALL(sd_input_read(execution, 0, &(sd_array){"Basin", 1, false}, count, &execution->arena,
                        &given));
  SD_NEW(execution->report, &execution->arena, int, basin, count);
  for (size_t k = 0; given && k < count; k++)
    basin[k] = given[k] >= SD_BASIN_LEAVES && given[k] < (double)count ? (int)given[k]
                                                                       : SD_BASIN_UNSETTLED;
  *map = (sd_predicted_map){basin, at_attractor};
  return SD_OK;
}

static sd_status write_maps(sd_execution* execution, const sd_outcome* outcome, size_t count,
                            bool is_compared) {
  const sd_column columns[] = {
      {.name = "Basin",
       .type = SD_INT32,
       .is_primary = true,
       .count = count,
       .values = outcome->basin},
      {.name = "Sensitive", .type = SD_UINT8, .count = count, .values = outcome->sensitive},
      {.name = "TipDensity", .count = count, .values = outcome->tip_density}};
  SD_CALL(sd_output_shape(execution, SURFACE, (sd_shape){.kind = SD_DATA_COPY}));
  for (size_t k = 0; k < sizeof columns / sizeof *columns; k++)
    SD_CALL(sd_output_column(execution, SURFACE, columns[k]));
  if (!is_compared)
    return SD_OK;
  /* They describe the basins that were replaced. */
  static const char* const outdated[] = {"AtAttractor", "Confidence", "ExitBoundary"};
  for (size_t k = 0; k < sizeof outdated / sizeof *outdated; k++)
    SD_CALL(sd_output_remove(execution, outdated[k], SD_ON_POINTS));
  SD_NEW(execution->report, &execution->arena, int, matched, count);
  for (size_t k = 0; k < count; k++)
    matched[k] = outcome->basin[k] < 0 ? outcome->basin[k]
                                       : outcome->attractors[outcome->basin[k]].matched_basin;
  SD_CALL(sd_output_column(execution, SURFACE,
                           (sd_column){.name = "MatchedBasin",
                                       .type = SD_INT32,
                                       .is_primary = true,
                                       .count = count,
                                       .values = matched}));
  sd_algorithm_summary* summary = &execution->algorithm->summary;
  if (isnan(outcome->agreement))
    (void)snprintf(summary->agreement, sizeof summary->agreement, "no start has ended");
  else
    (void)snprintf(summary->agreement, sizeof summary->agreement, "%ld%%",
                   lround(100 * outcome->agreement));
  return sd_output_number(execution, "Agreement", outcome->agreement);
}

static sd_status write_ends(sd_execution* execution, const sd_outcome* outcome, bool is_compared) {
  const sd_items ends = SD_ITEMS(outcome->ends, outcome->end_count);
  const sd_member_column of_ends[] = {
      {"Sensitive", SD_MEMBER(sd_end, sensitive)},
      {is_compared ? "PredictedBasin" : NULL, SD_MEMBER(sd_end, predicted_basin)},
      {is_compared ? "Agrees" : NULL, SD_MEMBER(sd_end, agrees)}};
  SD_CALL(sd_output_ends(execution, ENDS, outcome->ends, outcome->end_count, "Basin"));
  SD_OUTPUT_MEMBERS(execution, ENDS, ends, of_ends);
  const sd_items attractors = SD_ITEMS(outcome->attractors, outcome->attractor_count);
  const sd_member_column of_attractors[] = {
      {"Fate", SD_MEMBER(sd_attractor, fate)},
      {"FateName", SD_MEMBER(sd_attractor, fate), .describe = sd_output_name_fate},
      {"Period", SD_MEMBER(sd_attractor, period)},
      {"Share", SD_MEMBER(sd_attractor, share)},
      {is_compared ? "MatchedBasin" : NULL, SD_MEMBER(sd_attractor, matched_basin)}};
  SD_CALL(sd_output_vertices(execution, ATTRACTORS, attractors, offsetof(sd_attractor, position),
                             "Basin"));
  SD_OUTPUT_MEMBERS(execution, ATTRACTORS, attractors, of_attractors);
  return SD_OK;
}

static void destroy_outcome(sd_outcome** outcome) {
  sd_outcome_destroy(*outcome);
}

static sd_status run_starts(sd_execution* execution) {
  const sd_settings* settings = execution->settings;
  const sd_array *at_attractor = NULL, *basin = NULL;
  SD_CALL(sd_input_find(execution, 0, "AtAttractor", false, &at_attractor));
  SD_CALL(sd_input_find(execution, 0, "Basin", false, &basin));
  const bool is_compared = at_attractor && basin;
  SD_CALL(sd_run_prepare(execution, &(sd_run_request){sd_input_open_medium, SD_ON_EVERY, start}));
  sd_execution_begin_stage(execution, 1);
  const sd_kept_run* run = execution->algorithm->state;
  sd_predicted_map map;
  if (is_compared)
    SD_CALL(read_prediction(execution, run->point_count, &map));
  const double* seeds = NULL;
  const size_t numbers = sd_settings_list(settings, SD_SETTING_Seeds, &seeds);
  SD_REQUIRE(execution->report, numbers % 3 == 0,
             "Seeds has %zu numbers. Give x, y and z for each.", numbers);
  if (seeds)
    sd_settings_warn_if_given(settings, SD_SETTING_NumberOfStarts,
                              "beside Seeds. Give one of the two.", execution->report);
  const size_t count =
      seeds ? numbers / 3
            : (size_t)sd_max(0, sd_settings_integer(settings, SD_SETTING_NumberOfStarts));
  __attribute__((cleanup(destroy_outcome))) sd_outcome* outcome = NULL;
  SD_CALL(sd_ensemble_run(run->ensemble, count, seeds,
                          sd_settings_real(settings, SD_SETTING_Duration),
                          is_compared ? &map : NULL, execution->report, &outcome));
  SD_CALL(write_maps(execution, outcome, run->point_count, is_compared));
  SD_CALL(sd_output_units(execution, sd_tissue_units(run->tissue)));
  if (!sd_execution_is_root(execution))
    return SD_OK;
  SD_CALL(sd_output_runs(execution, PATHS, outcome->paths, outcome->ends, "Basin"));
  return write_ends(execution, outcome, is_compared);
}

const sd_algorithm_class sd_spiral_ensemble = {
    .name = "SpiralEnsemble",
    .ports = {1, 4, {SD_DATA_COPY, SD_DATA_POLYGONS, SD_DATA_POLYGONS, SD_DATA_POLYGONS}, true},
    .input_time = SD_TIME_FIRST,
    .state_size = sizeof(sd_kept_run),
    .execute = run_starts,
    .inform = sd_offer_no_times,
    .forget = sd_run_forget,
    .summarise = sd_run_summarise};
