/* The high-order Laplace-Beltrami operator of a grid.
 *
 *   mass Lu = -C_A^T (h^AB C_B u) - sum over A of D_A^T (h^AA D_A u) / 60
 *
 * C is the sixth-order centred difference, closed at open ends so that it sums by parts (after
 * B. Strand, J. Comput. Phys. 110, 47 (1994)), and transposes are taken in its diagonal norm. D is
 * the fourth difference: its term damps the shortest waves, which C does not see, and cancels most
 * of C's error. Being a sum of squares, the operator conserves u, lets no flux through a boundary
 * and has no growing mode, whatever the metric. It is of sixth order inside; with boundaries the
 * solution converges at fourth order in the mean square. */
#include "simulation/stepping/on_grid.h"

/* The closure changes EDGE nodes and reads REACH; a correction is applied to PATCH at once. */
enum { EDGE = 6, REACH = 9, PATCH = 8, RING = REACH };

static const float c1 = 3.0F / 4, c2 = -3.0F / 20, c3 = 1.0F / 60, damping = 1.0F / 60;

static const double norm[EDGE] = {13649.0 / 43200, 12013.0 / 8640, 2711.0 / 4320,
                                  5359.0 / 4320,   7877.0 / 8640,  43801.0 / 43200};

/* norm[i] C[i][j] for i < j < EDGE is constant + slope x. It is antisymmetric and exact for cubics
 * at any x; x = 0.705 gives the smallest spectral radius. */
static const double free_entry = 0.705;
static const double closure[EDGE][EDGE][2] = {[0][1] = {-953.0 / 16200, 1},
                                              [0][2] = {715489.0 / 259200, -4},
                                              [0][3] = {-62639.0 / 14400, 6},
                                              [0][4] = {147127.0 / 51840, -4},
                                              [0][5] = {-89387.0 / 129600, 1},
                                              [1][2] = {-57139.0 / 8640, 10},
                                              [1][3] = {745733.0 / 51840, -20},
                                              [1][4] = {-18343.0 / 1728, 15},
                                              [1][5] = {240569.0 / 86400, -4},
                                              [2][3] = {-176839.0 / 12960, 20},
                                              [2][4] = {242111.0 / 17280, -20},
                                              [2][5] = {-182261.0 / 43200, 6},
                                              [3][4] = {-165041.0 / 25920, 10},
                                              [3][5] = {710473.0 / 259200, -4},
                                              [4][5] = {0, 1}};

/* What must be added, at the last PATCH nodes before an end, to the interior formula applied with
 * zeros beyond that end: [input][output], both in grid order. */
typedef float correction[REACH][PATCH];

enum { FLUX_I, FLUX_J, DAMPING_I, DAMPING_J, FLUXES };
enum { H_II, H_IJ, H_JJ, INVERSE_MASS, COEFFICIENTS };

typedef struct sd_laplacian {
  const sd_stepper* stepper;
  const sd_stage *stage, *fused;
  float* coefficients; /* COEFFICIENTS rows for each row of the grid */
  float* zeros;
  /* For each band and variable, the fluxes of the last RING rows and one spare row. */
  float* rings[SD_MAX_TASKS][SD_MAX_VARIABLES];
  correction gradient[2], divergence[2], damping[2]; /* at the low and the high end */
} sd_laplacian;

/* ---- Setting up ------------------------------------------------------------------------------ */

static double centred_weight(int offset) {
  const double weights[7] = {-c3, -c2, -c1, 0, c1, c2, c3};
  return offset >= -3 && offset <= 3 ? weights[offset + 3] : 0;
}

static double closed_weight(int i, int j) {
  if (j >= EDGE)
    return centred_weight(j - i) / norm[i];
  const double* entry = closure[sd_min(i, j)][sd_max(i, j)];
  const double upper = entry[0] + entry[1] * free_entry;
  return (i + j == 0 ? -0.5 : (i < j ? upper : -upper)) / norm[i];
}

static void set_both_ends(correction ends[2], int input, int output, double value, int parity) {
  ends[0][input][output] = (float)value;
  ends[1][REACH - 1 - input][PATCH - 1 - output] = (float)(parity * value);
}

static void set_corrections(sd_laplacian* self) {
  static const double fourth[5] = {1, -4, 6, -4, 1};
  for (int i = 0; i < EDGE; i++) {
    for (int j = 0; j < REACH; j++) {
      const double change = closed_weight(i, j) - centred_weight(j - i);
      set_both_ends(self->gradient, j, i, change, -1);
      /* -C^T is C with the flux through the boundary taken out. */
      set_both_ends(self->divergence, j, i, change + (i + j == 0) / norm[0], -1);
      if (j >= i - 2 && j <= i + 2)
        set_both_ends(self->damping, j, i, (1 - 1 / norm[i]) * fourth[j - i + 2], 1);
    }
  }
}

SD_INLINE float* coefficient_row(const sd_laplacian* self, int which, int j) {
  const size_t row =
      (size_t)sd_grid_wrap(sd_stepper_grid(self->stepper), 1, j) * COEFFICIENTS + which;
  return self->coefficients + row * self->stepper->width;
}

static sd_status prepare(sd_laplacian* self, const sd_grid_metric* metric, sd_arena* arena,
                         sd_report* report) {
  const sd_stepper* stepper = self->stepper;
  const sd_grid* grid = sd_stepper_grid(stepper);
  set_corrections(self);
  SD_ALLOCATE(report, arena, self->coefficients,
              (size_t)COEFFICIENTS * stepper->width * grid->size[1]);
  SD_CALL(sd_stepper_allocate(stepper, FLUXES, arena, report, &self->zeros));
  for (int band = 0; band < stepper->bands; band++)
    for (int k = 0; k < stepper->staged_count; k++)
      if (stepper->kinetics.traits.diffusivity[k] > 0)
        SD_CALL(
            sd_stepper_allocate(stepper, RING * FLUXES + 1, arena, report, &self->rings[band][k]));
  for (int j = 0; j < grid->size[1]; j++) {
    for (int i = 0; i < grid->size[0]; i++) {
      const sd_metric_coefficients* g = &metric->coefficients[sd_grid_node(grid, i, j)];
      coefficient_row(self, H_II, j)[i] = (float)g->conductance.ii;
      coefficient_row(self, H_IJ, j)[i] = (float)g->conductance.ij;
      coefficient_row(self, H_JJ, j)[i] = (float)g->conductance.jj;
      coefficient_row(self, INVERSE_MASS, j)[i] = (float)(1 / g->mass);
    }
  }
  return SD_OK;
}

static double norm_at(const sd_grid* grid, int axis, int index) {
  const int depth = sd_min(index, grid->size[axis] - 1 - index);
  return grid->closed[axis] || depth >= EDGE ? 1 : norm[depth];
}

static double mass_at(const void* context, int i, int j) {
  const sd_laplacian* laplacian = context;
  const sd_grid* grid = sd_stepper_grid(laplacian->stepper);
  return norm_at(grid, 0, i) * norm_at(grid, 1, j) / coefficient_row(laplacian, INVERSE_MASS, j)[i];
}

/* ---- Rows ------------------------------------------------------------------------------------ */

/* One variable of one band. */
typedef struct sweep {
  const sd_laplacian* laplacian;
  const sd_stepper* stepper;
  const sd_stage* stage;
  int variable;
  float* ring;
} sweep;

SD_INLINE bool has_row(const sweep* s, int j) {
  return sd_grid_contains(sd_stepper_grid(s->stepper), 0, j);
}

SD_INLINE const float* source_row(const sweep* s, int j) {
  return has_row(s, j) ? sd_stepper_row(s->stepper, s->stage->source, s->variable, j)
                       : s->laplacian->zeros;
}

SD_INLINE float* ring_row(const sweep* s, int which, int j) {
  if (!has_row(s, j))
    return s->laplacian->zeros;
  return s->ring + (size_t)((unsigned)(j + RING) % RING * FLUXES + which) * s->stepper->stride;
}

SD_INLINE float* spare_row(const sweep* s) {
  float* row = s->ring + (size_t)RING * FLUXES * s->stepper->stride;
  memset(row, 0, s->stepper->width * sizeof(float));
  return row;
}

/* 0 or 1 if the closure of the low or the high end changes row j, or else -1. */
SD_INLINE int end_near_row(const sd_grid* grid, int j) {
  if (grid->closed[1])
    return -1;
  return j < EDGE ? 0 : (j >= grid->size[1] - EDGE ? 1 : -1);
}

SD_INLINE void add_row(int width, float weight, const float* row, float* sum) {
  SD_INDEPENDENT for (int i = 0; i < width; i++) sum[i] += weight * row[i];
}

SD_INLINE void add_product(int count, float scale, const float* a, const float* b, float* sum) {
  SD_INDEPENDENT for (int i = 0; i < count; i++) sum[i] += scale * a[i] * b[i];
}

SD_INLINE void add_patch(const correction weights, const float* input, float* sum) {
  SD_UNROLL for (int k = 0; k < REACH; k++) {
    _Pragma("omp simd") for (int i = 0; i < PATCH; i++) sum[i] += weights[k][i] * input[k];
  }
}

SD_INLINE void close_fluxes(const sweep* s, int j) {
  const sd_laplacian* self = s->laplacian;
  const sd_grid* grid = sd_stepper_grid(s->stepper);
  const int size = grid->size[0], width = s->stepper->width & -SD_LANES;
  float *flux_i = ring_row(s, FLUX_I, j), *flux_j = ring_row(s, FLUX_J, j);
  float* damping_i = ring_row(s, DAMPING_I, j);
  const int end = end_near_row(grid, j);
  if (end >= 0) {
    float* change = spare_row(s);
    const int first = end * (grid->size[1] - REACH), output = j - end * (grid->size[1] - PATCH);
    for (int k = 0; k < REACH; k++)
      add_row(width, self->gradient[end][k][output], source_row(s, first + k), change);
    add_product(width, 1, coefficient_row(self, H_IJ, j), change, flux_i);
    add_product(width, 1, coefficient_row(self, H_JJ, j), change, flux_j);
    if (j < 2 || j >= grid->size[1] - 2)
      memset(ring_row(s, DAMPING_J, j), 0, width * sizeof(float));
  }
  if (grid->closed[0]) {
    sd_stepper_fill_ghosts(s->stepper, flux_i);
    sd_stepper_fill_ghosts(s->stepper, damping_i);
    return;
  }
  SD_UNROLL for (int side = 0; side < 2; side++) {
    float change[PATCH] = {0};
    const int first = side * (size - PATCH);
    add_patch(self->gradient[side], source_row(s, j) + (side ? size - REACH : 0), change);
    add_product(PATCH, 1, coefficient_row(self, H_II, j) + first, change, flux_i + first);
    add_product(PATCH, 1, coefficient_row(self, H_IJ, j) + first, change, flux_j + first);
  }
  damping_i[0] = damping_i[1] = damping_i[size - 2] = damping_i[size - 1] = 0;
}

SD_INLINE void find_fluxes(const sweep* s, int j) {
  const float *u = source_row(s, j), *up1 = source_row(s, j + 1), *up2 = source_row(s, j + 2);
  const float *up3 = source_row(s, j + 3), *down1 = source_row(s, j - 1);
  const float *down2 = source_row(s, j - 2), *down3 = source_row(s, j - 3);
  const ptrdiff_t width = s->stepper->width & -SD_LANES, stride = s->stepper->stride;
  const float* h = coefficient_row(s->laplacian, H_II, j);
  float* flux = ring_row(s, FLUX_I, j);
  SD_INDEPENDENT for (ptrdiff_t i = 0; i < width; i++) {
    const float h_ii = h[i], h_ij = h[i + H_IJ * width], h_jj = h[i + H_JJ * width];
    const float along_i =
        c1 * (u[i + 1] - u[i - 1]) + c2 * (u[i + 2] - u[i - 2]) + c3 * (u[i + 3] - u[i - 3]);
    const float along_j =
        c1 * (up1[i] - down1[i]) + c2 * (up2[i] - down2[i]) + c3 * (up3[i] - down3[i]);
    const float centre = 6 * u[i];
    const float fourth_i = (u[i + 2] + u[i - 2]) - 4 * (u[i + 1] + u[i - 1]) + centre;
    const float fourth_j = (up2[i] + down2[i]) - 4 * (up1[i] + down1[i]) + centre;
    flux[i] = h_ii * along_i + h_ij * along_j;
    flux[i + FLUX_J * stride] = h_ij * along_i + h_jj * along_j;
    flux[i + DAMPING_I * stride] = h_ii * fourth_i;
    flux[i + DAMPING_J * stride] = h_jj * fourth_j;
  }
  close_fluxes(s, j);
}

SD_INLINE void close_divergence(const sweep* s, int j, float scale, float* target) {
  const sd_laplacian* self = s->laplacian;
  const sd_grid* grid = sd_stepper_grid(s->stepper);
  const int size = grid->size[0], width = s->stepper->width & -SD_LANES;
  const float* inverse_area = coefficient_row(self, INVERSE_MASS, j);
  const int end = end_near_row(grid, j);
  if (end >= 0) {
    float* change = spare_row(s);
    const int first = end * (grid->size[1] - REACH), output = j - end * (grid->size[1] - PATCH);
    for (int k = 0; k < REACH; k++) {
      add_row(width, self->divergence[end][k][output], ring_row(s, FLUX_J, first + k), change);
      if (self->damping[end][k][output] != 0)
        add_row(width, damping * self->damping[end][k][output], ring_row(s, DAMPING_J, first + k),
                change);
    }
    add_product(width, scale, inverse_area, change, target);
  }
  if (grid->closed[0])
    return;
  SD_UNROLL for (int side = 0; side < 2; side++) {
    float change[PATCH] = {0}, damped[PATCH] = {0};
    const int first = side * (size - PATCH), input = side * (size - REACH);
    add_patch(self->divergence[side], ring_row(s, FLUX_I, j) + input, change);
    add_patch(self->damping[side], ring_row(s, DAMPING_I, j) + input, damped);
    add_row(PATCH, damping, damped, change);
    add_product(PATCH, scale, inverse_area + first, change, target + first);
  }
}

SD_INLINE void add_divergence(const sweep* s, int j) {
  const ptrdiff_t width = s->stepper->width & -SD_LANES, stride = s->stepper->stride;
  const float *flux = ring_row(s, FLUX_I, j), *damped = ring_row(s, DAMPING_I, j);
  const float *up1 = ring_row(s, FLUX_I, j + 1), *up2 = ring_row(s, FLUX_I, j + 2);
  const float *up3 = ring_row(s, FLUX_I, j + 3), *down1 = ring_row(s, FLUX_I, j - 1);
  const float *down2 = ring_row(s, FLUX_I, j - 2), *down3 = ring_row(s, FLUX_I, j - 3);
  const float* inverse_area = coefficient_row(s->laplacian, INVERSE_MASS, j);
  float* target = sd_stepper_row(s->stepper, s->stage->target, s->variable, j);
  const float scale = s->stage->scale * (float)s->stepper->kinetics.traits.diffusivity[s->variable];
  SD_INDEPENDENT for (ptrdiff_t i = 0; i < width; i++) {
    const ptrdiff_t f = i + FLUX_J * stride, d = i + DAMPING_J * stride;
    const float divergence = c1 * ((flux[i + 1] - flux[i - 1]) + (up1[f] - down1[f])) +
                             c2 * ((flux[i + 2] - flux[i - 2]) + (up2[f] - down2[f])) +
                             c3 * ((flux[i + 3] - flux[i - 3]) + (up3[f] - down3[f]));
    const float fourth = ((damped[i + 2] + damped[i - 2]) + (up2[d] + down2[d])) -
                         4 * ((damped[i + 1] + damped[i - 1]) + (up1[d] + down1[d])) +
                         6 * (damped[i] + flux[d]);
    target[i] += scale * inverse_area[i] * (divergence - damping * fourth);
  }
  close_divergence(s, j, scale, target);
}

SD_INLINE void apply_band(const sd_laplacian* self, int band) {
  const sd_stage* stage = self->stage;
  const sd_stepper* stepper = self->stepper;
  const sd_grid* grid = sd_stepper_grid(stepper);
  const int first = sd_stepper_band_start(stepper, band);
  const int end = sd_stepper_band_start(stepper, band + 1);
  const int variables = stage->reacts ? stepper->staged_count : 1;
  int found = grid->closed[1] ? first - 3 : sd_max(0, first - 3); /* fluxes exist below this row */
  for (int j = first; j < end; j++) {
    const int needed = grid->closed[1] ? j + 4 : sd_min(sd_max(j + 4, REACH), grid->size[1]);
    const int wanted = end_near_row(grid, j) == 1 ? grid->size[1] : needed;
    for (int k = 0; k < variables; k++) {
      const sweep s = {self, stepper, stage, k, self->rings[band][k]};
      if (s.ring)
        for (int row = found; row < wanted; row++)
          find_fluxes(&s, row);
      sd_stage_combine(stepper, stage, k, sd_stepper_row_start(stepper, j), stepper->width);
      if (s.ring)
        add_divergence(&s, j);
    }
    found = wanted;
    if (stage->reacts)
      sd_stepper_react_row(stepper, stage->source, stage->target, j, stage->scale, NULL);
    if (self->fused) {
      for (int k = 0; k < variables; k++) {
        sd_stage_combine(stepper, self->fused, k, sd_stepper_row_start(stepper, j), stepper->width);
        sd_stepper_fill_ghosts(stepper, sd_stepper_row(stepper, self->fused->target, k, j));
      }
    }
  }
}
SD_VECTORISE(apply_band, (const sd_laplacian* self, int band), (self, band));

static void run_band(void* context, int band) {
  const sd_laplacian* self = context;
  apply_band_variants[self->stepper->instructions](self, band);
}

static void apply(void* context, sd_team* team, const sd_stage* stage, const sd_stage* fused) {
  sd_laplacian* self = context;
  self->stage = stage;
  self->fused = fused;
  sd_team_share(team, self->stepper->bands, run_band, self);
  /* A variable that does not diffuse comes out right in the halo too. */
  const sd_kinetics* kinetics = &self->stepper->kinetics;
  for (int k = 0; k < (stage->reacts ? self->stepper->staged_count : 1); k++)
    if (kinetics->traits.diffusivity[k] > 0)
      sd_stepper_exchange(self->stepper, fused ? fused->target : stage->target, k);
}

static void exchange(const void* context, int level) {
  sd_stepper_exchange(((const sd_laplacian*)context)->stepper, level, 0);
}

sd_status sd_grid_operator_create(const sd_stepper* stepper, const sd_grid_metric* metric,
                                  sd_arena* arena, sd_report* report, sd_operator* result) {
  SD_NEW(report, arena, sd_laplacian, self, 1);
  self->stepper = stepper;
  *result = (sd_operator){self, apply, mass_at, exchange, NULL};
  return prepare(self, metric, arena, report);
}
