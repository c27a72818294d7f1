/* A predicted map against the ends of an ensemble. */
#include "ensemble/outcome.h"

/* In the lengths of sd_record_scales: how near to a predicted attractor a simulated one must be. */
static const double same_attractor = 1;

typedef struct marked_point {
  sd_vector position;
  int basin;
} marked_point;

sd_status sd_agreement_list_marks(const sd_surface* surface, const sd_predicted_map* predicted,
                                  sd_report* report, sd_list* marks) {
  for (size_t point = 0; point < surface->point_count; point++) {
    const ptrdiff_t node = surface->geometry->node_of_point(surface, point);
    if (node < 0 || !predicted->at_attractor[point] || predicted->basin[point] < 0)
      continue;
    const marked_point mark = {sd_surface_node_position(surface, node), predicted->basin[point]};
    SD_CALL(sd_list_append(marks, &mark, sizeof mark, report));
  }
  return SD_OK;
}

void sd_agreement_gather_basins(const sd_surface* surface, const sd_predicted_map* predicted,
                                int* basin_of_node) {
  for (size_t point = 0; point < surface->point_count; point++) {
    const ptrdiff_t node = surface->geometry->node_of_point(surface, point);
    if (node >= 0)
      basin_of_node[node] = predicted->basin[point];
  }
}

int sd_agreement_match(const sd_survey* survey, const sd_list* marks, int start, int wanted) {
  const sd_surface* surface = survey->metric->surface;
  const sd_waypoint* end = sd_record_end(&survey->records[start]);
  const sd_waypoint on_rim = {.position = sd_surface_node_position(surface, end->node)};
  const int steps =
      survey->verdicts[start].fate == SD_FATE_ORBITING ? survey->verdicts[start].lap : 0;
  const sd_waypoint* lap = survey->verdicts[start].fate == SD_FATE_PINNED ? &on_rim : end - steps;
  double least = same_attractor * survey->scales.data_length;
  int match = SD_BASIN_UNSETTLED;
  for (size_t k = 0; k < marks->count; k++) {
    const marked_point* mark = (const marked_point*)marks->items + k;
    const double distance = sd_distance_to_path(mark->position, lap, steps + 1, NULL);
    if (distance < least && (wanted < 0 || mark->basin == wanted)) {
      least = distance;
      match = mark->basin;
    }
  }
  return match;
}

/* The predicted basin that most of the agreeing starts of a simulated one have, or -1. */
static int find_commonest(const sd_end* ends, int count, int basin) {
  int commonest = -1, most = 0;
  for (int start = 0; start < count; start++) {
    if (ends[start].basin != basin || !ends[start].agrees)
      continue;
    int alike = 0;
    for (int other = start; other < count; other++)
      alike += ends[other].basin == basin && ends[other].agrees &&
               ends[other].predicted_basin == ends[start].predicted_basin;
    commonest = alike > most ? ends[start].predicted_basin : commonest;
    most = sd_max(most, alike);
  }
  return commonest;
}

sd_status sd_agreement_find(const sd_survey* survey, const int* medoids, sd_report* report,
                            sd_end* ends, sd_attractor* attractors, size_t count,
                            double* agreement) {
  const sd_surface* surface = survey->metric->surface;
  SD_SCRATCH(scratch);
  SD_SCRATCH_LIST(marks);
  SD_NEW(report, &scratch, int, basin_of_node, surface->node_count);
  SD_CALL(sd_agreement_list_marks(surface, survey->predicted, report, &marks));
  sd_agreement_gather_basins(surface, survey->predicted, basin_of_node);
  int judged = 0, right = 0;
  for (int start = 0; start < survey->count; start++) {
    sd_end* end = &ends[start];
    const int basin = basin_of_node[sd_record_path(&survey->records[start])->node];
    end->predicted_basin = basin;
    if (end->basin >= 0) {
      const int arrived = end->fate == SD_FATE_UNDECIDED ? medoids[end->basin] : start;
      end->agrees = basin >= 0 && sd_agreement_match(survey, &marks, arrived, basin) == basin;
    } else {
      end->agrees = end->basin == SD_BASIN_LEAVES && basin == SD_BASIN_LEAVES;
    }
    judged += end->basin != SD_BASIN_UNSETTLED || end->fate != SD_FATE_UNDECIDED;
    right += end->agrees;
  }
  int unmatched = 0;
  for (size_t node = 0; node < surface->node_count; node++)
    unmatched = sd_max(unmatched, basin_of_node[node] + 1);
  for (size_t k = 0; k < count; k++) {
    int match = find_commonest(ends, survey->count, (int)k);
    match = match >= 0 ? match : sd_agreement_match(survey, &marks, medoids[k], -1);
    attractors[k].matched_basin = match >= 0 ? match : unmatched++;
  }
  *agreement = judged > 0 ? (double)right / judged : NAN;
  return SD_OK;
}
