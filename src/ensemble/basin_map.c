/* The geodesic Voronoi cells of the paths. Every centre on a path is a start with the same fate. */
#include "ensemble/outcome.h"

/* In the lengths of sd_record_scales. Seeds that were given say nothing of what lies farther than
 * the first from their paths. A point is sensitive if a path to another end is less than the second
 * farther from it than the nearest path. */
static const double seed_reach = 6, margin = 1;

typedef struct nearest {
  double first, second; /* distances to the nearest path, and to the nearest of another basin */
  int basin;
} nearest;

/* From the paths of one basin, or of all if `ends` is NULL. */
static sd_status measure(const sd_survey* survey, const sd_end* ends, int basin, double limit,
                         sd_progress_range progress, double* distance) {
  for (size_t node = 0; node < survey->metric->surface->node_count; node++)
    distance[node] = INFINITY;
  for (int k = 0; k < survey->count; k++) {
    const sd_record* record = &survey->records[k];
    for (size_t step = 0; step < record->path.count && (!ends || ends[k].basin == basin); step++)
      distance[sd_record_path(record)[step].node] = 0;
  }
  SD_CALL(sd_progress_update(progress, 0));
  return survey->metric->geometry->march(survey->metric, limit, progress, distance);
}

static sd_status find_reach(const sd_survey* survey, sd_progress_range progress, double* distance,
                            double* reach) {
  *reach = seed_reach * survey->scales.length;
  if (!survey->is_even)
    return SD_OK;
  SD_CALL(measure(survey, NULL, 0, INFINITY, progress, distance));
  *reach = 0;
  for (size_t node = 0; node < survey->metric->surface->node_count; node++)
    *reach = isfinite(distance[node]) ? fmax(*reach, distance[node]) : *reach;
  *reach += margin * survey->scales.length;
  return SD_OK;
}

static bool is_sensitive(const sd_survey* survey, const nearest* node) {
  return node->second < node->first + margin * survey->scales.length;
}

sd_status sd_basin_map_find(const sd_survey* survey, int basin_count, sd_progress_range progress,
                            sd_end* ends, int* basin, unsigned char* sensitive) {
  const sd_surface* surface = survey->metric->surface;
  SD_SCRATCH(scratch);
  SD_NEW(progress.report, &scratch, double, distance, surface->node_count);
  SD_NEW(progress.report, &scratch, nearest, nodes, surface->node_count);
  double reach = 0;
  SD_CALL(find_reach(survey, sd_progress_part(progress, 0, 0.2), distance, &reach));
  for (size_t node = 0; node < surface->node_count; node++)
    nodes[node] = (nearest){INFINITY, INFINITY, SD_BASIN_UNSETTLED};
  const int labels = basin_count - SD_BASIN_UNSETTLED;
  for (int done = 0; done < labels; done++) {
    const int label = basin_count - 1 - done;
    SD_CALL(measure(survey, ends, label, reach,
                    sd_progress_item(sd_progress_part(progress, 0.2, 1), done, labels), distance));
    for (size_t k = 0; k < surface->node_count; k++) {
      nearest* node = &nodes[k];
      if (distance[k] > reach)
        continue;
      if (distance[k] < node->first)
        *node = (nearest){distance[k], node->first, label};
      else
        node->second = fmin(node->second, distance[k]);
    }
  }
  for (int k = 0; k < survey->count; k++) {
    nearest* start = &nodes[sd_record_path(&survey->records[k])->node];
    start->basin = ends[k].basin;
    ends[k].sensitive =
        is_sensitive(survey, start) || sd_fate_has_lingered(&survey->records[k], &survey->scales);
  }
  for (size_t point = 0; point < surface->point_count; point++) {
    const ptrdiff_t node = surface->geometry->node_of_point(surface, point);
    basin[point] = node < 0 ? SD_BASIN_UNSETTLED : nodes[node].basin;
    sensitive[point] = node >= 0 && is_sensitive(survey, &nodes[node]);
  }
  return SD_OK;
}
