/* The rows of a grid that one process holds.
 *
 * It owns some, and keeps copies of SD_SLAB_HALO more on each side where the grid goes on. To most
 * code these rows are a grid with open ends. What that gets wrong stays within the halo, and an
 * exchange overwrites it. A grid that is not split is one slab without a halo. */
#pragma once

#include "base/partners.h"
#include "geometry/grid/grid.h"

typedef struct sd_slab {
  sd_partners partners;
  sd_grid whole;
  int offset;     /* the row of the whole that is row 0 here; negative round a seam */
  int first, end; /* of the rows here that are owned */
  int rows;       /* here */
} sd_slab;

static inline sd_slab sd_slab_unsplit(const sd_grid* grid) {
  return (sd_slab){{.count = 1}, *grid, 0, 0, grid->size[1], grid->size[1]};
}

static inline bool sd_slab_is_split(const sd_slab* slab) {
  return slab->partners.count > 1;
}

/* The row here of a row of the whole, or -1 if another process owns it. */
static inline int sd_slab_own_row(const sd_slab* slab, int whole_row) {
  const int row = whole_row - slab->offset;
  return row >= slab->first && row < slab->end ? row : -1;
}

/* Likewise for a node. */
static inline ptrdiff_t sd_slab_own_node(const sd_slab* slab, int i, int whole_row) {
  const int row = sd_slab_own_row(slab, whole_row);
  return row < 0 ? -1 : (ptrdiff_t)row * slab->whole.size[0] + i;
}

/* Where the owned rows of cells end. */
static inline int sd_slab_cell_end(const sd_slab* slab) {
  return sd_min(slab->end, sd_grid_cells(&slab->whole, 1) - slab->offset);
}

/* Brings the halo of a field up to date. */
static inline void sd_slab_exchange(const sd_slab* slab, void* field, size_t row_bytes) {
  if (!sd_slab_is_split(slab))
    return;
  char *first = (char*)field + slab->first * row_bytes, *end = (char*)field + slab->end * row_bytes;
  const size_t bytes = SD_SLAB_HALO * row_bytes;
  const bool low = slab->first > 0, high = slab->end < slab->rows;
  slab->partners.exchange(slab->partners.user, low ? first : NULL, low ? first - bytes : NULL,
                          high ? end - bytes : NULL, high ? end : NULL, bytes);
}
