/* From a data set to a surface with its metric. */
#include "dataset/tissue.h"

#include "base/sized.h"
#include "dataset/fibers.h"
#include "dataset/kinetics_cache.h"
#include "dataset/lines.h"
#include "dataset/properties.h"
#include "dataset/units.h"
#include "geometry/metric/metric.h"
#include "settings/effects.h"

#include <float.h>
#include <stdlib.h>

/* In cells. A Gaussian this narrow gives the next point no weight to speak of. */
static const double least_smoothing = 0.1;

static sd_status find_scar(const sd_dataset* dataset, int mask, const sd_property* conductivity,
                           sd_report* report, sd_tissue* self) {
  sd_scar* scar = &self->scar;
  if (conductivity->array)
    SD_CALL(sd_scar_mark(scar, conductivity->array->on_cells,
                         sd_dataset_tuple_count(dataset, conductivity->array), conductivity->values,
                         true, &self->arena, report));
  if (mask < 0)
    return SD_OK;
  scar->array = &dataset->arrays[mask];
  scar->count = sd_dataset_tuple_count(dataset, scar->array);
  SD_CALL(sd_dataset_values(dataset, mask, report, &scar->mask));
  for (size_t k = 0; k < scar->count; k++)
    SD_REQUIRE(
        report, isfinite(scar->mask[k]),
        "The scar mask holds a non-finite value at entry %zu of \"%.100s\". Use 0 for tissue "
        "and 1 for scar.",
        k, scar->array->name);
  return sd_scar_mark(scar, scar->array->on_cells, scar->count, scar->mask, false, &self->arena,
                      report);
}

/* The law is expanded about this. The kinetics' own value will do if it lies between the map's
 * quartiles, which spares solving for another spiral. */
static double typical_value(const sd_surface* surface, const double* map, double own) {
  const double rounding = FLT_EPSILON * fabs(own);
  if (sd_surface_quantile(surface, map, 0.25) <= own + rounding &&
      sd_surface_quantile(surface, map, 0.75) >= own - rounding)
    return own;
  return sd_surface_quantile(surface, map, 0.5);
}

static sd_status map_parameters(const sd_dataset* dataset, const sd_properties* properties,
                                const sd_cut_surface* cut, sd_report* report, sd_tissue* self) {
  sd_parameter_maps* maps = &self->maps;
  self->given = self->typical = properties->kinetics;
  for (int k = 0; k < SD_MAX_PARAMETERS; k++) {
    const double* map = NULL;
    SD_CALL(sd_properties_to_nodes(properties, k, dataset, cut, &self->arena, report, &map));
    if (!map)
      continue;
    maps->parameter[maps->count] = k;
    maps->values[maps->count++] = map;
    self->typical.parameters[k] = typical_value(cut->surface, map, self->given.parameters[k]);
  }
  if (maps->count > 0)
    sd_kinetics_describe(&self->typical);
  return SD_OK;
}

static sd_status read_medium(const sd_dataset* dataset, const sd_settings* settings,
                             sd_kinetics_cache* cache, sd_report* report, sd_tissue* self,
                             sd_medium* medium) {
  *medium = (sd_medium){
      .longitudinal_diffusivity = sd_settings_real(settings, SD_SETTING_LongitudinalDiffusivity),
      .transverse_diffusivity = sd_settings_real(settings, SD_SETTING_TransverseDiffusivity),
      .length_unit = sd_settings_real(settings, SD_SETTING_LengthUnit),
      .fiber_smoothing = sd_settings_real(settings, SD_SETTING_FiberSmoothing)};
  bool is_physical = false;
  SD_CALL(sd_units_are_physical(settings, report, &is_physical));
  if (!is_physical)
    return SD_OK;
  if (!self->given.model) {
    SD_CALL(sd_settings_kinetics(settings, report, &self->given));
    self->typical = self->given;
  }
  SD_SCRATCH_PLANAR_CACHE(own);
  return sd_units_find(self->surface, dataset->points, settings, &self->typical,
                       cache ? &cache->planar : &own, report, &self->units, medium);
}

/* Either fault is the mark of a length in another unit than the data's. */
static void warn_of_smoothing(const sd_metric* metric, double width, sd_report* report) {
  const double to_data = metric->length_unit * pow(metric->longitudinal * metric->transverse, 0.25);
  const double cell = to_data * metric->geometry->typical_cell_size(metric);
  const double side = to_data * sqrt(metric->geometry->area(metric, NULL));
  if (width < least_smoothing * cell)
    sd_report_warning(report,
                      "FiberSmoothing is %g, far below the cells of about %.2g, so it does next to "
                      "nothing. Give it in the unit of the coordinates.",
                      width, cell);
  else if (width > side)
    sd_report_warning(
        report,
        "FiberSmoothing is %g, more than the surface's width of about %.2g, so it "
        "wipes out the pattern of the fibres. Give it in the unit of the coordinates.",
        width, side);
}

static void warn_of_idle_settings(const sd_tissue* self, const sd_settings* settings,
                                  const sd_medium* medium, const sd_wall* wall, sd_report* report) {
  const char* const without_fibers = "without fibres. Choose an array for Fibers, or leave it out.";
  if (!medium->fibers && medium->longitudinal_diffusivity != medium->transverse_diffusivity) {
    sd_settings_warn_if_given(settings, SD_SETTING_LongitudinalDiffusivity, without_fibers, report);
    sd_settings_warn_if_given(settings, SD_SETTING_LongitudinalVelocity, without_fibers, report);
  }
  if (medium->fiber_smoothing > 0 && medium->fibers)
    warn_of_smoothing(self->metric, medium->fiber_smoothing, report);
  else if (medium->fiber_smoothing > 0)
    sd_settings_warn_if_given(settings, SD_SETTING_FiberSmoothing, without_fibers, report);
  if (wall->line_count == 0 && wall->line_conductivity > 0 && wall->line_conductivity != 1)
    sd_settings_warn_if_given(settings, SD_SETTING_LineConductivity,
                              "on a surface without line elements. Leave it out.", report);
  if (self->typical.is_in_milliseconds)
    sd_settings_warn_if_given(settings, SD_SETTING_CycleLength,
                              "on kinetics in ms, which have a period of their own. Change their "
                              "parameters instead.",
                              report);
}

static sd_status build(const sd_dataset* dataset, const sd_settings* settings,
                       sd_kinetics_cache* cache, sd_report* report, sd_tissue* self) {
  SD_SCRATCH(scratch);
  sd_selection selection;
  sd_properties properties;
  SD_CALL(sd_select(dataset, settings, report, &selection));
  SD_CALL(sd_properties_read(dataset, settings, &selection, &scratch, report, &properties));
  SD_CALL(find_scar(dataset, selection.scar, &properties.of[SD_CONDUCTIVITY], report, self));
  sd_cut_surface cut = {0};
  SD_CALL(sd_surface_create_without(dataset, &self->scar, &scratch, report, &cut));
  self->surface = cut.surface;
  self->surface->loss_of_tissue = *self->scar.excess ? self->scar.excess : NULL;
  self->point_count = dataset->point_count;
  self->cell_count = dataset->cell_count;
  sd_wall wall = {.line_conductivity = sd_settings_real(settings, SD_SETTING_LineConductivity)};
  SD_CALL(sd_lines_select(dataset, &self->scar, &scratch, report, &wall));
  SD_CALL(sd_properties_to_nodes(&properties, SD_THICKNESS, dataset, &cut, &scratch, report,
                                 &wall.log_thickness));
  SD_CALL(sd_properties_to_nodes(&properties, SD_CONDUCTIVITY, dataset, &cut, &scratch, report,
                                 &wall.log_conductivity));
  SD_CALL(map_parameters(dataset, &properties, &cut, report, self));
  sd_medium medium;
  SD_CALL(read_medium(dataset, settings, cache, report, self, &medium));
  SD_CALL(sd_layers_read(dataset, &selection, self->surface, &scratch, report, &medium, &wall));
  SD_CALL(sd_metric_create_wall(self->surface, &medium, &wall, report, &self->metric));
  if (self->units.data_unit) {
    self->metric->time_unit = self->units.time_unit;
    self->metric->size = sd_units_size(settings, &self->typical);
  }
  warn_of_idle_settings(self, settings, &medium, &wall, report);
  return SD_OK;
}

sd_status sd_tissue_create(const sd_dataset* dataset, const sd_settings* settings,
                           sd_kinetics_cache* cache, sd_report* report, sd_tissue** tissue) {
  SD_REQUIRE_POINTERS(report, tissue);
  *tissue = NULL;
  SD_SIZED(report, sd_dataset, values, data, dataset);
  sd_tissue* self = calloc(1, sizeof *self);
  SD_CHECK_MEMORY(report, self, (double)sizeof *self);
  const sd_status status = data.is_idle ? SD_OK : build(&data, settings, cache, report, self);
  if (status == SD_OK)
    *tissue = self;
  else
    sd_tissue_destroy(self);
  return status;
}

void sd_tissue_destroy(sd_tissue* tissue) {
  if (!tissue)
    return;
  sd_metric_destroy(tissue->metric);
  sd_surface_destroy(tissue->surface);
  sd_arena_release(&tissue->arena);
  free(tissue);
}

const sd_surface* sd_tissue_surface(const sd_tissue* tissue) {
  return tissue->surface;
}

sd_units sd_tissue_units(const sd_tissue* tissue) {
  return tissue->units;
}

sd_status sd_tissue_kinetics(const sd_tissue* tissue, const sd_settings* settings,
                             sd_report* report, sd_kinetics* kinetics) {
  SD_CALL(sd_settings_kinetics(settings, report, kinetics));
  if (!tissue->given.model)
    return SD_OK;
  SD_REQUIRE(report, sd_kinetics_equal(kinetics, &tissue->given),
             "The tissue's maps or units are for %s. Create it again for other kinetics.",
             sd_kinetics_label(&tissue->given).text);
  *kinetics = tissue->typical;
  return SD_OK;
}
