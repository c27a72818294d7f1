/* DriftTrajectory and DriftBasins, which follow the array Drift on the first process. */
#include "base/paths.h"
#include "filters/input.h"
#include "filters/output.h"
#include "settings/handover.h"

typedef struct flow {
  sd_surface* surface; /* NULL in the other processes */
  sd_basins* basins;
  size_t count;
  double* drift;
} flow;

static void release(flow* self) {
  sd_basins_destroy(self->basins);
  sd_surface_destroy(self->surface);
}

static sd_status read_flow(sd_execution* execution, flow* self) {
  const sd_array* array = NULL;
  SD_CALL(sd_input_find(execution, 0, "Drift", false, &array));
  SD_REQUIRE(
      execution->report, array,
      "The point array \"Drift\" is missing from the input. Apply Spiral Drift Field first.");
  SD_SCRATCH(scratch);
  sd_dataset dataset;
  SD_CALL(sd_input_open(execution, 0, SD_ON_FIRST, &dataset));
  SD_CALL(sd_input_leave_out_scar(execution, &scratch, &dataset));
  /* The filter that made the drift has already said what was mended. */
  execution->is_quiet = true;
  SD_CALL(sd_surface_create(&dataset, execution->report, &self->surface));
  execution->is_quiet = false;
  sd_input_close(execution);
  self->count = dataset.point_count;
  return sd_input_read(execution, 0, &(sd_array){"Drift", 3, false}, self->count, &execution->arena,
                       &self->drift);
}

static sd_status follow_seeds(sd_execution* execution) {
  const sd_settings* settings = execution->settings;
  __attribute__((cleanup(release))) flow self = {0};
  SD_CALL(read_flow(execution, &self));
  const double* seeds = NULL;
  const size_t count = sd_settings_list(settings, SD_SETTING_Seeds, &seeds);
  SD_REQUIRE(execution->report, count > 0 && count % 3 == 0,
             "There are no Seeds. Give x, y and z for each point to start from.");
  if (!self.surface)
    return SD_OK;
  SD_SCRATCH_PATHS(paths);
  SD_CALL(sd_trajectory_integrate(self.surface, self.drift, count / 3, seeds,
                                  sd_settings_real(settings, SD_SETTING_Duration),
                                  execution->report, &paths));
  return sd_output_paths(execution, 0, paths, "SeedId");
}

const char* sd_fixed_kind_name(sd_fixed_kind kind) {
  static const char* const names[] = {"Attractor", "Repeller", "Saddle", "Orbit"};
  return (unsigned)kind <= SD_ORBIT ? names[kind] : NULL;
}

static const char* name_kind(int kind) {
  return sd_fixed_kind_name(kind);
}

static sd_status write_fixed_points(sd_execution* execution, const sd_basins* basins,
                                    bool has_confidence) {
  const sd_items items = {sd_basins_fixed_points(basins), sd_basins_fixed_point_count(basins),
                          sizeof(sd_fixed_point)};
  const sd_member_column columns[] = {
      {"Type", SD_MEMBER(sd_fixed_point, kind), .is_primary = true},
      {"Basin", SD_MEMBER(sd_fixed_point, basin)},
      {"BasinArea", SD_MEMBER(sd_fixed_point, basin_area)},
      {"Period", SD_MEMBER(sd_fixed_point, period)},
      {"Pinned", SD_MEMBER(sd_fixed_point, pinned)},
      {has_confidence ? "Confidence" : NULL, SD_MEMBER(sd_fixed_point, confidence)},
      {"TypeName", SD_MEMBER(sd_fixed_point, kind), .describe = name_kind}};
  SD_CALL(sd_output_vertices(execution, 1, items, offsetof(sd_fixed_point, position), NULL));
  SD_OUTPUT_MEMBERS(execution, 1, items, columns);
  return sd_output_paths(execution, 2, sd_basins_orbits(basins), "Basin");
}

static sd_status find_basins(sd_execution* execution) {
  sd_report* report = execution->report;
  const int samples = sd_settings_integer(execution->settings, SD_SETTING_ConfidenceSamples);
  __attribute__((cleanup(release))) flow self = {0};
  SD_CALL(read_flow(execution, &self));
  unsigned char* capture = NULL;
  SD_CALL(
      sd_input_read_flags(execution, "Capture", false, self.count, &execution->arena, &capture));
  SD_NEW(report, &execution->arena, int, basin, self.count);
  SD_NEW(report, &execution->arena, int, boundary, self.count);
  if (self.surface) {
    const sd_core_scales core =
        sd_handover_read_core(execution->update.record_count, execution->update.record);
    SD_CALL(
        sd_basins_find_for(self.surface, self.drift, capture, samples, core, report, &self.basins));
    sd_basins_read(self.basins, basin, boundary);
    SD_CALL(write_fixed_points(execution, self.basins, samples > 0));
  }
  const sd_column columns[] = {
      {.name = "Basin", .type = SD_INT32, .is_primary = true, .count = self.count, .values = basin},
      {.name = "ExitBoundary", .type = SD_INT32, .count = self.count, .values = boundary},
      {.name = "AtAttractor",
       .type = SD_UINT8,
       .count = self.count,
       .values = self.basins ? sd_basins_at_attractor(self.basins) : NULL},
      {.name = "Confidence",
       .count = self.count,
       .values = self.basins ? sd_basins_confidence(self.basins) : NULL}};
  SD_CALL(sd_output_shape(execution, 0, (sd_shape){.kind = SD_DATA_COPY}));
  for (int k = 0; k < (samples > 0 ? 4 : 3); k++)
    SD_CALL(sd_output_column(execution, 0, columns[k]));
  return SD_OK;
}

const sd_algorithm_class sd_drift_trajectory = {
    .name = "DriftTrajectory", .ports = {1, 1, {SD_DATA_POLYGONS}, true}, .execute = follow_seeds};
const sd_algorithm_class sd_drift_basins = {
    .name = "DriftBasins",
    .ports = {1, 3, {SD_DATA_COPY, SD_DATA_POLYGONS, SD_DATA_POLYGONS}, true},
    .execute = find_basins};
