#include "recording/rhythm.h"

#include "base/order.h"
#include "base/vector.h"

/* The mean cube of the steps over the mean of its size is 1 if all the change is in the upstroke.
 * Fronts and backs that are alike, as in Barkley's model, give less than this either way. */
static const double clear_asymmetry = 0.3;

typedef enum spell { EXCITED, RESTING, CYCLE } spell;

/* Appends the lengths of one kind of spell in a trace, and returns how many there were. */
static size_t list_spells(const double* trace, const sd_timeline* timeline, double hysteresis,
                          spell kind, double* lengths) {
  size_t count = 0;
  double switched[2] = {NAN, NAN}; /* when it last fell and rose */
  int side = -1;
  for (size_t frame = 0; frame < timeline->count; frame++) {
    if (timeline->follows_gap[frame]) {
      switched[0] = switched[1] = NAN;
      side = -1;
    }
    const int now = trace[frame] > 0;
    if (!(fabs(trace[frame]) > hysteresis) || now == side)
      continue;
    const double start = switched[kind != RESTING];
    if (!isnan(start) && now == (kind != EXCITED))
      lengths[count++] = timeline->times[frame] - start;
    switched[now] = side < 0 ? NAN : timeline->times[frame];
    side = now;
  }
  return count;
}

/* The mean of those within a frame of the median, which resolves fractions of a frame. */
static double find_typical(double* lengths, size_t count, const sd_timeline* timeline) {
  if (count == 0)
    return 0;
  const double median = sd_quantile(lengths, count, 0.5);
  double sum = 0, weight = 0;
  for (size_t k = 0; k < count; k++) {
    if (fabs(lengths[k] - median) <= timeline->spacing + sd_timeline_rounding(timeline)) {
      sum += lengths[k];
      weight++;
    }
  }
  return sum / fmax(weight, 1);
}

static bool is_in_use(const double* trace, size_t frame_count) {
  for (size_t frame = 0; frame < frame_count; frame++)
    if (!isnan(trace[frame]))
      return true;
  return false;
}

sd_status sd_rhythm_measure(const sd_probes* probes, const sd_timeline* timeline, double hysteresis,
                            sd_report* report, sd_rhythm* rhythm) {
  SD_SCRATCH(scratch);
  const size_t most_spells = probes->count * (timeline->count / 2 + 1);
  SD_NEW(report, &scratch, double, lengths, most_spells);
  double typical[CYCLE + 1], used = 0, cycling = 0;
  for (spell kind = EXCITED; kind <= CYCLE; kind++) {
    size_t count = 0;
    for (size_t k = 0; k < probes->count; k++) {
      const double* trace = sd_probe_trace(probes, k);
      const size_t own = list_spells(trace, timeline, hysteresis, kind, lengths + count);
      count += own;
      cycling += kind == CYCLE && own > 0;
      used += kind == CYCLE && is_in_use(trace, timeline->count);
    }
    typical[kind] = find_typical(lengths, count, timeline);
  }
  const double excited = typical[EXCITED], resting = typical[RESTING];
  *rhythm = (sd_rhythm){typical[CYCLE],
                        excited > 0 && resting > 0 ? fmin(excited, resting) : excited + resting,
                        cycling / fmax(used, 1)};
  return SD_OK;
}

int sd_rhythm_find_polarity(const sd_probes* probes, const sd_timeline* timeline) {
  /* In swings. A larger step is a spike, which would outweigh many upstrokes. */
  const double largest_step = 1.5;
  double cubes = 0, sizes = 0;
  for (size_t k = 0; k < probes->count; k++) {
    const double* trace = sd_probe_trace(probes, k);
    for (size_t frame = 1; frame < timeline->count; frame++) {
      const double step = trace[frame] - trace[frame - 1];
      if (timeline->follows_gap[frame] || !(fabs(step) < largest_step))
        continue;
      cubes += step * step * step;
      sizes += fabs(step * step * step);
    }
  }
  return cubes < -clear_asymmetry * sizes ? -1 : 1;
}
