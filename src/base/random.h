/* Pseudo-random numbers that are the same on every machine: Steele, Lea and Flood's SplitMix64. */
#pragma once

#include <stdint.h>

static inline uint64_t sd_random_bits(uint64_t* state) {
  uint64_t z = *state += 0x9e3779b97f4a7c15U;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
  z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
  return z ^ (z >> 31);
}

/* Above 0 and below 1. */
static inline double sd_random_uniform(uint64_t* state) {
  return ((double)(sd_random_bits(state) >> 12) + 0.5) * 0x1p-52;
}
