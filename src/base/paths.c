#include "base/paths.h"

#include <stdlib.h>

sd_status sd_paths_create(sd_list* points, sd_report* report, sd_paths** paths) {
  *paths = calloc(1, sizeof **paths);
  SD_CHECK_MEMORY(report, *paths, (double)sizeof **paths);
  (*paths)->points = *points;
  *points = (sd_list){NULL, 0, 0};
  return SD_OK;
}

sd_status sd_paths_create_both(sd_list* first_points, sd_list* second_points, sd_report* report,
                               sd_paths** first, sd_paths** second) {
  SD_CALL(sd_paths_create(first_points, report, first));
  const sd_status status = sd_paths_create(second_points, report, second);
  if (status != SD_OK) {
    sd_paths_destroy(*first);
    *first = NULL;
  }
  return status;
}

size_t sd_paths_point_count(const sd_paths* paths) {
  return paths->points.count;
}

const sd_path_point* sd_paths_points(const sd_paths* paths) {
  return paths->points.items;
}

void sd_paths_destroy(sd_paths* paths) {
  if (paths)
    sd_list_release(&paths->points);
  free(paths);
}
