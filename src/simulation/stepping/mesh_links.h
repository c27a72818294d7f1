/* The links of a mesh, laid out for vector loops.
 *
 * With one wave, a vector holds neighbouring nodes, and their links' ends are gathered one by one.
 * In a batch it holds one node in every copy, so each end is a single load. */
#pragma once

#include "geometry/mesh/cotan.h"
#include "simulation/stepping/stepper.h"

#include <stdint.h>

/* Copies in a batch. More would wait longer for the last run to end, and fill the cache sooner. */
enum { SD_MESH_BATCH = 8 };

typedef float sd_eight __attribute__((vector_size(32), aligned(4), may_alias));

/* The k-th links of the nodes in a block of SD_LANES values. A node with fewer links than the most
 * in its block is linked to itself. Two ends go to a word: the loop is bound by its loads. */
typedef struct sd_gathered_links {
  uint64_t pairs[SD_LANES / 2];
  float weights[SD_LANES];
} sd_gathered_links;

typedef struct sd_batched_links {
  uint64_t pair;
  float weights[2];
} sd_batched_links;

typedef struct sd_mesh_links {
  int* first; /* entry of each block */
  int reach;  /* the most blocks that a link spans */
  sd_gathered_links* gathered;
  sd_batched_links* batched; /* one of the two is NULL */
} sd_mesh_links;

/* The weights are over the masses. */
sd_status sd_mesh_links_create(const sd_stepper* stepper, const sd_cotan_laplacian* laplacian,
                               sd_arena* arena, sd_report* report, sd_mesh_links* links);

/* L u in the two halves of a block. */
SD_INLINE void sd_mesh_links_sum(const sd_mesh_links* self, bool is_batch, const float* u,
                                 ptrdiff_t block, sd_eight sum[2]) {
  const sd_eight* centre = (const sd_eight*)(u + block * SD_LANES);
  sum[0] = sum[1] = (sd_eight){0};
  for (ptrdiff_t k = self->first[block]; k < self->first[block + 1]; k++) {
    SD_UNROLL for (int half = 0; half < 2; half++) {
      if (is_batch) {
        const sd_batched_links* links = &self->batched[k];
        const sd_eight end = *(const sd_eight*)(u + (uint32_t)(links->pair >> 32 * half));
        sum[half] += links->weights[half] * (end - centre[half]);
      } else {
        const uint64_t* p = self->gathered[k].pairs + 4 * half;
        const sd_eight ends = {u[(uint32_t)p[0]], u[p[0] >> 32], u[(uint32_t)p[1]], u[p[1] >> 32],
                               u[(uint32_t)p[2]], u[p[2] >> 32], u[(uint32_t)p[3]], u[p[3] >> 32]};
        sum[half] += ((const sd_eight*)self->gathered[k].weights)[half] * (ends - centre[half]);
      }
    }
  }
}
