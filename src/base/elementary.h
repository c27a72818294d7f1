/* The exponential and the logarithm in single precision, written so that a loop over them
 * vectorises. Both are good to three units in the last place. */
#pragma once

#include "base/simd.h"

#include <math.h>
#include <stdint.h>

typedef union sd_float_bits {
  float value;
  uint32_t bits;
} sd_float_bits;

/* Only for an x of at most 87 in size. */
SD_INLINE float sd_expf_within(float x) {
  /* Adding 1.5 2^23 leaves the nearest whole number in the last bits. ln 2 comes in two parts, the
   * first so short that its product with that number is exact. */
  const float shifter = 12582912, ln2_high = 0.693359375F, ln2_low = -2.12194440e-4F;
  const sd_float_bits shifted = {x * 1.44269504F + shifter};
  const float n = shifted.value - shifter, r = (x - n * ln2_high) - n * ln2_low;
  const float tail = 1.0F / 6 + r * (1.0F / 24 + r * (1.0F / 120 + r * (1.0F / 720)));
  const sd_float_bits power = {.bits = (shifted.bits + 127) << 23};
  return power.value * (1 + r * (1 + r * (0.5F + r * tail)));
}

/* A NaN stays one. */
SD_INLINE float sd_limitf(float x, float limit) {
  x = -limit > x ? -limit : x;
  return limit < x ? limit : x;
}

/* Held within 1e-38 and 1e38, so that a ratio of two is never 0 / 0. */
SD_INLINE float sd_expf(float x) {
  return sd_expf_within(sd_limitf(x, 87));
}

/* With x = 2^n m and m near 1, the series of 2 artanh((m - 1) / (m + 1)). */
SD_INLINE float sd_logf(float x) {
  const sd_float_bits given = {x}, root_of_half = {0.70710678F};
  const int32_t n = (int32_t)(given.bits - root_of_half.bits) >> 23;
  const sd_float_bits m = {.bits = given.bits - ((uint32_t)n << 23)};
  const float s = (m.value - 1) / (m.value + 1), z = s * s;
  const float series = 2 + z * (2.0F / 3 + z * (2.0F / 5 + z * (2.0F / 7 + z * (2.0F / 9))));
  const float otherwise = x == 0 ? -INFINITY : NAN;
  return x > 0 ? (float)n * 0.693147181F + s * series : otherwise;
}

/* A negative base needs a whole exponent. */
SD_INLINE float sd_powf(float base, float exponent) {
  const float size = exponent == 0 ? 1 : sd_expf(exponent * sd_logf(fabsf(base)));
  const float shifter = 12582912; /* as above */
  const sd_float_bits shifted = {exponent + shifter};
  const float signed_size = shifted.bits % 2 ? -size : size;
  return base >= 0 ? size : (shifted.value - shifter == exponent ? signed_size : NAN);
}
