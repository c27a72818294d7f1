#include "recording/signal.h"

#include "base/order.h"
#include "base/vector.h"
#include "recording/artefacts.h"

/* The drift within a block biases its middle, and a second pass takes most of that out. */
enum { BASELINE_PASSES = 2 };
/* In amplitudes. A smaller drift is removed without a word. */
static const double notable_drift = 0.5;
/* A movie is too short if fewer of its points than this go through a cycle. */
static const double least_cycling_share = 0.1;
/* And only if more than this do not swing fully, for one whole beat does show each point's range.
 */
static const double most_weak_share = 0.2;

static bool read_clean(void* user, size_t frame, double* values) {
  const sd_clean_movie* self = user;
  const sd_signal* signal = self->signal;
  if (!self->given->read(self->given->user, signal->timeline.frames[frame], values))
    return false;
  sd_baseline_subtract(&signal->baseline, &signal->timeline, frame, values);
  return true;
}

void sd_clean_movie_open(const sd_movie* given, const sd_signal* signal, sd_clean_movie* clean) {
  const sd_timeline* timeline = &signal->timeline;
  *clean = (sd_clean_movie){
      {sizeof clean->movie, timeline->count, timeline->times, read_clean, clean}, given, signal};
}

static sd_status choose_frames(const sd_movie* movie, const sd_probes* probes, sd_arena* arena,
                               sd_report* report, sd_timeline* timeline) {
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, bool, is_artefact, movie->frame_count);
  SD_CALL(sd_artefacts_find(probes, report, is_artefact));
  size_t sound = 0;
  for (size_t frame = 0; frame < movie->frame_count; frame++)
    sound += !is_artefact[frame];
  SD_REQUIRE(report, 2 * sound > movie->frame_count,
             "Only %zu of the %zu frames are sound: the others are not finite, or far darker or "
             "brighter. Pick a sound part with Extract Time Steps.",
             sound, movie->frame_count);
  sd_artefacts_warn(is_artefact, movie->frame_count, report);
  return sd_timeline_create(movie, is_artefact, arena, report, timeline);
}

/* Leaves the statistics of the clean movie in `scratch`. */
static sd_status clean(const sd_movie* movie, const sd_dataset* mesh, sd_arena* arena,
                       sd_arena* scratch, sd_progress_range progress, sd_signal* self,
                       sd_statistics* statistics) {
  sd_report* report = progress.report;
  SD_CALL(
      sd_statistics_gather(movie, mesh, scratch, sd_progress_part(progress, 0, 0.7), statistics));
  SD_CALL(choose_frames(movie, &statistics->probes, arena, report, &self->timeline));
  SD_CALL(sd_baseline_plan(&statistics->probes, &self->timeline, report, &self->baseline));
  if (self->timeline.count == movie->frame_count && self->baseline.block_count == 0)
    return SD_OK;
  sd_arena_release(scratch);
  sd_clean_movie cleaned;
  sd_clean_movie_open(movie, self, &cleaned);
  progress = sd_progress_part(progress, 0.7, 1);
  for (int pass = 0; pass < BASELINE_PASSES && self->baseline.block_count > 0; pass++)
    SD_CALL(sd_baseline_measure(&self->baseline, &cleaned.movie, mesh->point_count, arena,
                                sd_progress_item(progress, pass, BASELINE_PASSES + 1)));
  if (self->baseline.drift > notable_drift)
    sd_report_warning(report,
                      "The baseline drifts by %.2g times the amplitude, as from bleaching. That is "
                      "taken off each point, cycle by cycle.",
                      self->baseline.drift);
  return sd_statistics_gather(&cleaned.movie, mesh, scratch,
                              sd_progress_item(progress, BASELINE_PASSES, BASELINE_PASSES + 1),
                              statistics);
}

/* From the lower quartile of the second differences, which the upstrokes hardly reach. For white
 * noise they have sqrt(6) standard deviations, and a quarter lie within 0.3186 of those. */
static double find_noise(const sd_probes* probes, bool against_neighbour, double* scratch) {
  size_t count = 0;
  for (size_t k = 0; k < probes->count; k++) {
    const double *own = sd_probe_trace(probes, k), *other = sd_probe_trace(probes, k ^ 1);
    for (size_t frame = 2; frame < probes->frame_count; frame++) {
      const double shared =
          against_neighbour ? other[frame] - 2 * other[frame - 1] + other[frame - 2] : 0;
      scratch[count] = fabs(own[frame] - 2 * own[frame - 1] + own[frame - 2] - shared);
      count += isfinite(scratch[count]) != 0;
    }
  }
  return count > 0 ? sd_quantile(scratch, count, 0.25) / (sqrt(against_neighbour ? 12 : 6) * 0.3186)
                   : 0;
}

/* All that follows from the levels. */
static sd_status measure_probes(const sd_probes* probes, sd_report* report, sd_signal* self) {
  const sd_levels* levels = &self->levels;
  SD_SCRATCH(scratch);
  sd_probes normalised = *probes;
  SD_ALLOCATE(report, &scratch, normalised.traces, probes->count * probes->frame_count);
  SD_NEW(report, &scratch, double, differences, probes->count * probes->frame_count);
  for (size_t k = 0; k < probes->count; k++) {
    const size_t point = probes->points[k];
    const double gain = levels->is_silent[point] ? NAN : levels->gain[point];
    for (size_t frame = 0; frame < probes->frame_count; frame++)
      sd_probe_trace(&normalised, k)[frame] =
          gain * (sd_probe_trace(probes, k)[frame] - levels->level[point]);
  }
  self->noise = find_noise(&normalised, false, differences);
  self->white_noise = fmin(self->noise, find_noise(&normalised, true, differences));
  /* Two standard deviations of the noise, within what every pulse is sure to pass. */
  self->hysteresis = sd_clamp(2 * self->noise, 0.05, 0.25);
  self->polarity = sd_rhythm_find_polarity(&normalised, &self->timeline);
  return sd_rhythm_measure(&normalised, &self->timeline, self->hysteresis, report, &self->rhythm);
}

static sd_status allow_for_shortness(const sd_statistics* statistics, double share,
                                     sd_report* report, sd_signal* self) {
  if (self->rhythm.cycling_share >= least_cycling_share ||
      self->levels.weak_share <= most_weak_share)
    return SD_OK;
  bool is_pooled = false;
  SD_CALL(sd_levels_pool(statistics, share, report, &self->levels, &is_pooled));
  sd_report_warning(report,
                    "The movie is too short for most points to be excited twice, so it has no "
                    "cycle and no centres. %s Give at least two rotations.",
                    is_pooled ? "The range of the voltage is taken from the whole surface."
                              : "Many points do not show their range, so Phase and the tips may be "
                                "wrong.");
  return is_pooled ? measure_probes(&statistics->probes, report, self) : SD_OK;
}

static void warn_of_pauses(const sd_timeline* timeline, sd_report* report) {
  size_t count = 0, first = 0;
  for (size_t frame = timeline->count - 1; frame > 0; frame--) {
    count += timeline->follows_gap[frame];
    first = timeline->follows_gap[frame] ? frame : first;
  }
  if (count > 0)
    sd_report_warning(report,
                      "The movie has %zu pause(s), the first from time %g to %g. No path and no "
                      "cycle is followed across one.",
                      count, timeline->times[first - 1], timeline->times[first]);
}

sd_status sd_signal_measure(const sd_movie* movie, const sd_dataset* mesh, double share,
                            sd_arena* arena, sd_progress_range progress, sd_signal* signal) {
  sd_report* report = progress.report;
  *signal = (sd_signal){0};
  SD_SCRATCH(scratch);
  sd_statistics statistics;
  SD_CALL(clean(movie, mesh, arena, &scratch, progress, signal, &statistics));
  SD_CALL(sd_levels_find(&statistics, mesh, share, arena, report, &signal->levels));
  SD_CALL(measure_probes(&statistics.probes, report, signal));
  SD_CALL(allow_for_shortness(&statistics, share, report, signal));
  sd_timeline_bridge_gaps(&signal->timeline, signal->rhythm.cycle);
  warn_of_pauses(&signal->timeline, report);
  return SD_OK;
}
