/* The nine-point scheme with Euler steps.
 *
 * They come in pairs, which count as the two stages of one step. Up to Euler's stability limit the
 * two are equal. Beyond it a short one damps the fastest modes enough for a long one to follow,
 * which covers 1.7 times the time for an error that is still below the stencil's.
 *
 * One pass over the rows takes several steps, each a row behind the one before, so that the weights
 * come from memory once a pass and not once a step. A band of rows cannot take later steps near its
 * neighbours; a second, short job fills in those wedges. */
#include "simulation/stepping/on_grid.h"

/* The most that a pair may keep of the fastest mode. */
static const double fastest_mode_factor = 0.92;
/* In units of 1 / radius. The longest pair multiplies no mode by less than -0.7; the second is just
 * inside Euler's limit. */
static const double longest_pair = 6.7, longest_euler = 1.96;
/* In rise times of the front. */
static const double accurate_step = 0.05;

enum { DEEPEST_PASS = 12, CACHE_BYTES = 320 * 1024 };
_Static_assert(DEEPEST_PASS < SD_SLAB_HALO, "Each step spoils one more row of a halo.");

typedef struct euler {
  const sd_stepper* stepper;
  sd_weight_block* weights;
  int depth;     /* steps in a full pass */
  int steps;     /* in this pass */
  double radius; /* of the spectrum, reaction included */
  float lengths[2];
} euler;

SD_INLINE void diffuse(sd_neighbourhood around, int blocks, float scale, float* next) {
  for (ptrdiff_t block = 0; block < blocks; block++) {
    SD_INDEPENDENT for (ptrdiff_t lane = 0; lane < SD_LANES; lane++) {
      const ptrdiff_t i = block * SD_LANES + lane;
      next[i] = around.row[i] + scale * sd_nine_point_apply(&around, block, lane);
    }
  }
}
SD_VECTORISE(diffuse, (sd_neighbourhood around, int blocks, float scale, float* next),
             (around, blocks, scale, next));

SD_INLINE sd_neighbourhood neighbourhood_of(const euler* self, int level, int variable, int j) {
  const sd_stepper* stepper = self->stepper;
  const size_t row = sd_grid_wrap(sd_stepper_grid(stepper), 1, j);
  return (sd_neighbourhood){self->weights + row * (stepper->width / SD_LANES),
                            sd_stepper_row(stepper, level, variable, j - 1),
                            sd_stepper_row(stepper, level, variable, j),
                            sd_stepper_row(stepper, level, variable, j + 1)};
}

SD_INLINE void step_row(const euler* self, int step, int j) {
  const sd_stepper* stepper = self->stepper;
  const int from = step % 2, to = !from;
  for (int k = 1; k < stepper->staged_count; k++) {
    const double diffusivity = stepper->kinetics.traits.diffusivity[k];
    if (diffusivity > 0)
      diffuse_variants[stepper->instructions](
          neighbourhood_of(self, from, k, j), stepper->width / SD_LANES,
          self->lengths[from] * (float)diffusivity, sd_stepper_row(stepper, to, k, j));
  }
  const sd_neighbourhood around = neighbourhood_of(self, from, 0, j);
  sd_stepper_react_row(stepper, from, to, j, self->lengths[from], &around);
}

/* Step s covers the rows from first + s first_slope up to end + s end_slope. */
static void sweep(const euler* self, int first, int first_slope, int end, int end_slope) {
  for (int lead = first; lead < end + 2 * self->steps; lead++) {
    for (int step = 0; step < self->steps; step++) {
      const int j = lead - step;
      if (j >= first + step * first_slope && j < end + step * end_slope)
        step_row(self, step, j);
    }
  }
}

static void sweep_band(void* context, int band) {
  const euler* self = context;
  const sd_stepper* stepper = self->stepper;
  const bool closed = sd_stepper_grid(stepper)->closed[1];
  sweep(self, sd_stepper_band_start(stepper, band), closed || band > 0,
        sd_stepper_band_start(stepper, band + 1), -(closed || band + 1 < stepper->bands));
}

static void sweep_wedge(void* context, int band) {
  const euler* self = context;
  const int border = sd_stepper_band_start(self->stepper, band + 1);
  sweep(self, border, -1, border, 1);
}

static void advance(sd_stepper* stepper, sd_team* team, int steps, double time_step) {
  euler* self = stepper->scheme;
  const int wedges = stepper->bands - !sd_stepper_grid(stepper)->closed[1];
  /* The most even pair with (1 - a radius) (1 - b radius) <= that factor. */
  const double product = (fmax(time_step * self->radius, 1) - (1 - fastest_mode_factor)) /
                         (self->radius * self->radius);
  const double gap = sqrt(fmax(0, time_step * time_step / 4 - product));
  self->lengths[0] = (float)(time_step / 2 - gap);
  self->lengths[1] = (float)(time_step / 2 + gap);
  for (ptrdiff_t left = 2L * steps; left > 0; left -= self->steps) {
    self->steps = left < self->depth ? (int)left : self->depth;
    sd_team_share(team, stepper->bands, sweep_band, self);
    sd_team_share(wedges > 1 ? team : NULL, wedges, sweep_wedge, self);
    for (int k = 0; k < stepper->staged_count; k++)
      sd_stepper_exchange(stepper, 0, k);
  }
}

sd_status sd_nine_point_prepare(sd_stepper* stepper, const sd_grid_metric* metric,
                                double time_step_scale, sd_arena* arena,
                                sd_progress_range progress) {
  const sd_grid* grid = sd_stepper_grid(stepper);
  const sd_traits* traits = &stepper->kinetics.traits;
  const int blocks = stepper->width / SD_LANES;
  SD_NEW(progress.report, arena, euler, self, 1);
  SD_ALLOCATE(progress.report, arena, self->weights, (size_t)blocks * grid->size[1]);
  double radius = 0;
#pragma omp parallel for reduction(max : radius)
  for (int j = 0; j < grid->size[1]; j++) {
    for (int i = 0; i < grid->size[0]; i++) {
      double weights[8];
      const double bound = sd_nine_point_weights(grid, metric->coefficients, false, i, j, weights);
      if (j >= metric->surface->slab.first && j < metric->surface->slab.end)
        radius = fmax(radius, bound);
      for (int k = 0; k < 8; k++)
        self->weights[(size_t)j * blocks + i / SD_LANES].of[k][i % SD_LANES] = (float)weights[k];
    }
  }
  radius = sd_partners_max(&metric->surface->slab.partners, radius);
  /* A variable that does not diffuse is updated in place. */
  int fields = 8;
  for (int k = 0; k < stepper->staged_count; k++) {
    stepper->levels[1][k] = stepper->levels[0][k];
    if (traits->diffusivity[k] > 0)
      SD_CALL(sd_stepper_allocate(stepper, grid->size[1], arena, progress.report,
                                  &stepper->levels[1][k]));
    fields += traits->diffusivity[k] > 0 ? 2 : 1;
  }
  const int cached_rows = CACHE_BYTES / (int)sizeof(float) / fields / stepper->stride;
  self->depth =
      sd_min(sd_min(DEEPEST_PASS, sd_max(4, cached_rows - 1)), grid->size[1] / stepper->bands / 2);
  self->depth -= self->depth % 2;
  self->radius = sd_stepper_largest_diffusivity(stepper) * radius + stepper->stiffness;
  self->stepper = stepper;
  stepper->scheme = self;
  stepper->advance = advance;
  stepper->stages = 2;
  /* A pair's error is that of plain Euler
   * steps of (a^2 + b^2) / (a + b), which must resolve the rise of the front. */
  const double accurate = accurate_step * traits->front_width * traits->front_width;
  stepper->time_step =
      time_step_scale * fmin(fmin(longest_pair / self->radius, traits->longest_step),
                             accurate + fmin(accurate, longest_euler / self->radius));
  return SD_OK;
}
