/* One loop compiled for each instruction set and chosen at run time, and the floating-point mode
 * in which such loops run. */
#pragma once

#include "spiraldrift.h"

/* Rows of floats are padded to a multiple of the widest vector. */
enum { SD_LANES = 16, SD_INSTRUCTION_SETS = SD_INSTRUCTIONS_AVX512 + 1 };

#define SD_INLINE static inline __attribute__((always_inline))

/* No iteration of the next loop reads what another writes. */
#if defined(__clang__)
#define SD_INDEPENDENT _Pragma("clang loop vectorize(assume_safety)")
#define SD_UNROLL _Pragma("unroll")
#else
#define SD_INDEPENDENT _Pragma("GCC ivdep")
#define SD_UNROLL _Pragma("GCC unroll 32")
#endif
/* Likewise for a loop over SD_LANES, which would otherwise be unrolled before it is vectorised. */
#define SD_ONE_VECTOR _Pragma("omp simd")

#if defined(__x86_64__)
#define SD_TARGET_AVX2 __attribute__((target("avx2,fma")))
#define SD_TARGET_AVX512 __attribute__((target("avx512f,avx512vl,avx512dq,fma")))
#else
#define SD_TARGET_AVX2
#define SD_TARGET_AVX512
#endif

/* Defines the table name##_variants, indexed by sd_instructions, of copies of the inline `name`. */
#define SD_VECTORISE(name, parameters, arguments)                                                  \
  static void name##_portable parameters {                                                         \
    name arguments;                                                                                \
  }                                                                                                \
  SD_TARGET_AVX2 static void name##_avx2 parameters {                                              \
    name arguments;                                                                                \
  }                                                                                                \
  SD_TARGET_AVX512 static void name##_avx512 parameters {                                          \
    name arguments;                                                                                \
  }                                                                                                \
  static __typeof__(name##_portable)* const name##_variants[SD_INSTRUCTION_SETS] = {               \
      name##_portable, name##_portable, name##_avx2, name##_avx512}

/* The medium ahead of a front decays through the denormal numbers, which are many times slower.
 * Flushes them to zero on this thread, and returns the mode to restore. */
size_t sd_float_mode_enter(void);
void sd_float_mode_leave(size_t previous);
