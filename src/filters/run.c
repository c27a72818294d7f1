#include "filters/run.h"

void sd_run_forget(void* state) {
  sd_kept_run* run = state;
  sd_ensemble_destroy(run->ensemble);
  sd_simulation_destroy(run->simulation);
  sd_tissue_destroy(run->tissue);
  sd_settings_destroy(run->settings);
}

sd_simulation_summary sd_run_summarise(const void* state) {
  const sd_kept_run* run = state;
  if (run->ensemble)
    return sd_ensemble_summarise(run->ensemble);
  return run->simulation ? sd_simulation_summarise(run->simulation) : (sd_simulation_summary){0};
}

sd_status sd_run_prepare(sd_execution* execution, const sd_run_request* request) {
  static const sd_setting without_bearing[] = {
      SD_SETTING_Duration,         SD_SETTING_NumberOfFrames,  SD_SETTING_Seeds,
      SD_SETTING_NumberOfStarts,   SD_SETTING_TissueFromInput, SD_SETTING_GivenSettings,
      SD_SETTING_TissueUncertainty};
  sd_kept_run* run = execution->algorithm->state;
  SD_SCRATCH_SETTINGS(settings);
  SD_CALL(sd_settings_copy(execution->settings, execution->report, &settings));
  for (size_t k = 0; k < sizeof without_bearing / sizeof *without_bearing; k++)
    sd_settings_reset(settings, without_bearing[k]);
  const bool is_current = sd_settings_equal(run->settings, settings) &&
                          run->version == execution->update.version &&
                          run->process_count == execution->partners->count;
  if (sd_partners_max(execution->partners, !is_current) == 0) {
    execution->suggestions = run->suggestions;
    return SD_OK;
  }
  sd_algorithm_forget(execution->algorithm);
  SD_SCRATCH(scratch);
  sd_dataset dataset;
  sd_execution_begin_stage(execution, 0.02);
  SD_CALL(sd_input_create_tissue(execution, request->open, settings, request->placement, &scratch,
                                 &dataset, &run->tissue));
  SD_CALL(request->start(execution, &dataset, settings, run));
  sd_input_close(execution);
  run->version = execution->update.version;
  run->process_count = execution->partners->count;
  run->suggestions = execution->suggestions;
  run->point_count = dataset.point_count;
  run->settings = sd_settings_take(&settings);
  return SD_OK;
}
