#include "dataset/surface.h"

#include "base/sized.h"
#include "geometry/cells.h"
#include "geometry/geometry.h"

static bool has_any(const unsigned char* flags, size_t count) {
  for (size_t k = 0; flags && k < count; k++)
    if (flags[k])
      return true;
  return false;
}

static bool has_holes(const sd_dataset* dataset, const sd_scar* scar) {
  return scar->marks[0] || scar->marks[1] || has_any(dataset->blanked, dataset->cell_count) ||
         has_any(dataset->blanked_points, dataset->point_count);
}

/* A triangle that names no point or cell is kept, for the mesh to refuse. */
static bool is_left_out(const sd_dataset* dataset, const sd_scar* scar, const int* corners,
                        size_t cell) {
  for (int k = 0; k < 3; k++)
    if ((size_t)corners[k] < dataset->point_count &&
        (sd_scar_covers(scar, false, corners[k]) ||
         (dataset->blanked_points && dataset->blanked_points[corners[k]])))
      return true;
  return cell < dataset->cell_count &&
         ((dataset->blanked && dataset->blanked[cell]) || sd_scar_covers(scar, true, cell));
}

static sd_status keep_mesh(const sd_triangles* triangles, sd_arena* arena, sd_report* report,
                           sd_cut_surface* cut) {
  SD_ALLOCATE(report, arena, cut->is_tissue, triangles->cell_count);
  SD_CALL(sd_surface_create_mesh(triangles, report, &cut->surface));
  for (size_t k = 0; k < triangles->triangle_count; k++)
    cut->is_tissue[triangles->cells ? (size_t)triangles->cells[k] : k] = true;
  return SD_OK;
}

/* `triangles` has all but what the data set gives. */
static sd_status create_mesh(const sd_dataset* dataset, sd_scar* scar, sd_triangles triangles,
                             sd_arena* arena, sd_report* report, sd_cut_surface* cut) {
  triangles.point_count = dataset->point_count;
  triangles.cell_count = dataset->cell_count;
  triangles.points = dataset->points;
  triangles.precision = dataset->precision;
  const size_t count = triangles.triangle_count;
  if (count == 0 || !has_holes(dataset, scar))
    return keep_mesh(&triangles, arena, report, cut);
  SD_REQUIRE_POINTERS(report, triangles.corners);
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, int, corners, 3 * count);
  SD_NEW(report, &scratch, int, cells, count);
  size_t kept = 0;
  for (size_t k = 0; k < count; k++) {
    cells[kept] = triangles.cells ? triangles.cells[k] : (int)k;
    memcpy(corners + 3 * kept, triangles.corners + 3 * k, 3 * sizeof *corners);
    kept += !is_left_out(dataset, scar, corners + 3 * kept, cells[kept]);
  }
  sd_scar_survey(scar, 1 - (double)kept / (double)count);
  SD_REQUIRE(report, kept > 0, "Every cell is blanked or scar. %s",
             *scar->excess ? scar->excess : "Give a surface with some tissue.");
  triangles.triangle_count = kept;
  triangles.corners = corners;
  triangles.cells = cells;
  triangles.expects_gaps = true;
  return keep_mesh(&triangles, arena, report, cut);
}

static sd_status create_mesh_of_grid(const sd_dataset* dataset, sd_scar* scar, const char* cause,
                                     sd_arena* arena, sd_report* report, sd_cut_surface* cut) {
  const size_t count = dataset->cell_count;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, int, corners, 6 * count);
  SD_NEW(report, &scratch, int, cells, 2 * count);
  sd_cells_cut_grid(dataset->grid_size[0], count, dataset->points, corners, cells);
  const sd_triangles triangles = {
      .triangle_count = 2 * count, .corners = corners, .cells = cells, .expects_seams = true};
  SD_CALL(create_mesh(dataset, scar, triangles, arena, report, cut));
  if (!*scar->excess)
    sd_report_warning(report,
                      "The grid has %s, so it is computed as a mesh of triangles, to second order "
                      "and not sixth. Check the result on finer cells.",
                      cause);
  return SD_OK;
}

static sd_status create_from_grid(const sd_dataset* dataset, sd_scar* scar, sd_arena* arena,
                                  sd_report* report, sd_cut_surface* cut) {
  const sd_partners* partners = dataset->partners ? dataset->partners : &(sd_partners){.count = 1};
  const int* size = dataset->grid_size;
  SD_CALL(sd_partners_require(partners, report));
  int rows[2];
  sd_slab_rows(size[1], partners->rank, partners->count, rows);
  SD_REQUIRE(report,
             size[0] > 0 && size[1] > 0 &&
                 dataset->point_count == (size_t)size[0] * (rows[1] - rows[0] + 1) &&
                 dataset->cell_count == (size_t)(size[0] - 1) * (rows[1] - rows[0]),
             "%zu points and %zu cells do not match a grid of %d x %d points. Correct the counts.",
             dataset->point_count, dataset->cell_count, size[0], size[1]);
  if (sd_partners_max(partners, has_holes(dataset, scar)) > 0) {
    SD_CHECK(report, partners->count == 1, SD_ERROR_IRREGULAR,
             "A grid with holes cannot be split. Give one process all of it.");
    return create_mesh_of_grid(dataset, scar, "scar or blanked cells", arena, report, cut);
  }
  const sd_status status = sd_surface_create_slab(partners, size, dataset->points,
                                                  dataset->precision, report, &cut->surface);
  if (status == SD_ERROR_IRREGULAR && partners->count == 1)
    return create_mesh_of_grid(dataset, scar, "a pole or a fold", arena, report, cut);
  return status;
}

sd_status sd_surface_create_without(const sd_dataset* dataset, sd_scar* scar, sd_arena* arena,
                                    sd_report* report, sd_cut_surface* cut) {
  SD_REQUIRE_POINTERS(report, dataset->points);
  if (dataset->grid_size[0] != 0)
    return create_from_grid(dataset, scar, arena, report, cut);
  SD_REQUIRE(report,
             dataset->owners || dataset->cell_count == dataset->triangle_count ||
                 dataset->triangle_count == 0,
             "The mesh has %zu cells and %zu triangles. Give the cell of each triangle.",
             dataset->cell_count, dataset->triangle_count);
  const sd_triangles triangles = {.triangle_count = dataset->triangle_count,
                                  .corners = dataset->corners,
                                  .cells = dataset->owners,
                                  .blocks = dataset->blocks,
                                  .expects_gaps = dataset->expects_gaps};
  return create_mesh(dataset, scar, triangles, arena, report, cut);
}

sd_status sd_surface_create(const sd_dataset* dataset, sd_report* report, sd_surface** surface) {
  SD_REQUIRE_POINTERS(report, surface);
  *surface = NULL;
  SD_SIZED(report, sd_dataset, values, data, dataset);
  if (data.is_idle)
    return SD_OK;
  SD_SCRATCH(scratch);
  sd_cut_surface cut = {0};
  SD_CALL(sd_surface_create_without(&data, &(sd_scar){0}, &scratch, report, &cut));
  *surface = cut.surface;
  return SD_OK;
}
