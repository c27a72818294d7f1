#include "recording/numbering.h"

#include "base/order.h"
#include "base/vector.h"

#include <string.h>

/* Chance moves the sum over the samples by less. */
static const double clear_jump = 1.5;
/* Of the mean edge. Tissue does not stretch so far. */
static const double largest_stretch = 2;

bool sd_jump_watch_add(sd_jump_watch* watch, const double* values, size_t count) {
  double jump = 0;
  for (size_t k = 0; k < SD_NUMBERING_SAMPLES && count > 0; k++) {
    const double value = values[sd_hash(k + 1) % count], step = fabs(value - watch->samples[k]);
    jump += watch->has_frame && isfinite(step) ? step : 0;
    watch->samples[k] = value;
  }
  watch->has_frame = true;
  const bool is_clear = jump > clear_jump * watch->largest_jump;
  watch->largest_jump = is_clear ? jump : watch->largest_jump;
  return is_clear;
}

/* The same in any order of the points. */
static uint64_t find_checksum(const double* points, size_t count) {
  const uint64_t odd = 0x9e3779b97f4a7c15U; /* 2^64 over the golden ratio, which mixes well */
  uint64_t sum = 0;
  for (size_t point = 0; point < count; point++) {
    uint64_t hash = 0, bits[3];
    memcpy(bits, points + 3 * point, sizeof bits);
    for (int k = 0; k < 3; k++) {
      hash = (hash ^ bits[k] ^ bits[k] >> 32) * odd;
      hash ^= hash >> 29;
    }
    sum += hash;
  }
  return sum;
}

/* Of one edge of each triangle. */
static double add_edges(const sd_dataset* mesh, const double* points) {
  double sum = 0;
  for (size_t k = 0; k < mesh->triangle_count && mesh->corners; k++) {
    const size_t a = mesh->corners[3 * k], b = mesh->corners[3 * k + 1];
    if (a < mesh->point_count && b < mesh->point_count)
      sum += sd_norm(sd_subtract(sd_load(points + 3 * a), sd_load(points + 3 * b)));
  }
  return sum;
}

sd_point_change sd_points_compare(const sd_dataset* first, const double* points) {
  const size_t count = first->point_count;
  if (count == 0 || memcmp(points, first->points, 3 * count * sizeof *points) == 0)
    return SD_POINTS_SAME;
  const bool is_renumbered =
      find_checksum(points, count) == find_checksum(first->points, count) ||
      add_edges(first, points) > largest_stretch * add_edges(first, first->points);
  return is_renumbered ? SD_POINTS_RENUMBERED : SD_POINTS_MOVED;
}
