/* The finite-core kernel as a sum of Gaussians in the wavenumber, each of which is a heat flow. */
#include "drift/response/overlaps.h"

#include <lapacke.h>

/* The longest time is this share of the core's squared size, and at least this many of the
 * shortest, so that the Gaussians stay distinct. */
static const double longest_share = 1.0 / 3, least_spread = 100;

enum { TERMS = 12, UNKNOWNS = TERMS - 1, ROWS = SD_WAVENUMBERS + UNKNOWNS, WORK = 1024 };

/* Keeps the weights from growing large and cancelling. */
static const double ridge = 1e-4;

sd_status sd_overlaps_fit(const sd_overlaps* overlaps, const sd_kinetics* kinetics,
                          sd_report* report, sd_mobility* mobility) {
  const double* value = overlaps->value;
  *mobility = (sd_mobility){.omega0 = value[SD_OMEGA0],
                            .q0 = value[SD_Q0],
                            .q1 = value[SD_Q1],
                            .q2 = value[SD_Q2],
                            .term_count = TERMS};
  const double shortest = pow(kinetics->traits.front_width, 2) / 4;
  const double longest = fmax(longest_share * pow(overlaps->core_size, 2), least_spread * shortest);
  sd_core_term* terms = mobility->terms;
  for (int t = 0; t < TERMS; t++)
    terms[t].time = shortest * pow(longest / shortest, (double)t / UNKNOWNS);
  /* The first weight is whatever the others leave of the value at k = 0. */
  double matrix[UNKNOWNS][ROWS] = {{0}}, sides[3][ROWS] = {{0}}, work[WORK];
  for (int row = 0; row < SD_WAVENUMBERS; row++) {
    const double k2 = pow(sd_wavenumber(kinetics, row), 2), first = exp(-shortest * k2);
    for (int t = 0; t < UNKNOWNS; t++)
      matrix[t][row] = exp(-terms[t + 1].time * k2) - first;
    for (int q = 0; q < 3; q++)
      sides[q][row] = value[SD_KERNEL + q * SD_WAVENUMBERS + row] - value[SD_Q0 + q] * first;
  }
  for (int t = 0; t < UNKNOWNS; t++)
    matrix[t][SD_WAVENUMBERS + t] = ridge;
  SD_CHECK(report,
           LAPACKE_dgels_work(LAPACK_COL_MAJOR, 'N', ROWS, UNKNOWNS, 3, matrix[0], ROWS, sides[0],
                              ROWS, work, WORK) == 0,
           SD_ERROR_NUMERIC, "The finite-core kernel could not be fitted. Change the disc.");
  terms[0] = (sd_core_term){shortest, mobility->q0, mobility->q1, mobility->q2};
  for (int t = 1; t < TERMS; t++) {
    terms[t] = (sd_core_term){terms[t].time, sides[0][t - 1], sides[1][t - 1], sides[2][t - 1]};
    terms[0].q0 -= terms[t].q0;
    terms[0].q1 -= terms[t].q1;
    terms[0].q2 -= terms[t].q2;
  }
  return SD_OK;
}

void sd_mobility_evaluate(const sd_mobility* mobility, double wavenumber, double q[3]) {
  const sd_core_term local = {0, mobility->q0, mobility->q1, mobility->q2};
  const int count = sd_min(mobility->term_count, SD_MAX_CORE_TERMS);
  q[0] = q[1] = q[2] = 0;
  for (int k = 0; k < sd_max(count, 1); k++) {
    const sd_core_term* term = count > 0 ? &mobility->terms[k] : &local;
    const double factor = exp(-term->time * wavenumber * wavenumber);
    q[0] += factor * term->q0;
    q[1] += factor * term->q1;
    q[2] += factor * term->q2;
  }
}
