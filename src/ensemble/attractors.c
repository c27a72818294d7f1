/* Ends are grouped by single linkage. */
#include "base/order.h"
#include "ensemble/outcome.h"

#include <stdlib.h>

/* In the lengths of sd_record_scales: how near two ends are that belong together, and how near a
 * spiral that still drifts must be to another's path to share its fate. */
static const double same_end = 0.5, same_path = 0.1;

typedef struct grouping {
  const sd_survey* survey;
  int* group; /* a forest, as for sd_set_find */
} grouping;

static bool stays(const grouping* self, int start) {
  return self->survey->verdicts[start].fate <= SD_FATE_PINNED;
}

/* From one start's end to the last `count` waypoints of another. */
static double distance_to(const grouping* self, int start, int other, size_t count) {
  const sd_waypoint* end = sd_record_end(&self->survey->records[start]);
  const sd_waypoint* last = sd_record_end(&self->survey->records[other]);
  if (!sd_surface_connects(self->survey->metric->surface, end->node, last->node))
    return INFINITY;
  return sd_distance_to_path(end->position, last + 1 - count, count, NULL) /
         self->survey->scales.data_length;
}

/* The centre of a wave round a large hole depends on its chirality and on the other waves. */
static double distance_to_lap(const grouping* self, int start, int other) {
  const int hole = sd_record_end(&self->survey->records[start])->hole;
  if (hole != 0 && hole == sd_record_end(&self->survey->records[other])->hole)
    return 0;
  return distance_to(self, start, other, self->survey->verdicts[other].lap + 1);
}

/* The start whose fate an undecided one will share, or -1. */
static int find_leader(const grouping* self, int start) {
  int leader = -1;
  double least = 1;
  for (int other = 0; other < self->survey->count; other++) {
    const sd_fate fate = self->survey->verdicts[other].fate;
    if (fate > SD_FATE_GONE)
      continue;
    double distance =
        distance_to(self, start, other, self->survey->records[other].path.count) / same_path;
    if (fate != SD_FATE_GONE)
      distance = fmin(distance, distance_to_lap(self, start, other) / same_end);
    leader = distance < least ? other : leader;
    least = fmin(least, distance);
  }
  return leader;
}

static int find_medoid(const grouping* self, int root) {
  int medoid = root;
  double least = INFINITY;
  for (int start = root; start < self->survey->count; start++) {
    if (sd_set_find(self->group, start) != root)
      continue;
    double sum = 0;
    for (int other = root; other < self->survey->count; other++)
      sum += sd_set_find(self->group, other) == root ? distance_to(self, start, other, 1) : 0;
    medoid = sum < least ? start : medoid;
    least = fmin(least, sum);
  }
  return medoid;
}

sd_status sd_attractors_find(const sd_survey* survey, sd_report* report, sd_end* ends,
                             sd_attractor* attractors, int* medoids, size_t* count) {
  SD_SCRATCH(scratch);
  grouping self = {survey, NULL};
  SD_ALLOCATE(report, &scratch, self.group, survey->count);
  SD_NEW(report, &scratch, sd_ranked, sizes, survey->count);
  SD_NEW(report, &scratch, int, numbers, survey->count);
  for (int start = 0; start < survey->count; start++) {
    self.group[start] = start;
    sizes[start].item = start;
    for (int other = 0; other < start && stays(&self, start); other++)
      if (survey->verdicts[other].fate == survey->verdicts[start].fate &&
          distance_to_lap(&self, start, other) < same_end)
        sd_set_join(self.group, start, other);
  }
  for (int start = 0; start < survey->count; start++) {
    const int leader =
        survey->verdicts[start].fate == SD_FATE_UNDECIDED ? find_leader(&self, start) : start;
    const bool is_gone = leader >= 0 && survey->verdicts[leader].fate == SD_FATE_GONE;
    ends[start].basin = is_gone ? SD_BASIN_LEAVES : SD_BASIN_UNSETTLED;
    if (leader >= 0 && stays(&self, leader)) {
      ends[start].basin = sd_set_find(self.group, leader);
      sizes[ends[start].basin].key--;
    }
  }
  qsort(sizes, survey->count, sizeof *sizes, sd_ranked_compare);
  for (*count = 0; *count < (size_t)survey->count && sizes[*count].key < 0; ++*count) {
    medoids[*count] = find_medoid(&self, (int)sizes[*count].item);
    const sd_end* medoid = &ends[medoids[*count]];
    numbers[sizes[*count].item] = (int)*count;
    attractors[*count] = (sd_attractor){.period = medoid->period,
                                        .share = -sizes[*count].key / survey->count,
                                        .fate = medoid->fate};
    sd_store(sd_load(medoid->position), attractors[*count].position);
  }
  for (int start = 0; start < survey->count; start++)
    ends[start].basin = ends[start].basin < 0 ? ends[start].basin : numbers[ends[start].basin];
  return SD_OK;
}
