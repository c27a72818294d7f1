/* The largest decay rate of a Laplacian, by the Lanczos method. No simple bound is
 * tight at corners and on rough fibres, and every percent costs half a percent of the run. */
#include "simulation/stepping/operator.h"

#include <lapacke.h>
#include <stdint.h>

/* From a random start, this many iterations miss by more than the margin with a probability below
 * 1e-6 on a million nodes, whatever the spectrum. */
enum { ITERATIONS = 56 };
static const double margin = 1.04;

typedef struct lanczos {
  const sd_operator* laplacian;
  sd_stepper* stepper;
  sd_progress_range progress;
  double diagonal[ITERATIONS], beside[ITERATIONS];
} lanczos;

enum { CURRENT, IMAGE, PREVIOUS };

/* All copies of a batch are alike, so it gets the radius that one wave gets. */
static double dot(const lanczos* self, int first, int second) {
  const sd_surface* surface = self->stepper->surface;
  const size_t length = self->stepper->runs.length / self->stepper->copies;
  double sum = 0;
  for (int j = (int)(surface->first_owned / length); j < (int)(surface->end_owned / length); j++) {
    const float* a = sd_stepper_run(self->stepper, first, 0, j);
    const float* b = sd_stepper_run(self->stepper, second, 0, j);
    for (int i = 0; i < self->stepper->runs.length; i += self->stepper->copies)
      sum += self->laplacian->mass(self->laplacian->self, i, j) * a[i] * b[i];
  }
  return sd_partners_sum(&surface->partners, sum);
}

/* IMAGE = scale (IMAGE - a CURRENT - b PREVIOUS) */
static void reduce(const lanczos* self, double scale, double a, double b) {
  for (int j = 0; j < self->stepper->runs.count; j++) {
    const float* current = sd_stepper_run(self->stepper, CURRENT, 0, j);
    const float* previous = sd_stepper_run(self->stepper, PREVIOUS, 0, j);
    float* image = sd_stepper_run(self->stepper, IMAGE, 0, j);
    for (int i = 0; i < self->stepper->runs.length; i++)
      image[i] = (float)(scale * (image[i] - a * current[i] - b * previous[i]));
    sd_stepper_fill_ghosts(self->stepper, image);
  }
}

static sd_status iterate(sd_team* team, void* context) {
  lanczos* self = context;
  for (int k = 0; k < ITERATIONS; k++) {
    SD_CALL(sd_progress_update(self->progress, (double)k / ITERATIONS));
    self->beside[k] = sqrt(dot(self, IMAGE, IMAGE));
    reduce(self, 1 / self->beside[k], 0, 0);
    sd_stepper_swap(self->stepper, PREVIOUS, CURRENT);
    sd_stepper_swap(self->stepper, CURRENT, IMAGE);
    const sd_stage stage = {.source = CURRENT, .target = IMAGE, .scale = -1};
    self->laplacian->apply(self->laplacian->self, team, &stage, NULL);
    self->diagonal[k] = dot(self, CURRENT, IMAGE);
    reduce(self, 1, self->diagonal[k], k ? self->beside[k] : 0);
  }
  return SD_OK;
}

/* In [-1/2, 1/2), by a hash, so that it does not depend on how the grid is split. */
static double noise(uint64_t node) {
  for (int round = 0; round < 3; round++)
    node = (node ^ node >> 29) * 6364136223846793005U + 1442695040888963407U;
  return (double)(node >> 40) / (1 << 24) - 0.5;
}

sd_status sd_operator_radius(const sd_operator* laplacian, sd_stepper* stepper,
                             sd_progress_range progress, double* radius) {
  lanczos self = {.laplacian = laplacian, .stepper = stepper, .progress = progress};
  for (int j = 0; j < stepper->runs.count; j++) {
    float* run = sd_stepper_run(stepper, IMAGE, 0, j);
    for (int i = 0; i < stepper->runs.length; i++) {
      const ptrdiff_t node = ((ptrdiff_t)j * stepper->runs.length + i) / stepper->copies;
      const double centred = noise(node + stepper->surface->node_offset);
      run[i] = (float)(centred / sqrt(laplacian->mass(laplacian->self, i, j)));
    }
  }
  if (laplacian->exchange)
    laplacian->exchange(laplacian->self, IMAGE);
  SD_CALL(sd_team_run(stepper->bands, iterate, &self));
  const bool solved = LAPACKE_dsterf(ITERATIONS, self.diagonal, self.beside + 1) == 0;
  *radius = margin * self.diagonal[ITERATIONS - 1];
  SD_CHECK(progress.report, solved && *radius > 0 && isfinite(*radius), SD_ERROR_NUMERIC,
           "No stable time step was found: the cells are too small for single precision. Lower "
           "LengthUnit or use a coarser grid.");
  return SD_OK;
}
