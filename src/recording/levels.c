#include "recording/levels.h"

#include "base/order.h"
#include "base/vector.h"
#include "recording/background.h"

/* Of the largest swings. A point that swings by less is silent. */
static const double weakest_swing = 0.1;
/* Likewise, for a point that varies like white noise. */
static const double weakest_noisy_swing = 0.6;
/* It stands for the largest, and passes over the artefacts of an electrode. */
static const double large_quantile = 0.98;
/* Von Neumann's ratio, of the mean square successive difference to the variance, is 2 for white
 * noise and about 1 for pulses of two frames. */
static const double white_ratio = 1.4;
/* In swings. If the levels of the middle 80% of the points differ by more, as under uneven light,
 * each point keeps its own. */
static const double largest_spread = 0.2;
/* No point is amplified by more than this over the typical one. */
static const double largest_gain = 4;
/* A range that shrinks by this factor without single frames has a spike in it. */
static const double spike_ratio = 1.4;

static double width_of(sd_interval range) {
  return range.high - range.low;
}

static bool is_white(const sd_point_statistics* point) {
  return point->squared_steps >
         white_ratio * point->moments.count * sd_moments_variance(&point->moments);
}

static bool has_spike(const sd_point_statistics* point) {
  return width_of(point->range) > spike_ratio * width_of(point->held_range);
}

/* Of the values at the points that are not silent, of which there is one. */
static double quantile(const sd_levels* levels, const double* values, double share,
                       double* scratch) {
  size_t count = 0;
  for (size_t point = 0; point < levels->point_count; point++)
    if (!levels->is_silent[point])
      scratch[count++] = values[point];
  return sd_quantile(scratch, count, share);
}

/* Without spikes, unless the pulses themselves last only a frame. Those that are constant become
 * silent. */
static sd_status find_ranges(const sd_statistics* statistics, sd_report* report, sd_levels* self,
                             double* lows, double* swings) {
  size_t varying = 0, spiked = 0;
  for (size_t point = 0; point < self->point_count; point++) {
    const sd_point_statistics* own = &statistics->of[point];
    self->is_silent[point] = !(width_of(own->range) > 1 / SD_HUGE);
    varying += !self->is_silent[point];
    spiked += !self->is_silent[point] && has_spike(own);
  }
  SD_REQUIRE(
      report, varying > 0,
      "The voltage does not change in time at any point. Set Voltage to an array that does.");
  for (size_t point = 0; point < self->point_count; point++) {
    const sd_point_statistics* own = &statistics->of[point];
    const bool is_trimmed = has_spike(own) && 2 * spiked < varying;
    const sd_interval range = is_trimmed ? own->held_range : own->range;
    lows[point] = range.low;
    swings[point] = width_of(range);
  }
  return SD_OK;
}

static void silence_weak_points(const sd_statistics* statistics, const double* swings,
                                double* scratch, sd_levels* self) {
  const double large = quantile(self, swings, large_quantile, scratch);
  double varying = 0, weak = 0;
  for (size_t point = 0; point < self->point_count; point++) {
    if (self->is_silent[point])
      continue;
    const bool is_weak = swings[point] < weakest_noisy_swing * large;
    varying++;
    weak += is_weak;
    self->is_silent[point] =
        swings[point] < weakest_swing * large || (is_weak && is_white(&statistics->of[point]));
  }
  self->weak_share = weak / varying;
}

sd_status sd_levels_find(const sd_statistics* statistics, const sd_dataset* mesh, double share,
                         sd_arena* arena, sd_report* report, sd_levels* levels) {
  const size_t count = statistics->point_count;
  *levels = (sd_levels){.point_count = count};
  SD_ALLOCATE(report, arena, levels->is_silent, count);
  SD_ALLOCATE(report, arena, levels->level, count);
  SD_ALLOCATE(report, arena, levels->gain, count);
  SD_SCRATCH(own);
  SD_NEW(report, &own, double, swings, count);
  SD_NEW(report, &own, double, scratch, count);
  SD_CALL(find_ranges(statistics, report, levels, levels->level, swings));
  silence_weak_points(statistics, swings, scratch, levels);
  SD_CALL(sd_background_silence(statistics, mesh, report, levels->is_silent));
  for (size_t point = 0; point < count; point++)
    levels->level[point] += share * swings[point];
  const double swing = quantile(levels, swings, 0.5, scratch);
  levels->typical_level = quantile(levels, levels->level, 0.5, scratch);
  const double spread =
      quantile(levels, levels->level, 0.9, scratch) - quantile(levels, levels->level, 0.1, scratch);
  const bool is_even = spread < largest_spread * swing &&
                       quantile(levels, swings, 0.1, scratch) > (1 - 2 * largest_spread) * swing;
  for (size_t point = 0; point < count; point++) {
    levels->level[point] = is_even ? levels->typical_level : levels->level[point];
    levels->gain[point] = 1 / (is_even ? swing : fmax(swings[point], swing / largest_gain));
  }
  return SD_OK;
}

sd_status sd_levels_pool(const sd_statistics* statistics, double share, sd_report* report,
                         sd_levels* levels, bool* is_pooled) {
  const size_t count = statistics->point_count;
  SD_SCRATCH(own);
  sd_levels pooled = {.point_count = count};
  SD_ALLOCATE(report, &own, pooled.is_silent, count);
  SD_NEW(report, &own, double, ends, count);
  SD_NEW(report, &own, double, swings, count);
  SD_NEW(report, &own, double, scratch, count);
  SD_CALL(find_ranges(statistics, report, &pooled, ends, swings));
  const double low = quantile(&pooled, ends, 1 - large_quantile, scratch);
  for (size_t point = 0; point < count; point++)
    ends[point] += swings[point];
  const double swing = quantile(&pooled, ends, large_quantile, scratch) - low;
  *is_pooled = quantile(&pooled, swings, large_quantile, scratch) > weakest_noisy_swing * swing;
  if (!*is_pooled)
    return SD_OK;
  levels->typical_level = low + share * swing;
  for (size_t point = 0; point < count; point++) {
    levels->is_silent[point] = pooled.is_silent[point];
    levels->level[point] = levels->typical_level;
    levels->gain[point] = 1 / swing;
  }
  return SD_OK;
}
