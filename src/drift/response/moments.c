#include "drift/response/moments.h"

#include "drift/response/response.h"

/* The rings beyond a kernel's radius add less than this share. For a parameter it is low enough for
 * the second stationary orbit round a point, where the kernel has fallen to 1e-8. */
static const double thickness_tail = 1e-5, parameter_tail = 1e-9;
/* For central differences: relative to a parameter, and to 1 if that is smaller. */
static const double parameter_step = 1e-6;

/* One ring adds even J0(x) + odd J1(x) / x to the drift, and the like to the frequency. */
typedef struct ring_moment {
  double radius;
  double complex even, odd;
  double frequency_even, frequency_odd; /* the second is a factor of k J1(x) */
} ring_moment;

typedef struct moments {
  ring_moment* rings;
  int count;
} moments;

/* Adds a node, given W exp(i theta) and Y there for each variable. */
typedef void node_moment(const void* context, const sd_polar* polar, int ring, int sector,
                         const double complex* w, const double* y, ring_moment* sum);

static void transform(const void* context, double k, double values[SD_HEAT_OUTPUTS]) {
  const moments* self = context;
  double complex drift = 0;
  values[2] = 0;
  for (const ring_moment* ring = self->rings; ring < self->rings + self->count; ring++) {
    const double x = k * ring->radius, even = j0(x), odd = j1(x);
    drift += ring->even * even + ring->odd * (x > 0 ? odd / x : 0.5);
    values[2] += ring->frequency_even * even + ring->frequency_odd * k * odd;
  }
  values[0] = creal(drift);
  values[1] = -cimag(drift);
}

static ring_moment sum_ring(const sd_modes* modes, int ring, double weight, node_moment* add,
                            const void* context) {
  const sd_polar* polar = &modes->polar;
  ring_moment sum = {.radius = sd_polar_radius(polar, ring)};
  const double complex turn = cexp(I * sd_polar_angle(polar, 1));
  double complex phase = weight;
  for (int sector = 0; sector < polar->disc.sectors; sector++, phase *= turn) {
    double complex w[SD_MAX_VARIABLES];
    double y[SD_MAX_VARIABLES];
    for (int k = 0; k < polar->variables; k++) {
      w[k] = phase * modes->translation[sd_polar_index(polar, ring, k, sector)];
      y[k] = weight * modes->rotation[sd_polar_index(polar, ring, k, sector)];
    }
    add(context, polar, ring, sector, w, y, &sum);
  }
  return sum;
}

static double find_radius(const ring_moment* rings, int count, double negligible_tail) {
  double total = 0, tail = 0;
  for (int k = 0; k < count; k++)
    total += cabs(rings[k].even) + cabs(rings[k].odd);
  while (count > 1 && tail < negligible_tail * total) {
    count--;
    tail += cabs(rings[count].even) + cabs(rings[count].odd);
  }
  return rings[count].radius;
}

/* The rings of both grids are kept, with the weights of Richardson's extrapolation. */
static sd_status integrate(const sd_response* response, node_moment* add, const void* context,
                           double tail, sd_arena* arena, sd_report* report, sd_kernel* kernel) {
  const sd_modes *half = &response->modes[SD_HALF_GRID], *full = &response->modes[SD_FULL_GRID];
  const double ratio = pow(sd_polar_step(&full->polar) / sd_polar_step(&half->polar), 2);
  SD_NEW(report, arena, moments, self, 1);
  SD_ALLOCATE(report, arena, self->rings, full->polar.disc.rings + half->polar.disc.rings);
  for (int ring = 0; ring < full->polar.disc.rings; ring++)
    self->rings[self->count++] = sum_ring(full, ring, 1 / (1 - ratio), add, context);
  const double radius = find_radius(self->rings, self->count, tail);
  for (int ring = 0; ring < half->polar.disc.rings; ring++)
    self->rings[self->count++] = sum_ring(half, ring, -ratio / (1 - ratio), add, context);
  *kernel = (sd_kernel){transform, self, radius, response->kinetics.traits.front_width};
  return SD_OK;
}

static void add_thickness(SD_UNUSED const void* context, const sd_polar* polar, int ring,
                          int sector, const double complex* w, const double* y, ring_moment* sum) {
  const int sectors = polar->disc.sectors;
  for (int k = 0; k < polar->variables; k++) {
    const double p = polar->kinetics->traits.diffusivity[k];
    if (p == 0)
      continue;
    const double outwards = (sd_polar_value(polar, polar->state, ring + 1, k, sector) -
                             sd_polar_value(polar, polar->state, ring - 1, k, sector)) /
                            (2 * sd_polar_step(polar));
    /* The matrix is skew, so its column serves as its row. */
    const double* column = polar->first + (size_t)sector * sectors;
    const double* values = polar->state + sd_polar_index(polar, ring, k, 0);
    double around = 0;
    for (int m = 0; m < sectors; m++)
      around -= column[m] * values[m];
    sum->even += 2 * p * w[k] * outwards;
    sum->odd += 2 * p * w[k] * (I * around / sum->radius - outwards);
    sum->frequency_odd += p * y[k] * outwards;
  }
}

sd_status sd_kernel_of_thickness(const sd_response* response, sd_arena* arena, sd_report* report,
                                 sd_kernel* kernel) {
  return integrate(response, add_thickness, NULL, thickness_tail, arena, report, kernel);
}

typedef struct perturbation {
  sd_kinetics above, below;
  double gap;
} perturbation;

static void add_parameter(const void* context, const sd_polar* polar, int ring, int sector,
                          const double complex* w, const double* y, ring_moment* sum) {
  const perturbation* self = context;
  double state[SD_MAX_VARIABLES], above[SD_MAX_VARIABLES], below[SD_MAX_VARIABLES];
  sd_polar_gather(polar, ring, sector, state);
  sd_kinetics_rates(&self->above, state, above);
  sd_kinetics_rates(&self->below, state, below);
  for (int k = 0; k < polar->variables; k++) {
    const double change = (above[k] - below[k]) / self->gap;
    sum->odd += 2 * sum->radius * w[k] * change;
    sum->frequency_even -= y[k] * change;
  }
}

static sd_kinetics shifted(sd_kinetics kinetics, int parameter, double step) {
  kinetics.parameters[parameter] += step;
  sd_kinetics_renew_constants(&kinetics);
  return kinetics;
}

sd_status sd_kernel_of_parameter(const sd_response* response, int parameter, sd_arena* arena,
                                 sd_report* report, sd_kernel* kernel) {
  const double step = parameter_step * fmax(1, fabs(response->kinetics.parameters[parameter]));
  const perturbation change = {shifted(response->kinetics, parameter, step),
                               shifted(response->kinetics, parameter, -step), 2 * step};
  return integrate(response, add_parameter, &change, parameter_tail, arena, report, kernel);
}
