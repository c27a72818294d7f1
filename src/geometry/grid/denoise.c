#include "geometry/grid/denoise.h"

#include "base/arena.h"

#include <lapacke.h>
#include <string.h>

enum { COMPONENTS = 3, HIGHEST_ORDER = 8, WIDTHS = 13, SAMPLE_LINES = 24, SEAM_MARGIN = 512 };

/* The first is no smoothing. The order falls as the width grows, which holds the condition number
 * of the banded system, (2 width)^(2 order), below 1e15. */
static const struct {
  double width;
  int order;
} smoothers[WIDTHS] = {{0, 0},   {0.7, 8}, {0.9, 8}, {1.15, 8}, {1.45, 8}, {1.8, 8}, {2.3, 8},
                       {2.9, 8}, {3.7, 8}, {5, 7},   {7.5, 6},  {10, 5},   {13, 5}};

/* The lines of one axis. A closed line is unrolled far enough for its ends to be forgotten. */
typedef struct lines {
  const sd_slab* slab;
  const sd_grid* grid;
  int axis, margin, length;
  sd_denoise_kind kind;
  double* field;
  double* values; /* of the line in hand */
  double* signs;  /* that make its vectors continuous */
  double* factors[WIDTHS];
  double *work, *change, *previous;
} lines;

/* In the field, or NULL if another process owns it. */
static double* node_at(const lines* self, int line, int index) {
  const int row = sd_slab_own_row(self->slab, self->axis ? index : line);
  return row < 0
             ? NULL
             : self->field + COMPONENTS * sd_grid_node(self->grid, self->axis ? line : index, row);
}

static double* value_at(const lines* self, int index, int component) {
  return self->values + (size_t)sd_grid_wrap(self->grid, self->axis, index) * COMPONENTS +
         component;
}

/* `is_shared` if every process takes it. */
static void take_line(const lines* self, int line, bool is_shared) {
  const int size = self->grid->size[self->axis];
  for (int k = 0; k < size; k++) {
    const double* node = node_at(self, line, k);
    sd_store(node ? sd_load(node) : (sd_vector){0, 0, 0}, value_at(self, k, 0));
  }
  if (is_shared)
    sd_partners_reduce(&self->slab->partners, SD_REDUCE_SUM, self->values,
                       (size_t)size * COMPONENTS);
  self->signs[0] = 1;
  for (int k = 1; k < self->length; k++) {
    const bool flips = self->kind == SD_DENOISE_LINES &&
                       sd_dot(sd_load(value_at(self, k - self->margin, 0)),
                              sd_load(value_at(self, k - self->margin - 1, 0))) < 0;
    self->signs[k] = flips ? -self->signs[k - 1] : self->signs[k - 1];
  }
}

/* Cholesky factor of D D^T + I / w^(2m), whose band holds binomial coefficients. */
static bool factorise(const lines* self, int width) {
  const int order = smoothers[width].order, unknowns = self->length - order;
  double band[HIGHEST_ORDER + 1];
  band[order] = order % 2 ? -1 : 1;
  for (int k = order; k > 0; k--)
    band[k - 1] = -band[k] * (order + k) / (order - k + 1);
  band[0] += pow(smoothers[width].width, -2 * order);
  for (size_t k = 0; k < (size_t)unknowns; k++)
    memcpy(self->factors[width] + k * (order + 1), band, (order + 1) * sizeof(double));
  return LAPACKE_dpbtrf_work(LAPACK_COL_MAJOR, 'L', unknowns, order, self->factors[width],
                             order + 1) == 0;
}

/* Leaves y - x = D^T (D D^T + I / w^(2m))^-1 D y in `change`. Solving for this small quantity
 * rather than for x is what lets such an ill-conditioned system give enough digits. */
static void find_change(const lines* self, int width, int component) {
  double* z = self->work;
  const int order = smoothers[width].order, unknowns = self->length - order;
  for (int k = 0; k < self->length; k++)
    z[k] = self->signs[k] * *value_at(self, k - self->margin, component);
  for (int pass = 1; pass <= order; pass++)
    for (int k = 0; k < self->length - pass; k++)
      z[k] = z[k + 1] - z[k];
  LAPACKE_dpbtrs_work(LAPACK_COL_MAJOR, 'L', unknowns, order, 1, self->factors[width], order + 1, z,
                      unknowns);
  for (int count = unknowns; count < self->length; count++) {
    z[count] = z[count - 1];
    for (int k = count - 1; k > 0; k--)
      z[k] = z[k - 1] - z[k];
    z[0] = -z[0];
  }
  memcpy(self->change, z + self->margin, self->grid->size[self->axis] * sizeof(double));
}

/* Adds, for one line, the squared change at each width to `moved`, and the squared difference of
 * third differences from the width before to `varied`. */
static void survey(const lines* self, int usable, int component, double* moved, double* varied) {
  const int size = self->grid->size[self->axis];
  double* step = self->previous;
  memset(step, 0, size * sizeof(double));
  for (int width = 1; width < usable; width++) {
    find_change(self, width, component);
    for (int k = 0; k < size; k++) {
      moved[width] += self->change[k] * self->change[k];
      step[k] -= self->change[k];
    }
    for (int k = 0; k + 3 < size; k++) {
      const double third = step[k + 3] - 3 * (step[k + 2] - step[k + 1]) - step[k];
      varied[width] += third * third;
    }
    memcpy(step, self->change, size * sizeof(double));
  }
}

static int choose_width(const lines* self, int usable, double tolerance) {
  const int line_count = self->grid->size[!self->axis];
  const int samples = sd_min(line_count, SAMPLE_LINES);
  double moved[WIDTHS] = {0}, varied[WIDTHS] = {0};
  for (int k = 0; k < samples; k++) {
    const int line = (int)((ptrdiff_t)k * (line_count - 1) / (samples - 1));
    take_line(self, line, true);
    for (int c = 0; c < COMPONENTS; c++)
      survey(self, usable, c, moved, varied);
  }
  const double allowed = tolerance * tolerance * samples * self->grid->size[self->axis];
  int best = 0;
  for (int width = 1; width + 1 < usable && moved[width] <= allowed; width++)
    if (varied[width + 1] < varied[best + 1])
      best = width;
  return best;
}

/* A line with a sharp feature that the sample missed gets a narrower width of its own. */
static void smooth_line(const lines* self, int width, int line, double allowed, double* changes) {
  const int size = self->grid->size[self->axis];
  if (width == 0 || (self->axis == 0 && !node_at(self, line, 0)))
    return;
  take_line(self, line, self->axis == 1);
  for (; width > 0; width--) {
    double moved = 0;
    for (int c = 0; c < COMPONENTS; c++) {
      find_change(self, width, c);
      for (int k = 0; k < size; k++) {
        changes[(size_t)c * size + k] = self->change[k];
        moved += self->change[k] * self->change[k];
      }
    }
    if (moved <= allowed)
      break;
  }
  if (width == 0)
    return;
  for (int k = 0; k < size; k++) {
    double* node = node_at(self, line, k);
    if (node)
      for (int c = 0; c < COMPONENTS; c++)
        node[c] -= self->signs[k + self->margin] * changes[(size_t)c * size + k];
  }
}

static sd_status denoise_axis(lines* self, double tolerance, sd_report* report) {
  SD_SCRATCH(scratch);
  const int size = self->grid->size[self->axis], line_count = self->grid->size[!self->axis];
  self->margin = self->grid->closed[self->axis] ? SEAM_MARGIN : 0;
  self->length = size + 2 * self->margin;
  SD_ALLOCATE(report, &scratch, self->work, self->length);
  SD_ALLOCATE(report, &scratch, self->values, (size_t)size * COMPONENTS);
  SD_ALLOCATE(report, &scratch, self->signs, self->length);
  SD_ALLOCATE(report, &scratch, self->change, size);
  SD_ALLOCATE(report, &scratch, self->previous, size);
  SD_NEW(report, &scratch, double, changes, (size_t)size* COMPONENTS);
  /* A cut-off longer than the line would compare one polynomial fit with itself. */
  int usable = 1;
  for (; usable < WIDTHS && 5 * smoothers[usable].width < size; usable++) {
    SD_ALLOCATE(report, &scratch, self->factors[usable],
                (size_t)self->length * (HIGHEST_ORDER + 1));
    if (!factorise(self, usable))
      break;
  }
  const int width = choose_width(self, usable, tolerance);
  for (int line = 0; line < line_count; line++)
    smooth_line(self, width, line, tolerance * tolerance * size * line_count / 8, changes);
  return SD_OK;
}

sd_status sd_grid_denoise(const sd_slab* slab, const sd_grid* grid, sd_denoise_kind kind,
                          double tolerance, sd_report* report, double* field) {
  for (int axis = 0; axis < 2; axis++) {
    lines self = {.slab = slab, .grid = grid, .axis = axis, .kind = kind};
    self.field = field;
    if (grid->size[axis] > 2 * HIGHEST_ORDER && grid->size[!axis] > 1)
      SD_CALL(denoise_axis(&self, tolerance, report));
  }
  sd_slab_exchange(slab, field, sizeof(double) * COMPONENTS * grid->size[0]);
  return SD_OK;
}
