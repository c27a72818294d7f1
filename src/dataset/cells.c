/* From the cells of VTK's formats to triangles. */
#include "geometry/cells.h"

#include "base/arena.h"
#include "base/sized.h"
#include "spiraldrift_pipeline.h"

enum { EMPTY = 0, TRIANGLE = 5, STRIP = 6, PIXEL = 8, TETRAHEDRON = 10, LAST_LINEAR = 16 };

static int number_of(const sd_cells* cells, size_t cell) {
  return cells->numbers ? cells->numbers[cell] : (int)cell;
}

static int64_t corner_count(const sd_cells* cells, size_t cell) {
  return cells->types[cell] < TRIANGLE ? 0 : cells->offsets[cell + 1] - cells->offsets[cell];
}

static sd_status require_cell(const sd_cells* cells, size_t cell, sd_report* report) {
  SD_REQUIRE(report, cells->types[cell] <= LAST_LINEAR,
             "Cell %d is of type %d, which is not linear. Cut it into triangles first.",
             number_of(cells, cell), cells->types[cell]);
  SD_REQUIRE(report, cells->types[cell] < TETRAHEDRON,
             "The input is a volume, not a surface. " SD_ONE_FACE_ADVICE
             " Extract Surface alone gives both faces, joined at the rim.");
  const int64_t count = corner_count(cells, cell);
  SD_REQUIRE(report, cells->offsets[cell] >= 0 && count >= 0 && count <= SD_MAX_MESH_POINTS,
             "The offsets of cell %d are out of order. Correct the data.", number_of(cells, cell));
  for (int64_t k = 0; k < count; k++) {
    const int64_t point = cells->corners[cells->offsets[cell] + k];
    SD_REQUIRE(report, point >= 0 && (size_t)point < cells->point_count,
               "Cell %d names point %lld, which does not exist. Correct the data.",
               number_of(cells, cell), (long long)point);
  }
  return SD_OK;
}

sd_status sd_cells_count(const sd_cells* cells, sd_report* report, size_t* triangle_count,
                         size_t* line_count) {
  SD_SIZED(report, sd_cells, numbers, all, cells);
  SD_REQUIRE_POINTERS(report, triangle_count && line_count);
  SD_REQUIRE_POINTERS(report, all.count == 0 || (all.points && all.types && all.offsets));
  SD_REQUIRE_POINTERS(report, all.count == 0 || all.offsets[all.count] == 0 || all.corners);
  SD_CHECK(report, all.point_count <= SD_MAX_MESH_POINTS, SD_ERROR_LIMIT,
           "The mesh has %zu points, above the limit of %d. Coarsen it with Decimate.",
           all.point_count, SD_MAX_MESH_POINTS);
  *triangle_count = *line_count = 0;
  for (size_t cell = 0; cell < all.count; cell++) {
    SD_CALL(require_cell(&all, cell, report));
    *line_count += all.types[cell] != EMPTY && all.types[cell] < TRIANGLE;
    *triangle_count += corner_count(&all, cell) > 2 ? corner_count(&all, cell) - 2 : 0;
  }
  return SD_OK;
}

/* Every other triangle is turned, so that all are wound alike. */
static void cut_strip(int count, const int* strip, int* corners) {
  for (int k = 0; k + 2 < count; k++) {
    *corners++ = strip[k + k % 2];
    *corners++ = strip[k + 1 - k % 2];
    *corners++ = strip[k + 2];
  }
}

sd_status sd_cells_triangulate(const sd_cells* cells, sd_report* report, int* corners,
                               int* owners) {
  size_t triangle_count = 0, line_count = 0;
  SD_CALL(sd_cells_count(cells, report, &triangle_count, &line_count));
  if (triangle_count == 0)
    return SD_OK;
  SD_REQUIRE_POINTERS(report, corners && owners);
  SD_SIZED(report, sd_cells, numbers, all, cells);
  int64_t longest = 0;
  for (size_t cell = 0; cell < all.count; cell++)
    longest = corner_count(&all, cell) > longest ? corner_count(&all, cell) : longest;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, int, outline, longest);
  for (size_t cell = 0; cell < all.count; cell++) {
    const int count = (int)corner_count(&all, cell);
    if (count < 3)
      continue;
    /* A pixel lists its corners row by row. */
    const bool is_pixel = all.types[cell] == PIXEL && count == 4;
    for (int k = 0; k < count; k++)
      outline[k] = (int)all.corners[all.offsets[cell] + (is_pixel && k > 1 ? 5 - k : k)];
    if (all.types[cell] == STRIP)
      cut_strip(count, outline, corners);
    else
      SD_CALL(sd_cells_cut_polygon(all.points, count, outline, report, corners));
    for (int k = 2; k < count; k++, corners += 3)
      *owners++ = number_of(&all, cell);
  }
  return SD_OK;
}
