/* Simulations and ensembles from settings, and the frames of a simulation. */
#include "dataset/run.h"

#include "base/sized.h"
#include "dataset/kinetics_cache.h"
#include "dataset/results.h"
#include "dataset/selection.h"
#include "dataset/tissue.h"
#include "settings/effects.h"
#include "simulation/simulation.h"

/* In megabytes. A smaller budget for checkpoints is cut to what there is room for, but one this far
 * above the default was meant. The largest keeps the bytes within a size_t. */
static const double large_budget = 1000, largest_budget = 1e9, megabyte = 1e6;

static sd_status read_run(const sd_settings* settings, sd_report* report, sd_run* run) {
  const double scale = sd_settings_real(settings, SD_SETTING_TimeStepScale);
  const double budget = sd_settings_real(settings, SD_SETTING_CheckpointMemory);
  SD_REQUIRE(report, scale > 0,
             "TimeStepScale must be above 0 and at most 1. Set it in that range.");
  SD_REQUIRE(report, budget >= 0 && budget < largest_budget,
             "CheckpointMemory must be from 0 to 1e9 megabytes. Set it in that range.");
  SD_CHECK(report, budget <= large_budget || sd_memory_require(megabyte * budget, NULL) == SD_OK,
           SD_ERROR_LIMIT,
           "CheckpointMemory is above the limit of this process's memory. Lower it.");
  SD_REQUIRE(report, sd_settings_integer(settings, SD_SETTING_NumberOfBeats) >= 1,
             "NumberOfBeats is below 1. Set it to 1 or more.");
  SD_REQUIRE(report, isfinite(sd_settings_real(settings, SD_SETTING_StartPhase)),
             "StartPhase is not finite. Set it to an angle in degrees.");
  *run = (sd_run){.chirality = sd_settings_integer(settings, SD_SETTING_Chirality),
                  .scheme = sd_settings_integer(settings, SD_SETTING_Scheme),
                  .time_step_scale = scale,
                  .checkpoint_bytes = (size_t)(megabyte * budget),
                  .initiation = sd_settings_integer(settings, SD_SETTING_Initiation),
                  .second_time = sd_settings_real(settings, SD_SETTING_S2Time),
                  .second_radius = sd_settings_real(settings, SD_SETTING_S2Radius)};
  memcpy(run->start, sd_settings_point(settings, SD_SETTING_StartPoint), sizeof run->start);
  memcpy(run->first_stimulus, sd_settings_point(settings, SD_SETTING_S1Point), sizeof run->start);
  return SD_OK;
}

static sd_status read_state(const sd_dataset* dataset, const sd_kinetics* kinetics, sd_arena* arena,
                            sd_report* report, sd_run* run) {
  const size_t count = dataset->point_count;
  int arrays[SD_MAX_VARIABLES];
  SD_CALL(sd_select_state(dataset, kinetics, report, arrays));
  SD_NEW(report, arena, double, state, count * kinetics->variable_count);
  for (int k = 0; k < kinetics->variable_count; k++) {
    const double* values = NULL;
    SD_CALL(sd_dataset_values(dataset, arrays[k], report, &values));
    memcpy(state + k * count, values, count * sizeof *state);
  }
  run->state = state;
  return SD_OK;
}

static sd_problem pose(const sd_tissue* tissue, const sd_settings* settings,
                       const sd_kinetics* kinetics, const sd_run* run, sd_planar_cache* planar) {
  return (sd_problem){tissue->metric,
                      kinetics,
                      &tissue->maps,
                      run,
                      planar,
                      sd_settings_integer(settings, SD_SETTING_Coarsening),
                      {sd_settings_integer(settings, SD_SETTING_NumberOfBeats),
                       sd_settings_real(settings, SD_SETTING_PacingInterval)},
                      fmod(sd_settings_real(settings, SD_SETTING_StartPhase), 360) * SD_PI / 180};
}

static void warn_of_run(const sd_tissue* tissue, const sd_settings* settings, sd_report* report) {
  sd_scar_warn(&tissue->scar, report);
  if (sd_settings_integer(settings, SD_SETTING_Coarsening) == SD_COARSEN_ALWAYS &&
      !tissue->metric->geometry->coarsen)
    sd_settings_warn_if_given(settings, SD_SETTING_Coarsening,
                              "on a grid. Thin it with Extract Subset instead.", report);
  if (sd_settings_integer(settings, SD_SETTING_NumberOfBeats) == 1 &&
      sd_settings_real(settings, SD_SETTING_PacingInterval) > 0)
    sd_settings_warn_if_given(settings, SD_SETTING_PacingInterval,
                              "with one beat. Raise NumberOfBeats.", report);
}

sd_status sd_tissue_simulate(const sd_tissue* tissue, const sd_dataset* dataset,
                             const sd_settings* settings, sd_kinetics_cache* cache,
                             sd_report* report, sd_simulation** simulation) {
  SD_REQUIRE_POINTERS(report, simulation);
  *simulation = NULL;
  SD_REQUIRE_POINTERS(report, tissue && settings);
  SD_SIZED(report, sd_dataset, values, data, dataset);
  if (!tissue->metric)
    return SD_OK;
  SD_REQUIRE(report, data.point_count == tissue->point_count,
             "The data set has %zu points and the tissue %zu. Pass the one that it was made from.",
             data.point_count, tissue->point_count);
  SD_SCRATCH(scratch);
  sd_kinetics kinetics;
  sd_run run;
  SD_CALL(read_run(settings, report, &run));
  SD_CALL(sd_tissue_kinetics(tissue, settings, report, &kinetics));
  if (run.initiation == SD_INITIATION_STATE)
    SD_CALL(read_state(&data, &kinetics, &scratch, report, &run));
  SD_SCRATCH_PLANAR_CACHE(own);
  const sd_problem problem = pose(tissue, settings, &kinetics, &run, cache ? &cache->planar : &own);
  SD_CALL(sd_simulation_create_for(&problem, report, simulation));
  warn_of_run(tissue, settings, report);
  return SD_OK;
}

sd_status sd_tissue_create_ensemble(const sd_tissue* tissue, const sd_settings* settings,
                                    sd_stopping stopping, const sd_partners* partners,
                                    sd_kinetics_cache* cache, sd_report* report,
                                    sd_ensemble** ensemble) {
  SD_REQUIRE(report, tissue->metric, "This process is idle. Give each one the whole data set.");
  sd_kinetics kinetics;
  sd_run run;
  SD_CALL(read_run(settings, report, &run));
  SD_CALL(sd_tissue_kinetics(tissue, settings, report, &kinetics));
  SD_SCRATCH_PLANAR_CACHE(own);
  const sd_problem problem = pose(tissue, settings, &kinetics, &run, cache ? &cache->planar : &own);
  SD_CALL(sd_ensemble_create_for(&problem, stopping, partners, report, ensemble));
  warn_of_run(tissue, settings, report);
  return SD_OK;
}

sd_status sd_ensemble_create(const sd_tissue* tissue, const sd_settings* settings,
                             const sd_partners* partners, sd_kinetics_cache* cache,
                             sd_report* report, sd_ensemble** ensemble) {
  SD_REQUIRE_POINTERS(report, ensemble);
  *ensemble = NULL;
  SD_REQUIRE_POINTERS(report, tissue && settings);
  const bool stops_early = sd_settings_integer(settings, SD_SETTING_StopEarly);
  return sd_tissue_create_ensemble(tissue, settings, stops_early ? SD_STOP_AT_FATE : SD_STOP_NEVER,
                                   partners, cache, report, ensemble);
}

sd_status sd_tissue_read_frame(const sd_tissue* tissue, const sd_simulation* simulation,
                               const sd_settings* settings, sd_report* report,
                               sd_results** results) {
  SD_REQUIRE_POINTERS(report, results);
  *results = NULL;
  SD_REQUIRE_POINTERS(report, tissue && settings && !simulation == !tissue->metric);
  sd_kinetics kinetics;
  SD_CALL(sd_kinetics_find(sd_settings_text(settings, SD_SETTING_Kinetics),
                           sd_settings_text(settings, SD_SETTING_Equations), report, &kinetics));
  sd_result shapes[SD_MOST_RESULTS];
  const int count = kinetics.variable_count;
  for (int k = 0; k < count; k++)
    shapes[k] =
        (sd_result){sd_kinetics_variable_name(&kinetics, k), 1, SD_FLOAT32, k == 0, false, NULL};
  shapes[count] = (sd_result){"Phase", 1, SD_FLOAT32, false, false, NULL};
  SD_CALL(sd_results_create(tissue->point_count, count + 1, shapes, report, results));
  if (!simulation)
    return SD_OK;
  for (int k = 0; k < count; k++)
    sd_simulation_read_variable(simulation, k, sd_results_values(*results, k));
  sd_simulation_read_phase(simulation, sd_results_values(*results, count));
  return SD_OK;
}
