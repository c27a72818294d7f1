#include "base/simd.h"

#if defined(__x86_64__)
#include <xmmintrin.h>

sd_instructions sd_instructions_detect(void) {
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma"))
    return SD_INSTRUCTIONS_PORTABLE;
  const bool wide = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                    __builtin_cpu_supports("avx512dq");
  return wide ? SD_INSTRUCTIONS_AVX512 : SD_INSTRUCTIONS_AVX2;
}

size_t sd_float_mode_enter(void) {
  /* Rounding and exception masks are fixed too: every thread must give the same bits. */
  enum { FLUSH_TO_ZERO = 0x8000, MASK_EXCEPTIONS = 0x1f80, DENORMALS_ARE_ZERO = 0x40 };
  const unsigned previous = _mm_getcsr();
  _mm_setcsr(FLUSH_TO_ZERO | MASK_EXCEPTIONS | DENORMALS_ARE_ZERO);
  return previous;
}

void sd_float_mode_leave(size_t previous) {
  _mm_setcsr((unsigned)previous);
}

#elif defined(__aarch64__)

/* Every such processor has NEON, so the portable loops are its vector loops. */
sd_instructions sd_instructions_detect(void) {
  return SD_INSTRUCTIONS_PORTABLE;
}

size_t sd_float_mode_enter(void) {
  enum { FLUSH_TO_ZERO = 1 << 24 };
  size_t previous = 0;
  __asm__ volatile("mrs %0, fpcr" : "=r"(previous));
  sd_float_mode_leave(FLUSH_TO_ZERO);
  return previous;
}

void sd_float_mode_leave(size_t previous) {
  __asm__ volatile("msr fpcr, %0" : : "r"(previous) : "memory");
}

#else

/* Elsewhere the mode is left alone. */
sd_instructions sd_instructions_detect(void) {
  return SD_INSTRUCTIONS_PORTABLE;
}

size_t sd_float_mode_enter(void) {
  return 0;
}

void sd_float_mode_leave(size_t previous) {
  (void)previous;
}

#endif
