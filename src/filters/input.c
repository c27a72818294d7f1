#include "filters/input.h"

#include <limits.h>
#include <string.h>

sd_status sd_input_open(sd_execution* execution, int port, sd_placement placement,
                        sd_dataset* dataset) {
  *dataset = (sd_dataset){.size = sizeof *dataset};
  SD_HOST(execution, open, port, placement, dataset);
  SD_HOST(execution, list, port, &dataset->array_count, &dataset->arrays);
  return SD_OK;
}

void sd_input_close(sd_execution* execution) {
  if (execution->host.close)
    execution->host.close(execution->host.user);
}

sd_status sd_input_find(sd_execution* execution, int port, const char* name, bool on_cells,
                        const sd_array** array) {
  int count = 0;
  const sd_array* arrays = NULL;
  *array = NULL;
  SD_HOST(execution, list, port, &count, &arrays);
  for (int k = 0; k < count && !*array; k++)
    if (arrays[k].on_cells == on_cells && strcmp(arrays[k].name, name) == 0)
      *array = &arrays[k];
  return SD_OK;
}

sd_status sd_input_read(sd_execution* execution, int port, const sd_array* wanted, size_t count,
                        sd_arena* arena, double** values) {
  const sd_array* array = NULL;
  *values = NULL;
  SD_CALL(sd_input_find(execution, port, wanted->name, wanted->on_cells, &array));
  if (!array)
    return SD_OK;
  SD_REQUIRE(execution->report, array->components == wanted->components,
             "The array \"%.100s\" has %d component(s), but needs %d. Choose another array, or "
             "build one with the Calculator.",
             array->name, array->components, wanted->components);
  SD_ALLOCATE(execution->report, arena, *values, count * array->components);
  SD_HOST(execution, read, port, wanted, *values);
  return SD_OK;
}

sd_status sd_input_read_flags(sd_execution* execution, const char* name, bool on_cells,
                              size_t count, sd_arena* arena, unsigned char** flags) {
  SD_SCRATCH(scratch);
  double* values = NULL;
  *flags = NULL;
  SD_CALL(sd_input_read(execution, 0, &(sd_array){name, 1, on_cells}, count, &scratch, &values));
  if (!values)
    return SD_OK;
  SD_ALLOCATE(execution->report, arena, *flags, count);
  for (size_t k = 0; k < count; k++)
    (*flags)[k] = (unsigned char)(values[k] > 0 && values[k] < UCHAR_MAX ? values[k] : 0);
  return SD_OK;
}

sd_status sd_input_leave_out_scar(sd_execution* execution, sd_arena* arena, sd_dataset* dataset) {
  for (int on_cells = 0; on_cells < 2; on_cells++) {
    const size_t count = on_cells ? dataset->cell_count : dataset->point_count;
    const unsigned char** blanked = on_cells ? &dataset->blanked : &dataset->blanked_points;
    unsigned char* scar = NULL;
    SD_CALL(sd_input_read_flags(execution, SD_SCAR_ARRAY, on_cells, count, arena, &scar));
    for (size_t k = 0; scar && *blanked && k < count; k++)
      scar[k] |= (*blanked)[k];
    *blanked = scar ? scar : *blanked;
  }
  SD_HOST(execution, list, 0, &dataset->array_count, &dataset->arrays);
  return SD_OK;
}

sd_status sd_input_open_medium(sd_execution* execution, const sd_settings* settings,
                               sd_placement placement, sd_arena* arena, sd_dataset* dataset) {
  sd_report* report = execution->report;
  SD_CALL(sd_input_open(execution, 0, placement, dataset));
  SD_NEW(report, arena, bool, wanted, dataset->array_count);
  SD_NEW(report, arena, const double*, all, dataset->array_count);
  SD_CALL(sd_dataset_select(dataset, settings, report, wanted));
  for (int k = 0; k < dataset->array_count; k++) {
    const sd_array* array = &dataset->arrays[k];
    if (!wanted[k])
      continue;
    SD_NEW(report, arena, double, values,
           array->components*(array->on_cells ? dataset->cell_count : dataset->point_count));
    SD_HOST(execution, read, 0, array, values);
    all[k] = values;
  }
  dataset->values = all;
  return SD_OK;
}

sd_status sd_input_create_tissue(sd_execution* execution, sd_opener* open,
                                 const sd_settings* settings, sd_placement placement,
                                 sd_arena* arena, sd_dataset* dataset, sd_tissue** tissue) {
  sd_kinetics_cache* cache = execution->algorithm->cache;
  SD_CALL(open(execution, settings, placement, arena, dataset));
  const sd_status status = sd_tissue_create(dataset, settings, cache, execution->report, tissue);
  if (status != SD_ERROR_IRREGULAR)
    return status;
  sd_arena_release(arena);
  SD_CALL(open(execution, settings, SD_ON_FIRST, arena, dataset));
  return sd_tissue_create(dataset, settings, cache, execution->report, tissue);
}
