#include "recording/timeline.h"

#include "base/order.h"

#include <math.h>
#include <stdlib.h>

/* A step that is so many times as long as both beside it is a gap. Two lost frames make none. */
static const double gap_ratio = 3.5;
/* In cycles. Over a longer gap, a front could have turned either way. */
static const double longest_bridged_gap = 0.3;

/* Before a frame; 0 beyond the ends. */
static double step_to(const sd_timeline* self, size_t frame) {
  return frame > 0 && frame < self->count ? self->times[frame] - self->times[frame - 1] : 0;
}

/* The median of the steps by their length, without the gaps. */
static sd_status find_spacing(sd_timeline* self, sd_report* report) {
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, sd_ranked, steps, self->count);
  size_t count = 0;
  double total = 0;
  for (size_t frame = 1; frame < self->count; frame++) {
    if (self->follows_gap[frame])
      continue;
    steps[count++].key = step_to(self, frame);
    total += step_to(self, frame);
  }
  qsort(steps, count, sizeof *steps, sd_ranked_compare);
  double passed = 0;
  for (size_t k = 0; k < count && 2 * passed < total; k++) {
    self->spacing = steps[k].key;
    passed += steps[k].key;
  }
  return SD_OK;
}

sd_status sd_timeline_create(const sd_movie* movie, const bool* left_out, sd_arena* arena,
                             sd_report* report, sd_timeline* timeline) {
  *timeline = (sd_timeline){0};
  SD_ALLOCATE(report, arena, timeline->frames, movie->frame_count);
  SD_ALLOCATE(report, arena, timeline->times, movie->frame_count);
  SD_ALLOCATE(report, arena, timeline->follows_gap, movie->frame_count);
  for (size_t frame = 0; frame < movie->frame_count; frame++) {
    if (left_out && left_out[frame])
      continue;
    timeline->frames[timeline->count] = frame;
    timeline->times[timeline->count++] = movie->times[frame];
  }
  for (size_t frame = 1; frame < timeline->count; frame++) {
    const double beside = fmax(step_to(timeline, frame - 1), step_to(timeline, frame + 1));
    timeline->follows_gap[frame] = beside > 0 && step_to(timeline, frame) > gap_ratio * beside;
  }
  return find_spacing(timeline, report);
}

void sd_timeline_bridge_gaps(sd_timeline* timeline, double cycle) {
  for (size_t frame = 1; frame < timeline->count; frame++)
    timeline->follows_gap[frame] &= step_to(timeline, frame) > longest_bridged_gap * cycle;
}

size_t sd_timeline_first_of_run(const sd_timeline* timeline, size_t frame) {
  while (frame > 0 && !timeline->follows_gap[frame])
    frame--;
  return frame;
}

size_t sd_timeline_last_of_run(const sd_timeline* timeline, size_t frame) {
  while (frame + 1 < timeline->count && !timeline->follows_gap[frame + 1])
    frame++;
  return frame;
}

size_t sd_timeline_find(const sd_timeline* timeline, double time) {
  size_t low = 0;
  for (size_t high = timeline->count; high > low + 1;) {
    const size_t middle = low + (high - low) / 2;
    if (timeline->times[middle] <= time + sd_timeline_rounding(timeline))
      low = middle;
    else
      high = middle;
  }
  return low;
}
