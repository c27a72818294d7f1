/* In each block, the baseline of a point is the middle between its lowest and its highest value.
 * That holds whichever way the pulses point, and however long they last. Where a block lacks a
 * whole beat, as when a core passes or the waves have died, the baseline goes on from the blocks
 * before. */
#include "recording/baseline.h"

#include "base/memory.h"
#include "base/order.h"
#include "base/vector.h"
#include "recording/rhythm.h"

#include <float.h>

/* In cycles, so that a block holds both a peak and a rest. */
static const double shortest_block = 1.15;
/* Of a point's median range. A block with less has no whole beat. */
static const double least_range = 0.6;
/* In amplitudes. A baseline that drifts less leaves the level well within every pulse. */
static const double least_drift = 0.2;
/* Of the movie: the window of the running mean that stands for the drift while the cycle is sought.
 */
static const double slow_window = 1.0 / 8;
/* Of the bimodality. Traces below it are noise, and tell nothing of the cycle. */
static const double least_bimodality = 0.5;
/* In swings: enough for noise of a fifth of the amplitude. */
static const double hysteresis = 0.15;

/* The probes in the frames of the timeline, each with a mean of 0 and a variance of 1. */
static sd_status standardise(const sd_probes* probes, const sd_timeline* timeline, sd_arena* arena,
                             sd_report* report, sd_probes* result) {
  *result = (sd_probes){.count = probes->count, .frame_count = timeline->count};
  SD_ALLOCATE(report, arena, result->traces, result->count * result->frame_count);
  for (size_t k = 0; k < probes->count; k++) {
    double *trace = sd_probe_trace(result, k), origin = NAN;
    sd_moments moments = {0};
    for (size_t frame = 0; frame < timeline->count; frame++) {
      trace[frame] = sd_probe_trace(probes, k)[timeline->frames[frame]];
      origin = isnan(origin) ? trace[frame] : origin;
      if (!isnan(trace[frame]))
        sd_moments_add(&moments, trace[frame] - origin);
    }
    const double mean = origin + moments.sums[0] / moments.count;
    const double deviation = sqrt(sd_moments_variance(&moments));
    for (size_t frame = 0; frame < timeline->count; frame++)
      trace[frame] = deviation > 0 ? (trace[frame] - mean) / deviation : NAN;
  }
  return SD_OK;
}

/* The running mean of all the traces. Its window shrinks at the ends, which keeps a straight line.
 */
static sd_status find_common_drift(const sd_probes* probes, sd_report* report, double* drift) {
  const size_t frames = probes->frame_count, reach = (size_t)(slow_window / 2 * (double)frames);
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, double, sums, frames + 1); /* over the frames before each */
  for (size_t k = 0; k < probes->count; k++)
    for (size_t frame = 0; frame < frames; frame++)
      sums[frame + 1] +=
          isnan(sd_probe_trace(probes, k)[frame]) ? 0 : sd_probe_trace(probes, k)[frame];
  for (size_t frame = 0; frame < frames; frame++)
    sums[frame + 1] += sums[frame];
  for (size_t frame = 0; frame < frames; frame++) {
    const size_t half =
        (size_t)fmin((double)reach, fmin((double)frame, (double)(frames - 1 - frame)));
    drift[frame] = (sums[frame + half + 1] - sums[frame - half]) / (double)(2 * half + 1);
  }
  return SD_OK;
}

/* Takes as much of the drift off a trace as it holds, and scales the rest for the trigger. Returns
 * whether that is a wave; if not, it becomes NaN. */
static bool isolate_wave(const double* trace, const double* drift, size_t count, double* wave) {
  double products = 0, squares = SD_TINY;
  for (size_t frame = 0; frame < count; frame++) {
    products += isnan(trace[frame]) ? 0 : trace[frame] * drift[frame];
    squares += isnan(trace[frame]) ? 0 : drift[frame] * drift[frame];
  }
  sd_moments moments = {0};
  double low = INFINITY, high = -INFINITY;
  for (size_t frame = 0; frame < count; frame++) {
    wave[frame] = trace[frame] - products / squares * drift[frame];
    if (!isnan(wave[frame]))
      sd_moments_add(&moments, wave[frame]);
    low = fmin(low, wave[frame]);
    high = fmax(high, wave[frame]);
  }
  const bool is_wave = sd_moments_bimodality(&moments) > least_bimodality;
  for (size_t frame = 0; frame < count; frame++)
    wave[frame] = is_wave ? (wave[frame] - (low + high) / 2) / (high - low) : NAN;
  return is_wave;
}

/* Roughly, and whatever the drift. It is 0 if none is seen. */
static sd_status find_cycle(const sd_probes* probes, const sd_timeline* timeline, sd_report* report,
                            bool* is_wave, double* cycle) {
  SD_SCRATCH(scratch);
  sd_probes waves = *probes;
  SD_ALLOCATE(report, &scratch, waves.traces, waves.count * waves.frame_count);
  SD_NEW(report, &scratch, double, drift, timeline->count);
  SD_CALL(find_common_drift(probes, report, drift));
  for (size_t k = 0; k < probes->count; k++)
    is_wave[k] =
        isolate_wave(sd_probe_trace(probes, k), drift, timeline->count, sd_probe_trace(&waves, k));
  sd_rhythm rhythm;
  SD_CALL(sd_rhythm_measure(&waves, timeline, hysteresis, report, &rhythm));
  *cycle = rhythm.cycle;
  return SD_OK;
}

/* No block spans a pause, as long as there are blocks to spare. */
static void cut_into_blocks(const sd_timeline* timeline, double cycle, sd_baseline* self) {
  enum { MOST_EVEN_BLOCKS = SD_MOST_BASELINE_BLOCKS / 2 };
  const double* times = timeline->times;
  double recorded = 0;
  for (size_t frame = 1; frame < timeline->count; frame++)
    recorded += fmin(times[frame] - times[frame - 1], cycle);
  const double length = fmax(shortest_block * cycle, recorded / MOST_EVEN_BLOCKS);
  for (size_t first = 0, end = 1; first < timeline->count; first = end++) {
    const bool may_split = self->block_count < MOST_EVEN_BLOCKS;
    while (end < timeline->count && !(may_split && times[end] - times[end - 1] > cycle))
      end++;
    const double span = times[end - 1] - times[first];
    const int count = (int)sd_clamp(span / length, 1, MOST_EVEN_BLOCKS);
    for (int k = 0; k < count; k++) {
      self->follows_pause[self->block_count] = k == 0;
      self->middles[self->block_count] = times[first] + span * (k + 0.5) / count;
      self->first_frames[self->block_count++] =
          k == 0 ? first : sd_timeline_find(timeline, times[first] + span * k / count) + 1;
    }
  }
  self->first_frames[self->block_count] = timeline->count;
}

static double middle_of(sd_interval range) {
  return (range.low + range.high) / 2;
}

/* The median over the blocks. */
static double find_amplitude(const sd_interval* ranges, int count) {
  double widths[SD_MOST_BASELINE_BLOCKS];
  for (int block = 0; block < count; block++)
    widths[block] = fmax(0, ranges[block].high - ranges[block].low);
  return sd_quantile(widths, count, 0.5);
}

static bool has_beat(sd_interval range, double amplitude) {
  return range.high - range.low >= least_range * amplitude;
}

/* How far the baseline of a trace moves, in amplitudes. */
static double measure_drift(const sd_baseline* self, const double* trace) {
  sd_interval ranges[SD_MOST_BASELINE_BLOCKS], middles = {INFINITY, -INFINITY};
  for (int block = 0; block < self->block_count; block++) {
    ranges[block] = (sd_interval){INFINITY, -INFINITY};
    for (size_t frame = self->first_frames[block]; frame < self->first_frames[block + 1]; frame++)
      ranges[block] = (sd_interval){fmin(ranges[block].low, trace[frame]),
                                    fmax(ranges[block].high, trace[frame])};
  }
  const double amplitude = find_amplitude(ranges, self->block_count);
  for (int block = 0; block < self->block_count; block++)
    if (has_beat(ranges[block], amplitude))
      middles = (sd_interval){fmin(middles.low, middle_of(ranges[block])),
                              fmax(middles.high, middle_of(ranges[block]))};
  return amplitude > 0 ? (middles.high - middles.low) / amplitude : 0;
}

sd_status sd_baseline_plan(const sd_probes* probes, const sd_timeline* timeline, sd_report* report,
                           sd_baseline* baseline) {
  *baseline = (sd_baseline){0};
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, bool, is_wave, probes->count);
  SD_NEW(report, &scratch, double, drifts, probes->count);
  sd_probes standard;
  double cycle = 0;
  SD_CALL(standardise(probes, timeline, &scratch, report, &standard));
  SD_CALL(find_cycle(&standard, timeline, report, is_wave, &cycle));
  if (cycle == 0)
    return SD_OK;
  cut_into_blocks(timeline, cycle, baseline);
  size_t count = 0;
  for (size_t k = 0; k < probes->count; k++)
    if (is_wave[k])
      drifts[count++] = measure_drift(baseline, sd_probe_trace(&standard, k));
  baseline->drift = sd_quantile(drifts, count, 0.5);
  if (baseline->drift < least_drift)
    *baseline = (sd_baseline){0};
  return SD_OK;
}

/* From a block that has a beat, to the last or the first. */
static void follow(const sd_interval* ranges, int count, double amplitude, int from, int sense,
                   double* baseline) {
  double step = 0;
  for (int block = from + sense; block >= 0 && block < count; block += sense) {
    const sd_interval own = ranges[block], before = ranges[block - sense];
    const bool is_empty = own.low > own.high;
    if (has_beat(own, amplitude)) {
      baseline[block] = middle_of(own);
      step = baseline[block] - baseline[block - sense];
      continue;
    }
    if (!is_empty && before.low <= before.high && !has_beat(before, amplitude))
      step = middle_of(own) - middle_of(before);
    baseline[block] = baseline[block - sense] + step;
    if (!is_empty) /* Its values lie within the pulses that it lacks. */
      baseline[block] =
          sd_clamp(baseline[block], own.high - amplitude / 2, own.low + amplitude / 2);
  }
}

static void add_offsets(sd_baseline* self, size_t point, const sd_interval* ranges) {
  const int count = self->block_count;
  const double amplitude = find_amplitude(ranges, count);
  int first = 0;
  while (first < count && !has_beat(ranges[first], amplitude))
    first++;
  if (first >= count)
    return;
  double baseline[SD_MOST_BASELINE_BLOCKS], mean = 0;
  baseline[first] = middle_of(ranges[first]);
  follow(ranges, count, amplitude, first, 1, baseline);
  follow(ranges, count, amplitude, first, -1, baseline);
  for (int block = 0; block < count; block++)
    mean += baseline[block] / count;
  for (int block = 0; block < count; block++)
    self->offsets[block * self->point_count + point] += (float)(baseline[block] - mean);
}

sd_status sd_baseline_measure(sd_baseline* baseline, const sd_movie* movie, size_t point_count,
                              sd_arena* arena, sd_progress_range progress) {
  const int blocks = baseline->block_count;
  SD_CALL(sd_memory_require((double)blocks * (double)point_count *
                                (sizeof(sd_interval) + sizeof(float)),
                            progress.report));
  baseline->point_count = point_count;
  if (!baseline->offsets)
    SD_ALLOCATE(progress.report, arena, baseline->offsets, blocks * point_count);
  SD_SCRATCH(scratch);
  SD_NEW(progress.report, &scratch, sd_interval, ranges, blocks * point_count);
  SD_NEW(progress.report, &scratch, double, values, point_count);
  for (int block = 0; block < blocks; block++) {
    sd_interval* own = ranges + block * point_count;
    for (size_t point = 0; point < point_count; point++)
      own[point] = (sd_interval){INFINITY, -INFINITY};
    for (size_t frame = baseline->first_frames[block]; frame < baseline->first_frames[block + 1];
         frame++) {
      SD_CALL(sd_progress_update(progress, (double)frame / (double)movie->frame_count));
      if (!movie->read(movie->user, frame, values))
        return SD_ABORTED;
      for (size_t point = 0; point < point_count; point++) {
        const double value = fabs(values[point]) < FLT_MAX ? values[point] : NAN;
        own[point].low = value < own[point].low ? value : own[point].low;
        own[point].high = value > own[point].high ? value : own[point].high;
      }
    }
  }
  for (size_t point = 0; point < point_count; point++) {
    sd_interval own[SD_MOST_BASELINE_BLOCKS];
    for (int block = 0; block < blocks; block++)
      own[block] = ranges[block * point_count + point];
    add_offsets(baseline, point, own);
  }
  return SD_OK;
}

void sd_baseline_subtract(const sd_baseline* baseline, const sd_timeline* timeline, size_t frame,
                          double* values) {
  if (!baseline->offsets)
    return;
  int block = 0;
  while (baseline->first_frames[block + 1] <= frame)
    block++;
  const double time = timeline->times[frame];
  const bool has_earlier = !baseline->follows_pause[block];
  const bool has_later = block + 1 < baseline->block_count && !baseline->follows_pause[block + 1];
  const bool looks_ahead = has_later && (time > baseline->middles[block] || !has_earlier);
  const int other = looks_ahead ? block + 1 : block - has_earlier;
  const double share = other == block ? 0
                                      : (time - baseline->middles[block]) /
                                            (baseline->middles[other] - baseline->middles[block]);
  const float* own = baseline->offsets + block * baseline->point_count;
  const float* next = baseline->offsets + other * baseline->point_count;
  for (size_t point = 0; point < baseline->point_count; point++)
    values[point] -= own[point] + share * (next[point] - own[point]);
}
