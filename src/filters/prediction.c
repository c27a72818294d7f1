/* RicciCurvature and SpiralDriftField. */
#include "dataset/results.h"
#include "filters/input.h"
#include "filters/output.h"
#include "settings/handover.h"
#include "settings/resolve.h"

#include <string.h>

static sd_status create_tissue(sd_execution* execution, sd_dataset* counts, sd_tissue** tissue) {
  SD_SCRATCH(scratch);
  SD_CALL(sd_input_create_tissue(execution, sd_input_open_medium, execution->settings, SD_IN_SLABS,
                                 &scratch, counts, tissue));
  sd_input_close(execution);
  return SD_OK;
}

static sd_status write_curvature(sd_execution* execution, const sd_results* results, size_t count) {
  execution->algorithm->summary.typical_rcs = sd_partners_max(
      execution->partners, sd_curvature_scale(count, sd_results_find(results, "RCS")->values));
  return sd_output_results(execution, results, count);
}

static sd_status find_curvature(sd_execution* execution) {
  sd_dataset counts;
  SD_SCRATCH_TISSUE(tissue);
  SD_SCRATCH_RESULTS(results);
  SD_CALL(create_tissue(execution, &counts, &tissue));
  SD_CALL(sd_tissue_curvature(tissue, execution->report, &results));
  sd_tissue_discard(&tissue);
  return write_curvature(execution, results, counts.point_count);
}

/* In place of any from upstream. An idle process has none in its results. */
static sd_status write_scar(sd_execution* execution, const sd_results* results,
                            const sd_dataset* counts) {
  for (int on_cells = 0; on_cells < 2; on_cells++) {
    sd_column column = {.name = SD_SCAR_ARRAY,
                        .association = on_cells ? SD_ON_CELLS : SD_ON_POINTS,
                        .count = on_cells ? counts->cell_count : counts->point_count};
    for (int k = 0; k < results->count; k++)
      if (strcmp(results->of[k].name, SD_SCAR_ARRAY) == 0 && results->of[k].on_cells == on_cells)
        column.values = results->of[k].values;
    column.type =
        sd_partners_max(execution->partners, column.values != NULL) > 0 ? SD_UINT8 : SD_ABSENT;
    SD_CALL(sd_output_column(execution, 0, column));
  }
  return SD_OK;
}

static sd_status write_record(sd_execution* execution, sd_core_scales own) {
  const sd_core_scales core = {sd_partners_max(execution->partners, own.radius),
                               sd_partners_max(execution->partners, own.period)};
  sd_column column = {.name = SD_TISSUE_RECORD, .association = SD_ON_WHOLE, .type = SD_TEXT};
  const char** record = NULL;
  SD_CALL(sd_handover_write(sd_filter_find(sd_spiral_drift_field.name), execution->settings, core,
                            &execution->arena, execution->report, &record, &column.count));
  column.values = record;
  return sd_output_column(execution, 0, column);
}

static sd_status find_drift(sd_execution* execution) {
  sd_dataset counts;
  SD_SCRATCH_TISSUE(tissue);
  SD_SCRATCH_RESULTS(results);
  sd_execution_begin_stage(execution, 0.1);
  SD_CALL(create_tissue(execution, &counts, &tissue));
  sd_execution_begin_stage(execution, 1);
  SD_CALL(sd_tissue_predict(tissue, execution->settings, execution->algorithm->cache,
                            execution->report, &results));
  const sd_units units = sd_tissue_units(tissue);
  sd_tissue_discard(&tissue);
  SD_CALL(write_curvature(execution, results, counts.point_count));
  SD_CALL(write_scar(execution, results, &counts));
  SD_CALL(sd_output_units(execution, units));
  return write_record(execution, results->core);
}

const sd_algorithm_class sd_ricci_curvature = {
    .name = "RicciCurvature", .ports = {1, 1, {SD_DATA_COPY}, true}, .execute = find_curvature};
const sd_algorithm_class sd_spiral_drift_field = {
    .name = "SpiralDriftField", .ports = {1, 1, {SD_DATA_COPY}, true}, .execute = find_drift};
