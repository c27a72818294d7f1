/* SpiralSimulation, and SpiralSource, which is that on a sheet of its own. */
#include "base/paths.h"
#include "base/vector.h"
#include "dataset/results.h"
#include "filters/output.h"
#include "filters/run.h"

enum { MOST_FRAMES = 1000000 };

static sd_status require_times(const sd_settings* settings, sd_report* report) {
  const double duration = sd_settings_real(settings, SD_SETTING_Duration);
  const int frames = sd_settings_integer(settings, SD_SETTING_NumberOfFrames);
  SD_REQUIRE(report, duration > 0 && isfinite(duration),
             "Duration must be positive and finite. Set it above 0.");
  SD_REQUIRE(
      report, frames >= 2 && frames <= MOST_FRAMES,
      "NumberOfFrames is %d, but the frames include both 0 and Duration. Set it from 2 to %d.",
      frames, MOST_FRAMES);
  return SD_OK;
}

/* With unusable settings there is the one time 0, whose request gets the error. */
static sd_status offer_frames(sd_algorithm* algorithm, const sd_settings* settings,
                              sd_report* report, sd_offer* offer) {
  const double duration = sd_settings_real(settings, SD_SETTING_Duration);
  const int count = require_times(settings, NULL) == SD_OK
                        ? sd_settings_integer(settings, SD_SETTING_NumberOfFrames)
                        : 1;
  double* times = NULL;
  SD_CALL(sd_offer_times(algorithm, count, report, offer, &times));
  for (int k = 1; k < count; k++)
    times[k] = k + 1 < count ? duration * k / (count - 1) : duration;
  offer->grid_side = algorithm->kind == &sd_spiral_source ? sd_sheet_side(settings) : 0;
  return SD_OK;
}

static sd_status start(sd_execution* execution, const sd_dataset* dataset,
                       const sd_settings* settings, sd_kept_run* run) {
  sd_execution_begin_stage(execution, 0.1);
  return sd_tissue_simulate(run->tissue, dataset, settings, execution->algorithm->cache,
                            execution->report, &run->simulation);
}

static sd_status simulate(sd_execution* execution) {
  sd_report* report = execution->report;
  SD_CALL(require_times(execution->settings, report));
  const bool is_source = execution->algorithm->kind == &sd_spiral_source;
  SD_CALL(
      sd_run_prepare(execution, &(sd_run_request){is_source ? sd_sheet_open : sd_input_open_medium,
                                                  SD_IN_SLABS, start}));
  sd_execution_begin_stage(execution, 1);
  const sd_kept_run* run = execution->algorithm->state;
  const double time = sd_clamp(execution->update.time, 0,
                               sd_settings_real(execution->settings, SD_SETTING_Duration));
  if (run->simulation) {
    SD_SCRATCH_PATHS(tips);
    SD_SCRATCH_PATHS(centres);
    SD_CALL(sd_simulation_advance(run->simulation, time, report));
    SD_CALL(sd_simulation_trace(run->simulation, report, &tips, &centres));
    SD_CALL(sd_output_tracks(execution, tips, centres));
  }
  SD_SCRATCH_RESULTS(frame);
  SD_CALL(sd_tissue_read_frame(run->tissue, run->simulation, run->settings, report, &frame));
  SD_CALL(sd_output_results(execution, frame, run->point_count));
  execution->algorithm->summary.time = time;
  return sd_output_units(execution, sd_tissue_units(run->tissue));
}

const sd_algorithm_class sd_spiral_simulation = {
    .name = "SpiralSimulation",
    .ports = {1, 3, {SD_DATA_COPY, SD_DATA_POLYGONS, SD_DATA_POLYGONS}, true},
    .input_time = SD_TIME_FIRST,
    .state_size = sizeof(sd_kept_run),
    .execute = simulate,
    .inform = offer_frames,
    .forget = sd_run_forget,
    .summarise = sd_run_summarise};

const sd_algorithm_class sd_spiral_source = {
    .name = "SpiralSource",
    .ports = {0, 3, {SD_DATA_GRID, SD_DATA_POLYGONS, SD_DATA_POLYGONS}, true},
    .state_size = sizeof(sd_kept_run),
    .execute = simulate,
    .inform = offer_frames,
    .forget = sd_run_forget,
    .summarise = sd_run_summarise};
