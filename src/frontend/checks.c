/* Checks that every host makes before an execution. */
#include "base/file_system.h"
#include "spiraldrift_algorithms.h"

#include <string.h>

const char* sd_fibers_find_beside(const char* path) {
  static const char* const suffixes[] = {".lon", ".lon.gz", ".blon", ".blon.gz", ".LON", ".BLON"};
  const char* dot = path ? strrchr(sd_path_name(path), '.') : NULL;
  for (size_t k = 0; dot && k < sizeof suffixes / sizeof *suffixes; k++) {
    char other[4096];
    if (snprintf(other, sizeof other, "%.*s%s", (int)(dot - path), path, suffixes[k]) <
            (int)sizeof other &&
        sd_file_measure(other, NULL))
      return suffixes[k];
  }
  return NULL;
}

sd_status sd_grid_find_sides(const int dimensions[3], sd_report* report, int sides[2]) {
  SD_REQUIRE_POINTERS(report, dimensions && sides);
  const int* d = dimensions;
  const int count = (d[0] != 1) + (d[1] != 1) + (d[2] != 1);
  SD_REQUIRE(report, count < 3,
             "The input is a volume of %d x %d x %d points, not a surface. If its pages are frames "
             "in time, add Image Movie. Else pick one layer with Extract "
             "Subset. Extract Surface would give both faces of a wall, joined at the rim.",
             d[0], d[1], d[2]);
  SD_REQUIRE(report, count == 2,
             "The input is a line of %d x %d x %d points, not a surface. Use a grid that extends "
             "in two directions.",
             d[0], d[1], d[2]);
  sides[0] = d[0] != 1 ? d[0] : d[1];
  sides[1] = d[2] != 1 ? d[2] : d[1];
  return SD_OK;
}

sd_status sd_dataset_require_room(double own_points, double all_points, bool is_grid,
                                  sd_report* report) {
  const int limit = is_grid ? SD_MAX_POINTS : SD_MAX_MESH_POINTS;
  /* Pieces overlap a little, so the surface itself has the last word. */
  SD_CHECK(report, all_points <= (own_points < all_points ? 1.5 : 1) * limit, SD_ERROR_LIMIT,
           "The input has more than the limit of %d points. Use a coarser surface.", limit);
  return sd_memory_require(
      own_points * (is_grid ? SD_BYTES_PER_GRID_POINT : SD_BYTES_PER_MESH_POINT), report);
}
