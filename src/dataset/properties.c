#include "dataset/properties.h"

#include "dataset/regions.h"
#include "geometry/geometry.h"

#include <stdio.h>

/* Either way. Real tissue stays far inside, and single precision loses the smaller beyond. */
static const double extreme_conductivity = 1e6;
/* Of the thickness, which may be in any unit. */
static const double extreme_thickness = 1e15;

static const char* name_of(const sd_properties* self, int which) {
  if (which < SD_MAX_PARAMETERS)
    return sd_kinetics_parameter_name(&self->kinetics, which);
  return which == SD_THICKNESS ? "Thickness" : "Conductivity";
}

/* The simulation has one Laplacian for all the tissue. */
static sd_status require_reaction(const sd_kinetics* kinetics, int parameter, sd_report* report) {
  sd_kinetics changed = *kinetics;
  changed.parameters[parameter] += 1;
  sd_kinetics_renew_constants(&changed);
  for (int k = 0; k < kinetics->variable_count; k++)
    SD_REQUIRE(report, changed.traits.diffusivity[k] == kinetics->traits.diffusivity[k],
               "%s is a diffusivity, which cannot vary by itself. Use Conductivity, which scales "
               "them all.",
               sd_kinetics_parameter_name(kinetics, parameter));
  return SD_OK;
}

sd_status sd_properties_read(const sd_dataset* dataset, const sd_settings* settings,
                             const sd_selection* selection, sd_arena* arena, sd_report* report,
                             sd_properties* properties) {
  *properties = (sd_properties){0};
  for (int k = 0; k < SD_PROPERTIES; k++) {
    int index = k == SD_THICKNESS ? selection->thickness : selection->conductivity;
    if (k < SD_MAX_PARAMETERS)
      index = selection->maps[k];
    if (index < 0)
      continue;
    properties->of[k].array = &dataset->arrays[index];
    SD_CALL(sd_dataset_values(dataset, index, report, &properties->of[k].values));
  }
  if (selection->tags >= 0)
    SD_CALL(sd_regions_apply(dataset, settings, selection->tags, arena, report, properties));
  for (int k = 0; k < SD_MAX_PARAMETERS; k++) {
    if (!properties->of[k].array)
      continue;
    SD_CALL(sd_settings_kinetics(settings, report, &properties->kinetics));
    SD_CALL(require_reaction(&properties->kinetics, k, report));
  }
  return SD_OK;
}

/* NULL if the value can be used, and else what it must be. */
static const char* find_fault(const sd_properties* self, int which, double value) {
  if (which == SD_THICKNESS)
    return value >= 1 / extreme_thickness && value <= extreme_thickness
               ? NULL
               : "positive, from 1e-15 to 1e15; where there is no wall, use ScarMask";
  if (which == SD_CONDUCTIVITY)
    return value >= 1 / extreme_conductivity && value <= extreme_conductivity
               ? NULL
               : "a factor from 1e-6 to 1e6, or 0 for scar";
  const sd_range range = sd_kinetics_parameters(&self->kinetics)[which].range;
  if (!(fabs(value) < SD_LARGEST_LENGTH))
    return "finite";
  if (range == SD_POSITIVE && value <= 0)
    return "positive";
  if (range == SD_FRACTION && (value < 0 || value > 1))
    return "from 0 to 1";
  return range == SD_NOT_NEGATIVE && value < 0 ? "0 or more" : NULL;
}

static sd_vector position_of(const sd_dataset* dataset, bool on_cells, size_t site) {
  size_t point = site;
  if (on_cells && dataset->grid_size[0] > 0)
    point += site / (dataset->grid_size[0] - 1);
  for (size_t k = 0; on_cells && k < dataset->triangle_count; k++)
    if ((dataset->owners ? (size_t)dataset->owners[k] : k) == site)
      point = dataset->corners[3 * k];
  return sd_load(dataset->points + 3 * point);
}

static sd_status refuse(const sd_properties* self, int which, const sd_dataset* dataset,
                        const sd_surface* surface, size_t site, sd_report* report) {
  const sd_property* property = &self->of[which];
  const char* name = name_of(self, which);
  const double value = property->values[site];
  const bool on_cells = property->array->on_cells;
  const sd_vector at = position_of(dataset, on_cells, site);
  char place[128];
  (void)snprintf(place, sizeof place, "%s %zu, near (%.4g, %.4g, %.4g)",
                 on_cells ? "cell" : "point",
                 site + (on_cells ? surface->first_cell : surface->first_point), at.x, at.y, at.z);
  SD_REQUIRE(report, property->tags,
             "The array \"%.100s\" holds %g at %s, but %s must be %s. Correct the array, or choose "
             "another.",
             property->array->name, value, place, name, find_fault(self, which, value));
  SD_REQUIRE(report, !isnan(value),
             "RegionValues gives no %s for the tag %g, which \"%.100s\" holds at %s. Add a row for "
             "it, or one with the tag *.",
             name, property->tags[site], property->array->name, place);
  SD_FAIL(report, SD_ERROR_INPUT,
          "RegionValues gives %g for the tag %g, which \"%.100s\" holds at %s, but %s must be %s. "
          "Correct that row.",
          value, property->tags[site], property->array->name, place, name,
          find_fault(self, which, value));
}

sd_status sd_properties_to_nodes(const sd_properties* properties, int which,
                                 const sd_dataset* dataset, const sd_cut_surface* cut,
                                 sd_arena* arena, sd_report* report, const double** on_nodes) {
  const sd_property* property = &properties->of[which];
  const sd_surface* surface = cut->surface;
  *on_nodes = NULL;
  if (!property->array)
    return SD_OK;
  const bool on_cells = property->array->on_cells;
  const size_t count = sd_dataset_tuple_count(dataset, property->array);
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, double, values, count);
  for (size_t site = 0; site < count; site++) {
    if (on_cells ? cut->is_tissue && !cut->is_tissue[site]
                 : surface->geometry->node_of_point(surface, site) < 0)
      continue;
    const double value = property->values[site];
    if (find_fault(properties, which, value))
      return refuse(properties, which, dataset, surface, site, report);
    values[site] = which < SD_MAX_PARAMETERS ? value : log(value);
  }
  SD_NEW(report, arena, double, field, surface->node_count);
  *on_nodes = field;
  if (on_cells)
    return surface->geometry->average_cells(surface, values, report, field);
  surface->geometry->gather(surface, 1, values, field);
  return SD_OK;
}
