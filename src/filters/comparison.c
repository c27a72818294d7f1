/* DriftComparison. */
#include "drift/observed/observed.h"
#include "filters/input.h"
#include "filters/output.h"
#include "settings/handover.h"

#include <limits.h>

enum { PATHS = 1 };

static int whole(double value) {
  return fabs(value) < INT_MAX ? (int)value : 0;
}

static sd_status read_centres(sd_execution* execution, int chirality, size_t* count,
                              sd_path_point** centres) {
  enum { TIME, PERIOD, PINNED, TIP, SEED, CHIRALITY, ARRAYS };
  static const char* const names[ARRAYS] = {"Time",  "Period", "Pinned",
                                            "TipId", "SeedId", "Chirality"};
  sd_report* report = execution->report;
  SD_REQUIRE(report, !execution->update.is_empty[PATHS],
             "Paths is empty. Give the centres of spirals that make several rotations.");
  SD_SCRATCH(scratch);
  sd_dataset paths;
  double* of[ARRAYS];
  SD_CALL(sd_input_open(execution, PATHS, SD_ON_FIRST, &paths));
  *count = paths.point_count;
  for (int k = 0; k < ARRAYS; k++)
    SD_CALL(
        sd_input_read(execution, PATHS, &(sd_array){names[k], 1, false}, *count, &scratch, &of[k]));
  const bool are_tips = of[CHIRALITY] && of[PINNED] && !of[PERIOD];
  SD_REQUIRE(report, of[TIME] && !are_tips,
             "Paths holds no centres with their Time. Connect the output Centres of Spiral Tips or "
             "of a simulation.");
  const double* ids = of[TIP] ? of[TIP] : of[SEED];
  SD_ALLOCATE(report, &execution->arena, *centres, *count);
  for (size_t k = 0; k < *count; k++) {
    const double* position = paths.points + 3 * k;
    (*centres)[k] =
        (sd_path_point){.position = {position[0], position[1], position[2]},
                        .time = of[TIME][k],
                        .period = of[PERIOD] ? of[PERIOD][k] : 0,
                        .id = ids ? whole(ids[k]) : 0,
                        .chirality = of[CHIRALITY] ? whole(of[CHIRALITY][k]) : chirality,
                        .pinned = of[PINNED] && of[PINNED][k] != 0};
  }
  return SD_OK;
}

static sd_status write_comparison(sd_execution* execution, const sd_comparison* comparison) {
  const sd_items points = sd_path_items(comparison->predicted);
  SD_CALL(sd_output_paths(execution, 0, comparison->predicted, "TipId"));
  SD_CALL(sd_output_members(execution, 0, points, 1,
                            &(sd_member_column){"Chirality", SD_MEMBER(sd_path_point, chirality)}));
  SD_CALL(sd_output_column(
      execution, 0,
      (sd_column){.name = "Miss", .count = points.count, .values = comparison->distances}));
  const sd_member_column misses[] = {{"TipId", SD_MEMBER(sd_miss, id)},
                                     {"Chirality", SD_MEMBER(sd_miss, chirality)},
                                     {"StartTime", SD_MEMBER(sd_miss, start_time)},
                                     {"Duration", SD_MEMBER(sd_miss, duration)},
                                     {"Distance", SD_MEMBER(sd_miss, distance)},
                                     {"FinalMiss", SD_MEMBER(sd_miss, final_miss)},
                                     {"LargestMiss", SD_MEMBER(sd_miss, largest_miss)},
                                     {"RelativeMiss", SD_MEMBER(sd_miss, relative_miss)},
                                     {"Leaves", SD_MEMBER(sd_miss, leaves)}};
  SD_CALL(sd_output_shape(execution, 1, (sd_shape){.kind = SD_DATA_TABLE}));
  SD_OUTPUT_MEMBERS(execution, 1, SD_ITEMS(comparison->misses, comparison->miss_count), misses);
  const sd_fitted_mobility* fit = &comparison->fit;
  const struct {
    const char* name;
    double value;
  } entries[] = {{"Q1", fit->value.q1},
                 {"Q1Error", fit->error.q1},
                 {"Q2", fit->value.q2},
                 {"Q2Error", fit->error.q2},
                 {"Omega0", fit->value.omega0},
                 {"Omega0Error", fit->error.omega0},
                 {"Q0", fit->value.q0},
                 {"Q0Error", fit->error.q0},
                 {"Explained", fit->explained},
                 {"NumberOfSteps", (double)fit->step_count},
                 {"LengthUnit", fit->length_unit},
                 {"LongitudinalDiffusivity", fit->longitudinal_diffusivity},
                 {"TransverseDiffusivity", fit->transverse_diffusivity}};
  SD_CALL(sd_output_shape(execution, 2, (sd_shape){.kind = SD_DATA_TABLE}));
  for (size_t k = 0; k < sizeof entries / sizeof *entries; k++)
    SD_CALL(sd_output_column(
        execution, 2,
        (sd_column){.name = entries[k].name, .count = 1, .values = &entries[k].value}));
  return SD_OK;
}

static sd_status compare(sd_execution* execution) {
  sd_report* report = execution->report;
  const sd_array* array = NULL;
  SD_CALL(sd_input_find(execution, 0, "Drift", false, &array));
  SD_REQUIRE(report, array && execution->update.record_count > 0,
             "The Input is not a drift field. Apply Spiral Drift Field first, and give the "
             "observed centres as Paths.");
  SD_SCRATCH_SETTINGS(settings);
  SD_CALL(sd_handover_read(execution->update.record_count, execution->update.record, report,
                           &settings));
  SD_CALL(sd_settings_assign(settings, execution->settings, SD_SETTING_SkippedRotations, report));
  size_t count = 0;
  sd_path_point* centres = NULL;
  SD_CALL(read_centres(execution, sd_settings_integer(settings, SD_SETTING_Chirality), &count,
                       &centres));
  SD_SCRATCH(scratch);
  SD_SCRATCH_TISSUE(tissue);
  sd_dataset dataset;
  sd_execution_begin_stage(execution, 0.2);
  /* The drift field has already said what there is to say of the tissue. */
  execution->is_quiet = true;
  SD_CALL(sd_input_create_tissue(execution, sd_input_open_medium, settings, SD_ON_FIRST, &scratch,
                                 &dataset, &tissue));
  execution->is_quiet = false;
  sd_input_close(execution);
  double* drift = NULL;
  SD_CALL(sd_input_read(execution, 0, &(sd_array){"Drift", 3, false}, dataset.point_count, &scratch,
                        &drift));
  double* frequency = NULL;
  SD_CALL(sd_input_read(execution, 0, &(sd_array){"Frequency", 1, false}, dataset.point_count,
                        &scratch, &frequency));
  if (!sd_execution_is_root(execution))
    return SD_OK;
  if (frequency && sd_tissue_units(tissue).data_unit)
    SD_CALL(sd_observed_times_to_ms(frequency, dataset.point_count, centres, count, report));
  sd_execution_begin_stage(execution, 1);
  sd_comparison* comparison = NULL;
  SD_CALL(sd_tissue_compare(tissue, settings, drift, count, centres, execution->algorithm->cache,
                            report, &comparison));
  execution->suggestions.count = 0;
  const sd_status status = write_comparison(execution, comparison);
  sd_comparison_destroy(comparison);
  return status;
}

const sd_algorithm_class sd_drift_comparison = {
    .name = "DriftComparison",
    .ports = {2, 3, {SD_DATA_POLYGONS, SD_DATA_TABLE, SD_DATA_TABLE}, true},
    .input_time = SD_TIME_LAST,
    .execute = compare,
    .inform = sd_offer_no_times};
