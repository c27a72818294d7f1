/*   q0          = -<Y, P (d_theta^2 u0 - r d_r u0) / 6>
 *   q1 - i q2   =  <W, P [r exp(i theta) (d_theta^2 u0 / 12 - r d_r u0 / 6) + r^2 V / 24]>
 *   g1 - i g2   =  <W, P V>
 *
 *   q0(k)           =  (1 / k^2) <Y, (J0(kr) - 1) P Laplacian u0>
 *   q1(k) - i q2(k) = -(2 / k^3) <W, (J1(kr) - kr / 2) exp(i theta) P Laplacian u0> */
#include "drift/response/overlaps.h"

/* Below this the Bessel functions lose their digits to cancellation, and two terms of the series
 * do. */
static const double small_argument = 0.01;

typedef struct derivatives {
  double *turned, *turned_twice, *diffused;
} derivatives;

/* Sums over one ring. */
typedef struct ring_sums {
  double q0, rotation;
  double complex q, gamma, translation;
} ring_sums;

static ring_sums sum_ring(const sd_modes* modes, const derivatives* d, int ring) {
  const sd_polar* polar = &modes->polar;
  const double r = sd_polar_radius(polar, ring);
  ring_sums sums = {0};
  for (int k = 0; k < polar->variables; k++) {
    const double p = polar->kinetics->traits.diffusivity[k];
    if (p > 0) {
      for (int sector = 0; sector < polar->disc.sectors; sector++) {
        const size_t index = sd_polar_index(polar, ring, k, sector);
        const double complex phase = cexp(I * sd_polar_angle(polar, sector));
        const double complex shift = sd_modes_shift(polar, d->turned, ring, k, sector);
        const double complex w = modes->translation[index];
        const double stretch = r * creal(shift * conj(phase)), bend = d->turned_twice[index];
        sums.q0 -= modes->rotation[index] * p * (bend - stretch) / 6;
        sums.q += w * p * (r * phase * (bend / 12 - stretch / 6) + r * r * shift / 24);
        sums.gamma += w * p * shift;
        sums.rotation += modes->rotation[index] * d->diffused[index];
        sums.translation += w * phase * d->diffused[index];
      }
    }
  }
  return sums;
}

/* Adds q1 - i q2 to two values that lie `stride` apart. */
static void add_pair(double complex pair, int stride, double* values) {
  values[0] += creal(pair);
  values[stride] -= cimag(pair);
}

static void add_kernel(const sd_kinetics* kinetics, double r, const ring_sums* sums,
                       double* kernel) {
  for (int index = 0; index < SD_WAVENUMBERS; index++) {
    const double x = sd_wavenumber(kinetics, index) * r;
    const double even = x < small_argument ? x * x / 64 - 0.25 : (j0(x) - 1) / (x * x);
    const double odd = x < small_argument ? 0.125 - x * x / 192 : (x - 2 * j1(x)) / (x * x * x);
    kernel[index] += r * r * even * sums->rotation;
    add_pair(r * r * r * odd * sums->translation, SD_WAVENUMBERS, kernel + SD_WAVENUMBERS + index);
  }
}

sd_status sd_overlaps_integrate(const sd_modes* modes, sd_report* report, sd_overlaps* overlaps) {
  const sd_polar* polar = &modes->polar;
  SD_SCRATCH(scratch);
  derivatives d;
  SD_ALLOCATE(report, &scratch, d.turned, polar->size);
  SD_ALLOCATE(report, &scratch, d.turned_twice, polar->size);
  SD_ALLOCATE(report, &scratch, d.diffused, polar->size);
  sd_polar_differentiate(polar, polar->first, d.turned);
  sd_polar_differentiate(polar, polar->second, d.turned_twice);
  sd_polar_diffuse(polar, d.diffused);
  *overlaps = (sd_overlaps){.value[SD_OMEGA0] = polar->omega};
  double *value = overlaps->value, *rim = overlaps->rim_share;
  double first_moment = 0, third_moment = 0, fifth_moment = 0;
  for (int ring = 0; ring < polar->disc.rings; ring++) {
    const ring_sums sums = sum_ring(modes, &d, ring);
    const double r = sd_polar_radius(polar, ring);
    value[SD_Q0] += sums.q0;
    add_pair(sums.q, 1, value + SD_Q1);
    add_pair(sums.gamma, 1, value + SD_GAMMA1);
    value[SD_OTHER_Q0] -= r * r * sums.rotation / 4;
    add_pair(r * r * r * sums.translation / 8, 1, value + SD_OTHER_Q1);
    add_pair(r * sums.translation, 1, value + SD_NULL_REAL);
    add_kernel(polar->kinetics, r, &sums, value + SD_KERNEL);
    first_moment += r * cabs(sums.translation);
    third_moment += pow(r, 3) * cabs(sums.translation);
    fifth_moment += pow(r, 5) * cabs(sums.translation);
    if (6 * r > 5 * polar->disc.radius) {
      rim[SD_OMEGA0] += fabs(sums.rotation);
      rim[SD_Q0] += fabs(sums.q0);
      rim[SD_Q2] = rim[SD_Q1] += cabs(sums.q);
      rim[SD_GAMMA2] = rim[SD_GAMMA1] += cabs(sums.gamma);
    }
  }
  value[SD_NULL_REAL] /= first_moment;
  value[SD_NULL_IMAGINARY] /= first_moment;
  overlaps->core_size = sqrt(fifth_moment / third_moment);
  return SD_OK;
}
