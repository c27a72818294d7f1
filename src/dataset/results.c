#include "dataset/results.h"

#include <string.h>

sd_status sd_results_create(size_t point_count, int count, const sd_result* shapes,
                            sd_report* report, sd_results** results) {
  static const size_t sizes[] = {
      [SD_FLOAT64] = sizeof(double), [SD_FLOAT32] = sizeof(float), [SD_UINT8] = 1};
  SD_SCRATCH(arena);
  SD_NEW(report, &arena, sd_results, self, 1);
  for (int k = 0; k < count; k++) {
    SD_NEW(report, &arena, char, values, point_count* shapes[k].components* sizes[shapes[k].type]);
    SD_NEW(report, &arena, char, name, strlen(shapes[k].name) + 1);
    self->of[k] = shapes[k];
    self->of[k].name = memcpy(name, shapes[k].name, strlen(shapes[k].name));
    self->of[k].values = values;
  }
  self->count = count;
  self->arena = sd_arena_take(&arena);
  *results = self;
  return SD_OK;
}

int sd_results_count(const sd_results* results) {
  return results->count;
}

const sd_result* sd_results_get(const sd_results* results, int index) {
  return index >= 0 && index < results->count ? &results->of[index] : NULL;
}

const sd_result* sd_results_find(const sd_results* results, const char* name) {
  if (name)
    for (int k = 0; k < results->count; k++)
      if (strcmp(results->of[k].name, name) == 0)
        return &results->of[k];
  return NULL;
}

void sd_results_destroy(sd_results* results) {
  if (results)
    sd_arena_release(&results->arena);
}
