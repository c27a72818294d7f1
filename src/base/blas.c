#include "base/blas.h"

#include <stdbool.h>

/* Another BLAS lacks these. Only ELF can leave that open until the library is loaded. */
#if defined(SD_WITH_OPENBLAS)
#include <cblas.h>
#define HAS_OPENBLAS true
#elif defined(__ELF__)
extern int openblas_get_parallel(void) __attribute__((weak));
extern int openblas_get_num_threads(void) __attribute__((weak));
extern void openblas_set_num_threads(int count) __attribute__((weak));
#define HAS_OPENBLAS (openblas_get_parallel && openblas_get_num_threads && openblas_set_num_threads)
#else
#error "Here the core needs the OpenBLAS that SPIRALDRIFT_OPENBLAS names."
#endif

/* Shared state, because it mirrors a setting that OpenBLAS keeps for the whole process. */
static int users, previous;

/* The OpenMP build is serial inside our parallel region by itself, and its setting is OpenMP's own:
 * to lower it would take our threads away too. */
static bool has_threads_of_its_own(void) {
  enum { PTHREADS_BUILD = 1 };
  return HAS_OPENBLAS && openblas_get_parallel() == PTHREADS_BUILD;
}

void sd_serial_blas_enter(void) {
#pragma omp critical(sd_blas)
  if (users++ == 0 && has_threads_of_its_own()) {
    previous = openblas_get_num_threads();
    openblas_set_num_threads(1);
  }
}

void sd_serial_blas_leave(void) {
#pragma omp critical(sd_blas)
  if (--users == 0 && previous > 0)
    openblas_set_num_threads(previous);
}
