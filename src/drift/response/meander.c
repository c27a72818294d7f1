/* Whether rigid rotation is stable. A short simulation cannot tell slow growth from slow decay;
 * the eigenvalue can. */
#include "drift/response/modes.h"

#include <cblas.h>
#include <lapacke.h>
#include <string.h>

/* The relative residual below which a Ritz value counts as an eigenvalue. */
static const double ritz_tolerance = 1e-3;
/* In omega: a mode that turns more slowly is the rotation or a real one, and not meander. */
static const double slowest_meander = 0.05;

enum { DIMENSION = 40, ROWS = DIMENSION + 1 };

/* Gram-Schmidt, twice: the translation mode outweighs the others ten thousandfold. */
static void orthogonalise(int size, int count, double complex* basis, double complex* column) {
  const double complex one = 1, zero = 0, minus_one = -1;
  double complex* vector = basis + (size_t)count * size;
  for (int pass = 0; pass < 2; pass++) {
    double complex overlaps[ROWS];
    cblas_zgemv(CblasColMajor, CblasConjTrans, size, count, &one, basis, size, vector, 1, &zero,
                overlaps, 1);
    cblas_zgemv(CblasColMajor, CblasNoTrans, size, count, &minus_one, basis, size, overlaps, 1,
                &one, vector, 1);
    for (int k = 0; k < count; k++)
      column[k] += overlaps[k];
  }
  column[count] = cblas_dznrm2(size, vector, 1);
  cblas_zdscal(size, 1 / creal(column[count]), vector, 1);
}

sd_status sd_meander_growth(const sd_polar* polar, sd_blocks* blocks, double complex shift,
                            sd_progress_range progress, double* growth_rate) {
  const int size = (int)polar->size;
  SD_SCRATCH(scratch);
  SD_NEW(progress.report, &scratch, double complex, basis, (size_t)size* ROWS);
  SD_NEW(progress.report, &scratch, double complex, hessenberg, (size_t)ROWS* DIMENSION);
  SD_NEW(progress.report, &scratch, double complex, vectors, (size_t)DIMENSION* DIMENSION);
  /* Adjoint modes, because those of the core die away outwards. The start has no symmetry. */
  for (int index = 0; index < size; index++)
    basis[index] = exp(-8.0 * index / size) *
                   (1 + cexp(I * sqrt(index) * 7) + cexp(-I * sd_polar_angle(polar, index)));
  cblas_zdscal(size, 1 / cblas_dznrm2(size, basis, 1), basis, 1);
  for (size_t k = 0; k < DIMENSION; k++) {
    SD_CALL(sd_progress_update(progress, (double)k / DIMENSION));
    double complex* next = memcpy(basis + (k + 1) * size, basis + k * size, size * sizeof *basis);
    sd_blocks_solve(blocks, true, (double*)next);
    orthogonalise(size, (int)k + 1, basis, hessenberg + k * ROWS);
  }
  const double leak = cabs(hessenberg[ROWS * DIMENSION - 1]);
  double complex values[DIMENSION], work[4 * DIMENSION];
  double real_work[2 * DIMENSION];
  SD_CHECK(progress.report,
           isfinite(leak) &&
               LAPACKE_zgeev_work(LAPACK_COL_MAJOR, 'N', 'V', DIMENSION, hessenberg, ROWS, values,
                                  NULL, 1, vectors, DIMENSION, work, 4 * DIMENSION, real_work) == 0,
           SD_ERROR_NUMERIC, "The eigenvalues of the spiral could not be found.");
  const size_t translation = cblas_izamax(DIMENSION, values, 1);
  *growth_rate = NAN;
  for (size_t k = 0; k < DIMENSION; k++) {
    const double complex eigenvalue = shift + 1 / values[k];
    const bool converged =
        leak * cabs(vectors[(k + 1) * DIMENSION - 1]) < ritz_tolerance * cabs(values[k]);
    if (converged && k != translation && cimag(eigenvalue) > slowest_meander * polar->omega)
      *growth_rate = fmax(*growth_rate, creal(eigenvalue));
  }
  return SD_OK;
}

sd_status sd_meander_refuse(const sd_kinetics* kinetics, sd_report* report) {
  SD_FAIL(report, SD_ERROR_MEANDER,
          "With %s the spiral meanders, and Newton's method finds only rigid rotation. Set Method "
          "to Automatic, which averages over the meander.",
          sd_kinetics_label(kinetics).text);
}

sd_status sd_meander_require_rigid(const sd_kinetics* kinetics, double growth_rate,
                                   sd_report* report) {
  SD_CHECK(report, !isnan(growth_rate), SD_ERROR_MEANDER,
           "With %s it is not known whether the spiral meanders: no eigenvalue of its meander mode "
           "converged. Move the parameters a little, or set Method to Automatic.",
           sd_kinetics_label(kinetics).text);
  return growth_rate > 0 ? sd_meander_refuse(kinetics, report) : SD_OK;
}
