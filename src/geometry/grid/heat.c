/* The nine-point Laplacian, for heat flows. */
#include "base/simd.h"
#include "geometry/grid/metric.h"

typedef struct weighted_grid {
  const sd_grid_surface* surface;
  double* weights; /* for each row, all of one neighbour's and then the next's */
  sd_instructions instructions;
} weighted_grid;

typedef struct heat_row {
  const double *weights, *below, *row, *above;
  double* next;
  ptrdiff_t width;
  double scale, factor;
} heat_row;

SD_INLINE void recur_at(heat_row r, ptrdiff_t left, ptrdiff_t i, ptrdiff_t right) {
  const double u = r.row[i], *w = r.weights + i;
  const ptrdiff_t n = r.width;
  const double change = w[0] * (r.row[right] - u) + w[n] * (r.above[right] - u) +
                        w[2 * n] * (r.above[i] - u) + w[3 * n] * (r.above[left] - u) +
                        w[4 * n] * (r.row[left] - u) + w[5 * n] * (r.below[left] - u) +
                        w[6 * n] * (r.below[i] - u) + w[7 * n] * (r.below[right] - u);
  r.next[i] = r.factor * (u + r.scale * change) - r.next[i];
}

SD_INLINE void recur_inside(heat_row r) {
  SD_INDEPENDENT for (ptrdiff_t i = 1; i < r.width - 1; i++) recur_at(r, i - 1, i, i + 1);
}
SD_VECTORISE(recur_inside, (heat_row r), (r));

static void recur(const void* context, const double* u, double scale, double factor, size_t first,
                  size_t end, double* other) {
  const weighted_grid* self = context;
  const sd_grid* grid = &self->surface->grid;
  const int width = grid->size[0];
  for (size_t start = first; start < end; start += width) {
    const int j = (int)(start / width);
    heat_row r = {.weights = self->weights + 8 * start,
                  .below = u + sd_grid_wrap_node(grid, 0, j - 1),
                  .row = u + start,
                  .above = u + sd_grid_wrap_node(grid, 0, j + 1),
                  .width = width,
                  .scale = scale,
                  .factor = factor};
    r.next = other + start;
    recur_inside_variants[self->instructions](r);
    recur_at(r, sd_grid_wrap(grid, 0, -1), 0, 1);
    recur_at(r, width - 2, width - 1, sd_grid_wrap(grid, 0, width));
  }
}

static void exchange(const void* context, double* field) {
  const sd_grid_surface* surface = ((const weighted_grid*)context)->surface;
  sd_slab_exchange(&surface->slab, field, surface->grid.size[0] * sizeof *field);
}

/* The bound is Gershgorin's. */
sd_status sd_grid_heat_domain(const sd_grid_surface* surface,
                              const sd_metric_coefficients* coefficients, sd_arena* arena,
                              sd_report* report, sd_heat_domain* domain) {
  const sd_slab* slab = &surface->slab;
  const sd_grid* grid = &surface->grid;
  SD_NEW(report, arena, weighted_grid, self, 1);
  self->surface = surface;
  self->instructions = sd_instructions_detect();
  SD_ALLOCATE(report, arena, self->weights, 8 * sd_grid_node_count(grid));
  double bound = 0;
#pragma omp parallel for reduction(max : bound)
  for (int j = 0; j < grid->size[1]; j++) {
    for (int i = 0; i < grid->size[0]; i++) {
      double weights[8];
      sd_nine_point_weights(grid, coefficients, true, i, j, weights);
      double sum = 0, magnitude = 0;
      for (int k = 0; k < 8; k++) {
        self->weights[(8L * j + k) * grid->size[0] + i] = weights[k];
        sum += weights[k];
        magnitude += fabs(weights[k]);
      }
      if (j >= slab->first && j < slab->end)
        bound = fmax(bound, sum + magnitude);
    }
  }
  *domain = (sd_heat_domain){.self = self,
                             .node_count = surface->base.node_count,
                             .whole_node_count = surface->base.whole_node_count,
                             .run = grid->size[0],
                             .bound = sd_partners_max(&slab->partners, bound),
                             .recur = recur,
                             .exchange = exchange};
  return SD_OK;
}
