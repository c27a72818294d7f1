/* How far a predicted path strays from an observed one. */
#include "base/paths.h"
#include "drift/flow/trajectory.h"
#include "drift/observed/observed.h"

#include <stdlib.h>

static int compare_centres(const void* first, const void* second) {
  const sd_path_point *a = first, *b = second;
  return a->id != b->id ? (a->id > b->id) - (a->id < b->id)
                        : (a->time > b->time) - (a->time < b->time);
}

sd_status sd_observed_paths_split(const sd_path_point* given, size_t count, int skipped,
                                  sd_arena* arena, sd_report* report, sd_list* paths) {
  SD_REQUIRE(report, skipped >= 0, "SkippedRotations is %d. Set it to 0 or more.", skipped);
  SD_NEW(report, arena, sd_path_point, centres, count);
  for (size_t k = 0; k < count; k++) {
    centres[k] = given[k];
    SD_REQUIRE(report,
               sd_norm(sd_load(given[k].position)) < SD_LARGEST_LENGTH &&
                   fabs(given[k].time) < SD_HUGE,
               "Point %zu of the paths has a place or a time that is not finite. Correct it.", k);
    SD_CALL(sd_require_chirality(report, given[k].chirality));
  }
  qsort(centres, count, sizeof *centres, compare_centres);
  for (size_t first = 0, end = 0; first < count; first = end) {
    for (end++; end < count && centres[end].id == centres[first].id; end++)
      SD_REQUIRE(
          report, centres[end].time > centres[end - 1].time,
          "The path with TipId %d has two points at time %g. Give each spiral its own TipId.",
          centres[end].id, centres[end].time);
    size_t from = first + skipped, to = 0;
    while (from < end && centres[from].pinned)
      from++;
    for (to = from; to < end && !centres[to].pinned;)
      to++;
    if (to >= from + 2)
      SD_CALL(sd_list_append(paths, &(sd_observed_path){centres + from, to - from},
                             sizeof(sd_observed_path), report));
  }
  SD_REQUIRE(
      report, paths->count > 0,
      "No path has two centres that are not pinned after the first %d. Give a longer run, or "
      "lower SkippedRotations.",
      skipped);
  return SD_OK;
}

sd_status sd_observed_path_compare(const sd_surface* surface, const double* drift,
                                   sd_observed_path path, sd_report* report, sd_miss* miss,
                                   sd_list* predicted, sd_list* distances) {
  const sd_path_point* first = path.centres;
  *miss = (sd_miss){.id = first->id,
                    .chirality = first->chirality,
                    .start_time = first->time,
                    .duration = first[path.count - 1].time - first->time};
  SD_SCRATCH_PATHS(trajectory);
  SD_CALL(sd_trajectory_integrate(surface, drift, 1, first->position, miss->duration, report,
                                  &trajectory));
  const sd_path_point *before = sd_paths_points(trajectory),
                      *last = before + sd_paths_point_count(trajectory) - 1;
  miss->leaves = last->time < (1 - SD_LAST_STEP_SLACK) * miss->duration;
  for (const sd_path_point* centre = first; centre < first + path.count; centre++) {
    const double time = centre->time - first->time;
    while (before < last && before[1].time <= time)
      before++;
    sd_vector position = sd_load(before->position);
    if (before < last)
      position = sd_add(position, (time - before->time) / (before[1].time - before->time),
                        sd_subtract(sd_load(before[1].position), position));
    sd_path_point point = {.time = centre->time, .id = centre->id, .chirality = centre->chirality};
    sd_store(position, point.position);
    miss->final_miss = sd_distance(position, sd_load(centre->position));
    miss->largest_miss = fmax(miss->largest_miss, miss->final_miss);
    if (centre > first)
      miss->distance += sd_distance(sd_load(centre->position), sd_load(centre[-1].position));
    SD_CALL(sd_list_append(predicted, &point, sizeof point, report));
    SD_CALL(sd_list_append(distances, &miss->final_miss, sizeof miss->final_miss, report));
  }
  miss->relative_miss = miss->largest_miss / miss->distance;
  return SD_OK;
}
