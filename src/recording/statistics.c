#include "recording/statistics.h"

#include "base/order.h"
#include "base/vector.h"

/* As many pairs of probes are kept as fit into this many values. */
enum { PROBE_VALUES = 1 << 18, FEWEST_PAIRS = 32, MOST_PAIRS = 256 };
/* The fourth power of a larger value would leave the range of doubles. It counts as missing. */
static const double largest_value = 1e70;

double sd_moments_variance(const sd_moments* self) {
  return self->count > 0 ? self->sums[1] / self->count - pow(self->sums[0] / self->count, 2) : 0;
}

double sd_moments_kurtosis(const sd_moments* self) {
  const double mean = self->sums[0] / self->count, second = self->sums[1] / self->count;
  const double third = self->sums[2] / self->count, fourth = self->sums[3] / self->count;
  return (fourth - 4 * mean * third + 6 * mean * mean * second - 3 * pow(mean, 4)) /
         pow(sd_moments_variance(self), 2);
}

double sd_moments_bimodality(const sd_moments* self) {
  const double variance = sd_moments_variance(self);
  if (!(variance > 1 / largest_value))
    return 0;
  const double mean = self->sums[0] / self->count, second = self->sums[1] / self->count;
  const double third = self->sums[2] / self->count;
  const double skewness = (third - 3 * mean * second + 2 * pow(mean, 3)) / pow(variance, 1.5);
  return (skewness * skewness + 1) / sd_moments_kurtosis(self);
}

/* These two compile to single instructions, which fmin and fmax do not. */
static double lesser(double a, double b) {
  return a < b ? a : b;
}

static double greater(double a, double b) {
  return a > b ? a : b;
}

static void widen(sd_interval* range, double value) {
  *range = (sd_interval){lesser(range->low, value), greater(range->high, value)};
}

static void add_value(sd_point_statistics* self, double value) {
  if (self->moments.count == 0) {
    self->first = self->last = self->before_last = value;
    self->range = (sd_interval){value, value};
  }
  const double median =
      greater(lesser(value, self->last), lesser(greater(value, self->last), self->before_last));
  widen(&self->range, value);
  widen(&self->held_range, median);
  if (self->moments.count <= 2)
    self->held_range = (sd_interval){median, median};
  sd_moments_add(&self->moments, value - self->first);
  self->squared_steps += (value - self->last) * (value - self->last);
  self->before_last = self->last;
  self->last = value;
}

static sd_status place_probes(const sd_dataset* mesh, size_t frame_count, sd_arena* arena,
                              sd_report* report, sd_probes* probes) {
  const double pairs = sd_clamp(PROBE_VALUES / 2.0 / (double)frame_count, FEWEST_PAIRS, MOST_PAIRS);
  *probes = (sd_probes){.count = 2 * (size_t)pairs, .frame_count = frame_count};
  SD_ALLOCATE(report, arena, probes->points, probes->count);
  SD_ALLOCATE(report, arena, probes->traces, probes->count * frame_count);
  for (size_t k = 0; k < probes->count; k++)
    probes->points[k] = mesh->corners[3 * (sd_hash(k / 2 + 1) % mesh->triangle_count) + k % 2];
  return SD_OK;
}

sd_status sd_statistics_gather(const sd_movie* movie, const sd_dataset* mesh, sd_arena* arena,
                               sd_progress_range progress, sd_statistics* statistics) {
  sd_report* report = progress.report;
  const size_t point_count = statistics->point_count = mesh->point_count;
  sd_probes* probes = &statistics->probes;
  SD_ALLOCATE(report, arena, statistics->of, point_count);
  SD_CALL(place_probes(mesh, movie->frame_count, arena, report, probes));
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, double, values, point_count);
  SD_NEW(report, &scratch, bool, is_used, point_count);
  for (size_t k = 0; k < 3 * mesh->triangle_count; k++)
    is_used[mesh->corners[k]] = true;
  for (size_t frame = 0; frame < movie->frame_count; frame++) {
    SD_CALL(sd_progress_update(progress, (double)frame / (double)movie->frame_count));
    if (!movie->read(movie->user, frame, values))
      return SD_ABORTED;
    for (size_t point = 0; point < point_count; point++)
      if (is_used[point] && fabs(values[point]) < largest_value)
        add_value(&statistics->of[point], values[point]);
    for (size_t k = 0; k < probes->count; k++) {
      const double value = values[probes->points[k]];
      sd_probe_trace(probes, k)[frame] = fabs(value) < largest_value ? value : NAN;
    }
  }
  return SD_OK;
}
