#include "dataset/fibers.h"

static sd_status warn_of_lookalikes(const sd_dataset* dataset, const sd_selection* selection,
                                    const sd_surface* surface, sd_report* report) {
  for (int k = 0; k < SD_MOST_SUSPECTS && selection->suspects[k] >= 0; k++) {
    const sd_array* array = &dataset->arrays[selection->suspects[k]];
    const double* values = NULL;
    SD_CALL(sd_dataset_values(dataset, selection->suspects[k], report, &values));
    if (sd_fibers_resemble(surface, array->on_cells, values)) {
      sd_report_warning(report,
                        "The medium is isotropic, although the array \"%s\" looks like fibres: it "
                        "holds unit vectors along the surface. Choose it for Fibers if it is.",
                        array->name);
      break;
    }
  }
  return SD_OK;
}

/* Makes one array of scalars that are its components. */
static sd_status interleave(const sd_dataset* dataset, const int parts[3], sd_arena* arena,
                            sd_report* report, sd_array* array, const double** values) {
  const size_t count = sd_dataset_tuple_count(dataset, array);
  array->components = parts[2] < 0 ? 2 : 3;
  SD_NEW(report, arena, double, tuples, count * array->components);
  for (int c = 0; c < array->components; c++) {
    SD_CALL(sd_dataset_values(dataset, parts[c], report, values));
    for (size_t k = 0; k < count; k++)
      tuples[k * array->components + c] = (*values)[k];
  }
  *values = tuples;
  return SD_OK;
}

static sd_status read_fibers(const sd_dataset* dataset, const int parts[3],
                             const sd_surface* surface, sd_arena* arena, sd_report* report,
                             sd_medium* medium) {
  sd_array array = dataset->arrays[parts[0]];
  const double* values = NULL;
  SD_CALL(parts[1] < 0 ? sd_dataset_values(dataset, parts[0], report, &values)
                       : interleave(dataset, parts, arena, report, &array, &values));
  medium->fibers = values;
  medium->fibers_on_cells = array.on_cells;
  if (array.components == 3)
    return SD_OK;
  SD_NEW(report, arena, double, vectors, 3 * sd_dataset_tuple_count(dataset, &array));
  medium->fibers = vectors;
  return sd_fibers_decode(surface, &array, values,
                          medium->longitudinal_diffusivity / medium->transverse_diffusivity, report,
                          vectors);
}

sd_status sd_layers_read(const sd_dataset* dataset, const sd_selection* selection,
                         const sd_surface* surface, sd_arena* arena, sd_report* report,
                         sd_medium* medium, sd_wall* wall) {
  if (selection->second_fibers[0] >= 0) {
    sd_medium second = *medium;
    SD_CALL(read_fibers(dataset, selection->second_fibers, surface, arena, report, &second));
    wall->second_fibers = second.fibers;
    wall->second_fibers_on_cells = second.fibers_on_cells;
  }
  return selection->fibers[0] < 0
             ? warn_of_lookalikes(dataset, selection, surface, report)
             : read_fibers(dataset, selection->fibers, surface, arena, report, medium);
}
