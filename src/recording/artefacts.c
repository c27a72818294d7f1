/* A wave takes time to cross the tissue, but the light changes everywhere at once. So an artefact
 * is a short run of frames between two jumps of most probes, or between one and an end of the
 * movie, whose values the rest of the movie never comes near. */
#include "recording/artefacts.h"

#include "base/order.h"
#include "base/vector.h"

#include <stdio.h>
#include <string.h>

/* A probe's amplitude is its median range over so many parts of the movie. An artefact or a
 * drifting baseline changes that little. */
enum { PARTS = 8, FEWEST_PART_FRAMES = 8 };
/* Of the amplitude of the strongest tenth. A weaker probe may lie in the background. */
static const double least_amplitude = 0.3;
/* In amplitudes: the step that counts as a jump, and how far beyond the rest an artefact lies. */
static const double least_jump = 0.25;
/* Of the probes. Even with six frames a rotation, under half of them step one way so far. */
static const double jumping_share = 0.6;
/* Of the probes. A weak flash takes only those beyond the range that are excited anyway. */
static const double outlying_share = 0.1;
/* Of the movie: a longer run is part of what it shows. */
static const double longest_run = 0.2;
/* A message has room for so many runs. */
enum { MOST_NAMED_RUNS = 8 };

typedef struct search {
  const sd_probes* probes;
  double* amplitudes; /* 0 for a probe that is not in use */
  size_t used_count;
} search;

/* Of the frames from `first` up to `end`, but for those with a mark. It is empty if low > high. */
static sd_interval find_range(const double* trace, size_t first, size_t end, const bool* marks) {
  sd_interval range = {INFINITY, -INFINITY};
  for (size_t frame = first; frame < end; frame++) {
    if (marks && marks[frame])
      continue;
    range.low = trace[frame] < range.low ? trace[frame] : range.low;
    range.high = trace[frame] > range.high ? trace[frame] : range.high;
  }
  return range;
}

static sd_status measure_amplitudes(search* self, sd_report* report) {
  const sd_probes* probes = self->probes;
  const size_t frames = probes->frame_count;
  const size_t parts = (size_t)sd_clamp((double)frames / FEWEST_PART_FRAMES, 1, PARTS);
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, double, sorted, probes->count);
  for (size_t k = 0; k < probes->count; k++) {
    double widths[PARTS];
    for (size_t part = 0; part < parts; part++) {
      const sd_interval range = find_range(sd_probe_trace(probes, k), frames * part / parts,
                                           frames * (part + 1) / parts, NULL);
      widths[part] = fmax(0, range.high - range.low);
    }
    self->amplitudes[k] = sorted[k] = sd_quantile(widths, parts, 0.5);
  }
  const double least = least_amplitude * sd_quantile(sorted, probes->count, 0.9);
  for (size_t k = 0; k < probes->count; k++) {
    self->amplitudes[k] = self->amplitudes[k] > least ? self->amplitudes[k] : 0;
    self->used_count += self->amplitudes[k] > 0;
  }
  return SD_OK;
}

static bool is_lost(const search* self, size_t frame) {
  size_t missing = 0;
  for (size_t k = 0; k < self->probes->count; k++)
    missing += self->amplitudes[k] > 0 && isnan(sd_probe_trace(self->probes, k)[frame]);
  return 2 * missing > self->used_count;
}

/* 1 or -1 if most probes jump up or down from one frame to another, and else 0. */
static int find_jump(const search* self, size_t from, size_t to) {
  double balance = 0;
  for (size_t k = 0; k < self->probes->count; k++) {
    const double* trace = sd_probe_trace(self->probes, k);
    if (self->amplitudes[k] > 0 && fabs(trace[to] - trace[from]) > least_jump * self->amplitudes[k])
      balance += trace[to] > trace[from] ? 1 : -1;
  }
  const double least = jumping_share * (double)self->used_count;
  return (balance > least) - (balance < -least);
}

/* Marks the frames from a jump to the next one back, or between a jump and an end of the movie, if
 * they are few. */
static void mark_suspects(const search* self, const bool* lost, bool* is_suspect) {
  const size_t frames = self->probes->frame_count;
  const size_t longest = (size_t)fmax(1, longest_run * (double)frames);
  size_t first = 0, previous = 0;
  int opening = 0; /* the jump that began the present run; 0 at the start of the movie */
  size_t last_length = frames;
  for (size_t frame = 1; frame <= frames; frame++) {
    if (frame < frames && lost[frame])
      continue;
    const int closing = frame < frames ? find_jump(self, previous, frame) : 0;
    previous = frame;
    if (closing == 0 && frame < frames)
      continue;
    /* A run that follows a shorter one is the return from that. */
    const size_t length = frame - first;
    const bool is_return = first > 0 && is_suspect[first - 1] && length > 2 * last_length;
    if (length <= longest && !is_return && (opening != 0 || closing != 0))
      memset(is_suspect + first, true, length);
    last_length = length;
    first = frame;
    opening = closing;
  }
}

/* Against the frames without a mark that lie near it, for the baseline may drift. */
static bool lies_beyond_the_rest(const search* self, const bool* is_suspect, size_t frame) {
  const size_t frames = self->probes->frame_count;
  size_t first = frame, end = frame;
  const size_t wanted = (size_t)fmax((double)frames / PARTS, FEWEST_PART_FRAMES);
  for (size_t found = 0; first > 0 && found < wanted;)
    found += !is_suspect[--first];
  for (size_t found = 0; end < frames && found < wanted;)
    found += !is_suspect[end++];
  size_t outlying = 0, varying = 0;
  for (size_t k = 0; k < self->probes->count; k++) {
    if (self->amplitudes[k] == 0)
      continue;
    const double* trace = sd_probe_trace(self->probes, k);
    const sd_interval rest = find_range(trace, first, end, is_suspect);
    const double margin = least_jump * (rest.high - rest.low);
    varying += margin > 0;
    outlying += trace[frame] < rest.low - margin || trace[frame] > rest.high + margin;
  }
  return 2 * varying > self->used_count &&
         (double)outlying > outlying_share * (double)self->used_count;
}

sd_status sd_artefacts_find(const sd_probes* probes, sd_report* report, bool* is_artefact) {
  const size_t frames = probes->frame_count;
  search self = {.probes = probes};
  SD_SCRATCH(scratch);
  SD_ALLOCATE(report, &scratch, self.amplitudes, probes->count);
  SD_NEW(report, &scratch, bool, is_suspect, frames);
  SD_CALL(measure_amplitudes(&self, report));
  for (size_t frame = 0; frame < frames; frame++)
    is_artefact[frame] = is_lost(&self, frame);
  mark_suspects(&self, is_artefact, is_suspect);
  /* Sound frames between two artefacts can be suspects too, and this clears them. */
  for (size_t frame = 0; frame < frames; frame++)
    is_artefact[frame] |= is_suspect[frame] && lies_beyond_the_rest(&self, is_suspect, frame);
  return SD_OK;
}

void sd_artefacts_warn(const bool* is_artefact, size_t frame_count, sd_report* report) {
  char names[SD_MESSAGE_SIZE] = "";
  size_t total = 0, runs = 0;
  for (size_t frame = 0; frame < frame_count; frame++) {
    if (!is_artefact[frame])
      continue;
    const size_t first = frame, used = strlen(names);
    while (frame + 1 < frame_count && is_artefact[frame + 1])
      frame++;
    total += frame + 1 - first;
    const char* comma = runs++ > 0 ? ", " : "";
    if (runs == MOST_NAMED_RUNS + 1)
      (void)snprintf(names + used, sizeof names - used, " and later ones");
    else if (runs <= MOST_NAMED_RUNS && first == frame)
      (void)snprintf(names + used, sizeof names - used, "%s%zu", comma, first);
    else if (runs <= MOST_NAMED_RUNS)
      (void)snprintf(names + used, sizeof names - used, "%s%zu to %zu", comma, first, frame);
  }
  if (total > 0)
    sd_report_warning(report,
                      "%zu frame(s) are left out, for they are far darker or brighter than those "
                      "near them, or not finite. Counted from 0, they are: %.200s.",
                      total, names);
}
