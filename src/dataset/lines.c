#include "dataset/lines.h"

sd_status sd_lines_select(const sd_dataset* dataset, const sd_scar* scar, sd_arena* arena,
                          sd_report* report, sd_wall* wall) {
  const size_t count = dataset->triangle_count > 0 ? dataset->segment_count : 0;
  SD_REQUIRE_POINTERS(report, count == 0 || (dataset->segment_ends && dataset->segment_owners));
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, bool, is_corner, count > 0 ? dataset->point_count : 0);
  for (size_t k = 0; count > 0 && k < 3 * dataset->triangle_count; k++)
    is_corner[dataset->corners[k]] = true;
  SD_NEW(report, arena, int, kept, 2 * count);
  wall->lines = kept;
  size_t left_out = dataset->line_count, last_left_out = dataset->cell_count;
  for (size_t k = 0; k < count; k++) {
    const int* ends = dataset->segment_ends + 2 * k;
    const size_t cell = dataset->segment_owners[k];
    SD_REQUIRE(report,
               (size_t)ends[0] < dataset->point_count && (size_t)ends[1] < dataset->point_count &&
                   cell < dataset->cell_count,
               "Cell %zu is a line with a point that does not exist. Correct the data.", cell);
    if (!is_corner[ends[0]] || !is_corner[ends[1]]) {
      left_out += cell != last_left_out;
      last_left_out = cell;
    } else if (!sd_scar_covers(scar, true, cell) && !(dataset->blanked && dataset->blanked[cell])) {
      *kept++ = ends[0];
      *kept++ = ends[1];
      wall->line_count++;
    }
  }
  if (left_out > 0)
    sd_report_warning(report,
                      "%zu line or vertex cell(s) were left out: a line conducts only if both its "
                      "ends lie on the surface.",
                      left_out);
  return SD_OK;
}
