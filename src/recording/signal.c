#include "recording/signal.h"

#include "base/order.h"
#include "base/vector.h"

/* A few pairs of neighbours are kept in full, for the noise and the rhythm: as many as fit into
 * this many values. */
enum { PROBE_VALUES = 1 << 18, FEWEST_PAIRS = 32, MOST_PAIRS = 256 };

/* A point is silent if it swings by less than the first share of the largest swings, or by less
 * than the second and like white noise. The quantile stands for the largest, and passes over the
 * artefacts of an electrode. */
static const double weakest_swing = 0.1, weakest_noisy_swing = 0.6, large_quantile = 0.98;
/* Von Neumann's ratio, of the mean square successive difference to the variance, is 2 for white
 * noise and about 1 for pulses of two frames. */
static const double white_ratio = 1.4;
/* In swings. If the levels of the middle 80% of the points differ by more, as under uneven light,
 * each point keeps its own. None is amplified by more than the second. */
static const double largest_spread = 0.2, largest_gain = 4;

typedef struct statistics {
  double low, high, first, last;
  double sum, squares, squared_steps; /* the first two of the values less `first` */
  double count;
} statistics;

typedef struct pass {
  size_t frame_count, probe_count;
  statistics* of;
  size_t* probes;
  double* traces; /* all the frames of one probe, then of the next */
} pass;

static void add_value(statistics* s, double value) {
  if (s->count == 0)
    s->low = s->high = s->first = s->last = value;
  s->low = value < s->low ? value : s->low;
  s->high = value > s->high ? value : s->high;
  s->sum += value - s->first;
  s->squares += (value - s->first) * (value - s->first);
  s->squared_steps += (value - s->last) * (value - s->last);
  s->last = value;
  s->count++;
}

static sd_status read_movie(const sd_movie* movie, const sd_dataset* mesh, sd_arena* arena,
                            sd_progress_range progress, pass* self) {
  sd_report* report = progress.report;
  const size_t frames = self->frame_count = movie->frame_count;
  const size_t point_count = mesh->point_count;
  self->probe_count =
      2 * (size_t)sd_clamp(PROBE_VALUES / 2.0 / (double)frames, FEWEST_PAIRS, MOST_PAIRS);
  SD_ALLOCATE(report, arena, self->of, point_count);
  SD_ALLOCATE(report, arena, self->probes, self->probe_count);
  SD_ALLOCATE(report, arena, self->traces, self->probe_count * frames);
  SD_NEW(report, arena, double, values, point_count);
  SD_NEW(report, arena, bool, is_used, point_count);
  for (size_t k = 0; k < 3 * mesh->triangle_count; k++)
    is_used[mesh->corners[k]] = true;
  for (size_t k = 0; k < self->probe_count; k++)
    self->probes[k] = mesh->corners[3 * (sd_hash(k / 2 + 1) % mesh->triangle_count) + k % 2];
  for (size_t frame = 0; frame < frames; frame++) {
    SD_CALL(sd_progress_update(progress, (double)frame / (double)frames));
    if (!movie->read(movie->user, frame, values))
      return SD_ABORTED;
    for (size_t point = 0; point < point_count; point++)
      if (is_used[point] && fabs(values[point]) < SD_HUGE)
        add_value(&self->of[point], values[point]);
    for (size_t k = 0; k < self->probe_count; k++)
      self->traces[k * frames + frame] = values[self->probes[k]];
  }
  return SD_OK;
}

static double swing_of(const statistics* s) {
  return s->high - s->low;
}

static bool is_white(const statistics* s) {
  return s->squared_steps > white_ratio * (s->squares - s->sum * s->sum / s->count);
}

/* Of the values at the points that are not silent, of which there is one. */
static double quantile(const sd_signal* signal, const double* values, double share,
                       double* scratch) {
  size_t count = 0;
  for (size_t point = 0; point < signal->point_count; point++)
    if (!signal->is_silent[point])
      scratch[count++] = values[point];
  return sd_quantile(scratch, count, share);
}

static sd_status find_levels(const statistics* of, double share, sd_report* report,
                             sd_signal* self) {
  const size_t count = self->point_count;
  SD_SCRATCH(arena);
  SD_NEW(report, &arena, double, swings, count);
  SD_NEW(report, &arena, double, scratch, count);
  bool any_varies = false;
  for (size_t point = 0; point < count; point++) {
    swings[point] = swing_of(&of[point]);
    self->is_silent[point] = !(swings[point] > 1 / SD_HUGE);
    any_varies |= !self->is_silent[point];
  }
  SD_REQUIRE(
      report, any_varies,
      "The voltage does not change in time at any point. Set Voltage to an array that does.");
  const double large = quantile(self, swings, large_quantile, scratch);
  for (size_t point = 0; point < count; point++) {
    const statistics* s = &of[point];
    self->is_silent[point] = self->is_silent[point] || swings[point] < weakest_swing * large ||
                             (swings[point] < weakest_noisy_swing * large && is_white(s));
    self->level[point] = s->low + share * swings[point];
  }
  const double swing = quantile(self, swings, 0.5, scratch);
  self->typical_level = quantile(self, self->level, 0.5, scratch);
  const bool is_even =
      quantile(self, self->level, 0.9, scratch) - quantile(self, self->level, 0.1, scratch) <
          largest_spread * swing &&
      quantile(self, swings, 0.1, scratch) > (1 - 2 * largest_spread) * swing;
  for (size_t point = 0; point < count; point++) {
    self->level[point] = is_even ? self->typical_level : self->level[point];
    self->gain[point] = 1 / (is_even ? swing : fmax(swings[point], swing / largest_gain));
  }
  return SD_OK;
}

static double second_difference(const pass* self, const sd_signal* signal, size_t probe,
                                size_t frame) {
  const double* v = self->traces + probe * self->frame_count + frame;
  const size_t point = self->probes[probe];
  return signal->is_silent[point] ? NAN : signal->gain[point] * (v[0] - 2 * v[-1] + v[-2]);
}

/* From the lower quartile of the second differences, which the upstrokes hardly reach. For white
 * noise they have sqrt(6) standard deviations, and a quarter lie within 0.3186 of those. */
static double find_noise(const pass* self, const sd_signal* signal, bool against_neighbour,
                         double* scratch) {
  size_t count = 0;
  for (size_t k = 0; k < self->probe_count; k++) {
    for (size_t frame = 2; frame < self->frame_count; frame++) {
      const double shared = against_neighbour ? second_difference(self, signal, k ^ 1, frame) : 0;
      scratch[count] = fabs(second_difference(self, signal, k, frame) - shared);
      count += isfinite(scratch[count]) != 0;
    }
  }
  return count > 0 ? sd_quantile(scratch, count, 0.25) / (sqrt(against_neighbour ? 12 : 6) * 0.3186)
                   : 0;
}

typedef enum spell { EXCITED, RESTING, CYCLE } spell;

/* The lengths of one kind of spell, between the switches of a Schmitt trigger. */
static size_t list_spells(const pass* self, const sd_signal* signal, spell kind, double* lengths) {
  /* Two standard deviations of the noise, within what every pulse is sure to pass. */
  const double hysteresis = sd_clamp(2 * signal->noise, 0.05, 0.25);
  size_t count = 0;
  for (size_t k = 0; k < self->probe_count; k++) {
    const size_t point = self->probes[k];
    size_t switched[2] = {0, 0}; /* when it last fell and rose; 0 for never */
    int side = -1;
    for (size_t frame = 0; frame < self->frame_count && !signal->is_silent[point]; frame++) {
      const double value = (self->traces[k * self->frame_count + frame] - signal->level[point]) *
                           signal->gain[point];
      const int now = value > 0;
      if (!(fabs(value) > hysteresis) || now == side)
        continue;
      const size_t start = switched[kind != RESTING];
      if (start > 0 && now == (kind != EXCITED))
        lengths[count++] = (double)(frame - start);
      switched[now] = side < 0 ? 0 : frame;
      side = now;
    }
  }
  return count;
}

/* The mean of those within a frame of the median, which resolves fractions of a frame. */
static double typical_spell(const pass* self, const sd_signal* signal, spell kind,
                            double* scratch) {
  const size_t count = list_spells(self, signal, kind, scratch);
  if (count == 0)
    return 0;
  const double median = sd_quantile(scratch, count, 0.5);
  double sum = 0, weight = 0;
  for (size_t k = 0; k < count; k++) {
    if (fabs(scratch[k] - median) <= 1) {
      sum += scratch[k];
      weight++;
    }
  }
  return weight > 0 ? sum / weight : median;
}

sd_status sd_signal_measure(const sd_movie* movie, const sd_dataset* mesh, double share,
                            sd_arena* arena, sd_progress_range progress, sd_signal* signal) {
  sd_report* report = progress.report;
  const size_t point_count = mesh->point_count;
  *signal = (sd_signal){.point_count = point_count};
  SD_ALLOCATE(report, arena, signal->is_silent, point_count);
  SD_ALLOCATE(report, arena, signal->level, point_count);
  SD_ALLOCATE(report, arena, signal->gain, point_count);
  SD_SCRATCH(own);
  pass self;
  SD_CALL(read_movie(movie, mesh, &own, progress, &self));
  SD_CALL(find_levels(self.of, share, report, signal));
  SD_NEW(report, &own, double, scratch, self.probe_count* self.frame_count);
  signal->noise = find_noise(&self, signal, false, scratch);
  signal->white_noise = fmin(signal->noise, find_noise(&self, signal, true, scratch));
  signal->cycle = typical_spell(&self, signal, CYCLE, scratch);
  const double excited = typical_spell(&self, signal, EXCITED, scratch);
  const double resting = typical_spell(&self, signal, RESTING, scratch);
  signal->shorter_spell = excited > 0 && resting > 0 ? fmin(excited, resting) : excited + resting;
  return SD_OK;
}
