/* Crossings on a grid, placed by quintics. */
#include "geometry/crossings.h"
#include "base/simd.h"
#include "geometry/grid/metric.h"

enum { WIDTH = 6, BLOWN_UP = 2, CANDIDATE = 1 };

/* Newton's method, in cells: how far it may stray from the linear estimate, and when it is done. */
static const double farthest_refinement = 1.5, refined = 1e-4;
enum { MOST_REFINEMENTS = 8 };

typedef struct search {
  const sd_grid* grid;
  const sd_field_pair* fields;
} search;

SD_INLINE const float* row_of(const search* self, int which, int j) {
  return self->fields->values[which] + sd_grid_wrap(self->grid, 1, j) * self->fields->stride;
}

/* Whether any cell between two rows is crossed by both level lines. Nearly every row fails, so this
 * loop is all that a search costs. */
SD_INLINE void screen_row(const search* self, int j, int* flags) {
  const float *u = row_of(self, 0, j), *v = row_of(self, 1, j);
  const float* next_u = row_of(self, 0, j + 1);
  const float* next_v = row_of(self, 1, j + 1);
  const float a = self->fields->level[0], b = self->fields->level[1];
  const int cells = self->grid->size[0] - 1;
  int found = 0;
  for (ptrdiff_t i = 0; i < cells; i++) {
    const int us = (u[i] > a) + (u[i + 1] > a) + (next_u[i] > a) + (next_u[i + 1] > a);
    const int vs = (v[i] > b) + (v[i + 1] > b) + (next_v[i] > b) + (next_v[i + 1] > b);
    found |= ((us & 3) * (vs & 3) != 0) * CANDIDATE | !(fabsf(u[i]) < SD_BLOWN_UP) * BLOWN_UP;
  }
  *flags = found;
}
SD_VECTORISE(screen_row, (const search* self, int j, int* flags), (self, j, flags));

static void read_node(const search* self, int i, int j, double value[2]) {
  const int column = sd_grid_wrap(self->grid, 0, i);
  for (int k = 0; k < 2; k++)
    value[k] = row_of(self, k, j)[column] - self->fields->level[k];
}

/* Value and gradient of both variables, from quintics. */
static void interpolate(const search* self, const double at[2], double value[2],
                        double gradient[2][2]) {
  const sd_stencil a = sd_grid_stencil(self->grid, 0, at[0], WIDTH);
  const sd_stencil b = sd_grid_stencil(self->grid, 1, at[1], WIDTH);
  value[0] = value[1] = gradient[0][0] = gradient[0][1] = gradient[1][0] = gradient[1][1] = 0;
  for (int n = 0; n < b.width; n++) {
    for (int m = 0; m < a.width; m++) {
      double node[2];
      read_node(self, a.index[m], b.index[n], node);
      for (int k = 0; k < 2; k++) {
        value[k] += a.value[m] * b.value[n] * node[k];
        gradient[k][0] += a.slope[m] * b.value[n] * node[k];
        gradient[k][1] += a.value[m] * b.slope[n] * node[k];
      }
    }
  }
}

/* Newton's method from the linear estimate, which is kept if the iteration strays. */
static void refine(const search* self, sd_crossing* crossing) {
  const sd_grid* grid = self->grid;
  double at[2] = {crossing->place.at[0], crossing->place.at[1]}, value[2], g[2][2];
  for (int iteration = 0; iteration < MOST_REFINEMENTS; iteration++) {
    interpolate(self, at, value, g);
    const double determinant = g[0][0] * g[1][1] - g[0][1] * g[1][0];
    const double step[2] = {(g[0][1] * value[1] - g[1][1] * value[0]) / determinant,
                            (g[1][0] * value[0] - g[0][0] * value[1]) / determinant};
    at[0] += step[0];
    at[1] += step[1];
    if (!(hypot(at[0] - crossing->place.at[0], at[1] - crossing->place.at[1]) <
          farthest_refinement))
      break;
    if (hypot(step[0], step[1]) < refined) {
      for (int axis = 0; axis < 2; axis++)
        crossing->place.at[axis] = sd_grid_confine(grid, axis, at[axis]);
      crossing->gradient = (sd_vector){g[0][0], g[0][1], 0};
      return;
    }
  }
  interpolate(self, crossing->place.at, value, g);
  crossing->gradient = (sd_vector){g[0][0], g[0][1], 0};
}

static sd_status search_cell(const search* self, int i, int j, sd_report* report,
                             sd_list* crossings) {
  static const int triangles[2][3][2] = {{{0, 0}, {1, 0}, {1, 1}}, {{0, 0}, {1, 1}, {0, 1}}};
  for (int t = 0; t < 2; t++) {
    double corner[3][2];
    for (int k = 0; k < 3; k++)
      read_node(self, i + triangles[t][k][0], j + triangles[t][k][1], corner[k]);
    double weights[3];
    sd_crossing crossing = {.place.at = {i, j},
                            .chirality = sd_crossing_in_triangle(corner, weights)};
    if (crossing.chirality == 0)
      continue;
    for (int k = 0; k < 3; k++)
      for (int axis = 0; axis < 2; axis++)
        crossing.place.at[axis] += triangles[t][k][axis] * weights[k];
    refine(self, &crossing);
    SD_CALL(sd_list_append(crossings, &crossing, sizeof crossing, report));
  }
  return SD_OK;
}

/* Gives every process the crossings of all, in the order in which one would find them. */
static sd_status all_gather(const sd_partners* partners, sd_report* report, sd_list* crossings) {
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, double, counts, partners->count);
  counts[partners->rank] = (double)crossings->count;
  sd_partners_reduce(partners, SD_REDUCE_SUM, counts, partners->count);
  size_t before = 0, total = 0;
  for (int rank = 0; rank < partners->count; rank++) {
    before += rank < partners->rank ? (size_t)counts[rank] : 0;
    total += (size_t)counts[rank];
  }
  SD_NEW(report, &scratch, sd_crossing, all, total);
  for (size_t k = 0; k < crossings->count; k++)
    all[before + k] = ((const sd_crossing*)crossings->items)[k];
  sd_partners_merge(partners, all, total * sizeof *all);
  crossings->count = 0;
  for (size_t k = 0; k < total; k++)
    SD_CALL(sd_list_append(crossings, &all[k], sizeof *all, report));
  return SD_OK;
}

sd_crossing sd_grid_cross_boundary(const sd_surface* surface, SD_UNUSED const sd_field_pair* fields,
                                   int from, int to, double share, double rise) {
  const sd_grid* grid = &sd_as_grid(surface)->slab.whole;
  const int row = grid->size[0], ends[2][2] = {{from % row, from / row}, {to % row, to / row}};
  sd_crossing crossing = {0};
  double step[2];
  for (int axis = 0; axis < 2; axis++) {
    step[axis] = sd_grid_offset(grid, axis, ends[1][axis] - ends[0][axis]);
    crossing.place.at[axis] = ends[0][axis] + share * step[axis];
  }
  crossing.gradient = (sd_vector){step[0] * rise, step[1] * rise, 0};
  return crossing;
}

sd_status sd_grid_find_crossings(const sd_surface* surface, const sd_field_pair* fields,
                                 sd_report* report, sd_list* crossings) {
  const sd_grid* grid = &sd_as_grid(surface)->grid;
  const sd_slab* slab = &sd_as_grid(surface)->slab;
  const search self = {grid, fields};
  const sd_instructions instructions = sd_instructions_detect();
  for (int j = slab->first; j < sd_slab_cell_end(slab); j++) {
    int flags = 0;
    screen_row_variants[instructions](&self, j, &flags);
    if (flags & BLOWN_UP)
      return SD_ERROR_NUMERIC;
    const float *u = row_of(&self, 0, j), *next = row_of(&self, 0, j + 1);
    const float a = fields->level[0];
    if (flags)
      for (int i = 0; i < grid->size[0] - 1; i++)
        if (((u[i] > a) + (u[i + 1] > a) + (next[i] > a) + (next[i + 1] > a)) % 4)
          SD_CALL(search_cell(&self, i, j, report, crossings));
    if (grid->closed[0])
      SD_CALL(search_cell(&self, grid->size[0] - 1, j, report, crossings));
  }
  for (size_t k = 0; k < crossings->count; k++)
    ((sd_crossing*)crossings->items)[k].place.at[1] += slab->offset;
  return sd_slab_is_split(slab) ? all_gather(&slab->partners, report, crossings) : SD_OK;
}
