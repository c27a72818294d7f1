/* The nine-point Laplacian along a row of floats, for vector loops. */
#pragma once

#include "base/simd.h"

/* The weights of SD_LANES nodes lie together, so that a row of them is one stream. */
typedef struct sd_weight_block {
  float of[8][SD_LANES];
} sd_weight_block;

/* One variable around a row. The rows have a ghost column at each end. */
typedef struct sd_neighbourhood {
  const sd_weight_block* weights;
  const float *below, *row, *above;
} sd_neighbourhood;

/* At column block * SD_LANES + lane. Differences keep a uniform state exact. */
SD_INLINE float sd_nine_point_apply(const sd_neighbourhood* n, ptrdiff_t block, ptrdiff_t lane) {
  const sd_weight_block* w = n->weights + block;
  const ptrdiff_t i = block * SD_LANES + lane;
  const float u = n->row[i];
  const float upper = w->of[0][lane] * (n->row[i + 1] - u) +
                      w->of[1][lane] * (n->above[i + 1] - u) + w->of[2][lane] * (n->above[i] - u) +
                      w->of[3][lane] * (n->above[i - 1] - u);
  const float lower = w->of[4][lane] * (n->row[i - 1] - u) +
                      w->of[5][lane] * (n->below[i - 1] - u) + w->of[6][lane] * (n->below[i] - u) +
                      w->of[7][lane] * (n->below[i + 1] - u);
  return upper + lower;
}
