/* From the cells of VTK's formats to triangles, and to the segments of lines. */
#include "geometry/cells.h"

#include "base/sized.h"
#include "dataset/curved_cells.h"
#include "spiraldrift_pipeline.h"

#include <stdlib.h>

enum { EMPTY = 0, POLY_LINE = 4, STRIP = 6, PIXEL = 8 };

/* The public part comes first, so that a pointer to it is one to the whole. */
typedef struct owner {
  sd_cut_cells result;
  sd_list corners, owners, segment_ends, segment_owners;
} owner;

/* -1 for a type that is not known. */
static int dimension_of(unsigned char type) {
  static const unsigned char types[4][24] = {
      {1, 2},
      {3, 4, 21, 35, 68, 75},
      {5, 6, 7, 8, 9, 22, 23, 28, 30, 34, 36, 69, 70, 76, 77},
      {10, 11, 12, 13, 14, 15, 16, 24, 25, 26, 27, 29,
       31, 32, 33, 37, 41, 42, 71, 72, 73, 78, 79, 80}};
  for (int dimension = 0; dimension < 4 && type != EMPTY; dimension++)
    if (memchr(types[dimension], type, sizeof *types))
      return dimension;
  return -1;
}

/* A pixel lists its corners row by row, and a quadratic polygon its corners before its edges. */
static int place_in_cell(int type, int count, int place_in_outline) {
  const int k = place_in_outline;
  if (type == PIXEL && count == 4 && k > 1)
    return 5 - k;
  return type == SD_CELL_QUADRATIC_POLYGON && count % 2 == 0 ? k / 2 + k % 2 * count / 2 : k;
}

static sd_status read_nodes(const sd_cells* cells, size_t cell, int number, sd_report* report,
                            sd_list* nodes) {
  const int64_t first = cells->offsets[cell], count = cells->offsets[cell + 1] - first;
  SD_REQUIRE(report, first >= 0 && count >= 0 && count <= SD_MAX_MESH_POINTS,
             "The offsets of cell %d are out of order. Correct the data.", number);
  nodes->count = 0;
  for (int k = 0; k < count; k++) {
    const int64_t point = cells->corners[first + place_in_cell(cells->types[cell], (int)count, k)];
    SD_REQUIRE(report, point >= 0 && (size_t)point < cells->point_count,
               "Cell %d names point %lld, which does not exist. Correct the data.", number,
               (long long)point);
    SD_CALL(sd_list_append(nodes, &(int){(int)point}, sizeof(int), report));
  }
  return SD_OK;
}

/* A curved line lists its two ends first. */
static sd_status add_line(owner* self, int type, const sd_list* nodes, int number,
                          sd_report* report) {
  for (size_t k = 0; k < (type == POLY_LINE ? nodes->count - 1 : 1); k++) {
    SD_CALL(
        sd_list_append(&self->segment_ends, (const int*)nodes->items + k, sizeof(int[2]), report));
    SD_CALL(sd_list_append(&self->segment_owners, &number, sizeof number, report));
  }
  return SD_OK;
}

/* Every other triangle of a strip is turned, so that all are wound alike. */
static sd_status add_polygon(owner* self, const double* points, int count, const int* nodes,
                             bool is_strip, int number, sd_report* report) {
  const size_t first = self->corners.count;
  for (int k = 0; k + 2 < count; k++) {
    const int of_strip[3] = {nodes[k + k % 2], nodes[k + 1 - k % 2], nodes[k + 2]};
    SD_CALL(sd_list_append(&self->corners, of_strip, sizeof of_strip, report));
    SD_CALL(sd_list_append(&self->owners, &number, sizeof number, report));
  }
  return is_strip || count < 3 ? SD_OK
                               : sd_cells_cut_polygon(points, count, nodes, report,
                                                      (int*)self->corners.items + 3 * first);
}

static sd_status add_face(owner* self, const double* points, int type, const sd_list* outline,
                          int number, sd_report* report) {
  const int *nodes = outline->items, count = (int)outline->count;
  SD_SCRATCH_LIST(facets);
  SD_CALL(sd_curved_face_cut(type, count, nodes, points, report, &facets));
  for (size_t index = 0; index < facets.count; index++) {
    sd_facet facet = ((const sd_facet*)facets.items)[index];
    for (int k = 0; k < facet.count; k++)
      facet.nodes[k] = nodes[facet.nodes[k]];
    SD_CALL(add_polygon(self, points, facet.count, facet.nodes, false, number, report));
  }
  return facets.count > 0 ? SD_OK
                          : add_polygon(self, points, count, nodes, type == STRIP, number, report);
}

static sd_status cut(const sd_cells* cells, sd_report* report, owner* self) {
  SD_SCRATCH_LIST(nodes);
  for (size_t cell = 0; cell < cells->count; cell++) {
    const int type = cells->types[cell], dimension = dimension_of(type);
    const int number = cells->numbers ? cells->numbers[cell] : (int)cell;
    if (type == EMPTY)
      continue;
    SD_REQUIRE(report, dimension >= 0,
               "Cell %d is of type %d, which is not known. Cut it into triangles first.", number,
               type);
    SD_REQUIRE(report, dimension < 3,
               "The input is a volume, not a surface. " SD_ONE_FACE_ADVICE
               " Extract Surface alone gives both faces, joined at the rim.");
    if (dimension > 0)
      SD_CALL(read_nodes(cells, cell, number, report, &nodes));
    if (dimension == 2)
      SD_CALL(add_face(self, cells->points, type, &nodes, number, report));
    else if (dimension == 1 && nodes.count > 1)
      SD_CALL(add_line(self, type, &nodes, number, report));
    else
      self->result.vertex_count++;
  }
  self->result = (sd_cut_cells){self->owners.count,        self->segment_owners.count,
                                self->result.vertex_count, self->corners.items,
                                self->owners.items,        self->segment_ends.items,
                                self->segment_owners.items};
  return SD_OK;
}

sd_status sd_cells_cut(const sd_cells* cells, sd_report* report, sd_cut_cells** result) {
  SD_REQUIRE_POINTERS(report, result);
  *result = NULL;
  SD_SIZED(report, sd_cells, numbers, all, cells);
  SD_REQUIRE_POINTERS(report, all.count == 0 || (all.points && all.types && all.offsets));
  SD_REQUIRE_POINTERS(report, all.count == 0 || all.offsets[all.count] == 0 || all.corners);
  SD_CHECK(report, all.point_count <= SD_MAX_MESH_POINTS, SD_ERROR_LIMIT,
           "The mesh has %zu points, above the limit of %d. Coarsen it with Decimate.",
           all.point_count, SD_MAX_MESH_POINTS);
  owner* self = calloc(1, sizeof *self);
  SD_CHECK_MEMORY(report, self, (double)sizeof *self);
  const sd_status status = cut(&all, report, self);
  if (status == SD_OK)
    *result = &self->result;
  else
    sd_cut_cells_destroy(&self->result);
  return status;
}

void sd_cut_cells_destroy(sd_cut_cells* cells) {
  owner* self = (owner*)cells;
  if (!self)
    return;
  sd_list_release(&self->corners);
  sd_list_release(&self->owners);
  sd_list_release(&self->segment_ends);
  sd_list_release(&self->segment_owners);
  free(self);
}

sd_status sd_cells_count(const sd_cells* cells, sd_report* report, size_t* triangle_count,
                         size_t* line_count) {
  SD_REQUIRE_POINTERS(report, triangle_count && line_count);
  sd_cut_cells* result = NULL;
  SD_CALL(sd_cells_cut(cells, report, &result));
  *triangle_count = result->triangle_count;
  *line_count = 0;
  for (size_t cell = 0; cell < cells->count; cell++)
    *line_count += cells->types[cell] != EMPTY && dimension_of(cells->types[cell]) < 2;
  sd_cut_cells_destroy(result);
  return SD_OK;
}

sd_status sd_cells_triangulate(const sd_cells* cells, sd_report* report, int* corners,
                               int* owners) {
  sd_cut_cells* result = NULL;
  SD_CALL(sd_cells_cut(cells, report, &result));
  const size_t count = result->triangle_count;
  if (count > 0 && corners && owners) {
    memcpy(corners, result->corners, 3 * count * sizeof *corners);
    memcpy(owners, result->owners, count * sizeof *owners);
  }
  sd_cut_cells_destroy(result);
  SD_REQUIRE_POINTERS(report, count == 0 || (corners && owners));
  return SD_OK;
}
