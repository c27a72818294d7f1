#include "drift/law/trust.h"
#include "geometry/metric/metric.h"

#include <string.h>

/* In reaches: the standard deviation of the Gaussian that R is averaged with. */
static const double averaging_width = 1.0 / 3;

/* The reach of the paper's spirals, for coefficients that come without their response functions. */
static const double usual_reach = 3;
/* R times the squared reach. At this value a circle of that radius is a sixth shorter than flat. */
static const double large_curvature = 2;

/* In roots of the kernel's longest time. For the paper's spirals that gives the usual reach. */
static const double reach_per_root = 1.5;
/* In node updates: a few seconds. */
static const double averaging_budget = 4e9;

double sd_core_reach(const sd_mobility* mobility) {
  double longest = 0;
  for (int k = 0; k < mobility->term_count && k < SD_MAX_CORE_TERMS; k++)
    longest = fmax(longest, mobility->terms[k].time);
  return longest > 0 ? reach_per_root * sqrt(longest) : usual_reach;
}

/* |R| times the squared reach, after averaging over a third of the reach. */
static sd_status measure_curvature(const sd_metric* metric, const double* ricci, double reach,
                                   sd_progress_range progress, double* field) {
  const sd_surface* surface = metric->surface;
  const size_t count = surface->node_count;
  surface->geometry->gather(surface, 1, ricci, field);
  for (size_t node = 0; node < count; node++)
    field[node] *= metric->length_unit * metric->length_unit *
                   metric->geometry->node_area(metric, node) /
                   metric->geometry->node_mass(metric, node);
  const sd_heat_flow flow = {pow(averaging_width * reach, 2) / 2, {reach * reach}};
  const sd_status status = sd_metric_apply_heat(metric, &flow, 1, field, averaging_budget, progress,
                                                (double* [SD_HEAT_OUTPUTS]){field});
  /* Where averaging would take long, R itself is the stricter test. */
  for (size_t node = 0; node < count; node++)
    field[node] = fabs(field[node]) * (status == SD_ERROR_LIMIT ? reach * reach : 1);
  return status == SD_ERROR_LIMIT ? SD_OK : status;
}

sd_status sd_trust_find(const sd_metric* metric, const double* ricci, const double* index,
                        const double* to_boundary, const sd_mobility* mobility, sd_report* report,
                        unsigned char* doubts) {
  const sd_surface* surface = metric->surface;
  const size_t count = surface->node_count, points = sd_surface_point_count(surface);
  SD_CALL(sd_surface_require_finite(surface, "RCS", false, 1, ricci, report));
  const double reach = sd_core_reach(mobility);
  const sd_progress_range progress = sd_progress_whole(report);
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, double, to_singularity, count);
  SD_NEW(report, &scratch, double, curvature, count);
  if (!to_boundary) {
    SD_NEW(report, &scratch, double, distance, count);
    SD_CALL(
        sd_metric_distance_to_boundary(metric, reach, sd_progress_item(progress, 0, 3), distance));
    to_boundary = distance;
  }
  const bool is_anisotropic = metric->longitudinal != metric->transverse;
  for (size_t node = 0; node < count; node++)
    to_singularity[node] = is_anisotropic && index[node] != 0 ? 0 : INFINITY;
  SD_CALL(metric->geometry->march(metric, reach, sd_progress_item(progress, 1, 3), to_singularity));
  SD_CALL(measure_curvature(metric, ricci, reach, sd_progress_item(progress, 2, 3), curvature));
  for (size_t point = 0; point < points; point++) {
    const ptrdiff_t node = surface->geometry->node_of_point(surface, point);
    doubts[point] |= node < 0 ? SD_DOUBT_OFF_SURFACE
                              : (to_boundary[node] < reach) * SD_DOUBT_BOUNDARY +
                                    (to_singularity[node] < reach) * SD_DOUBT_SINGULARITY +
                                    (curvature[node] > large_curvature) * SD_DOUBT_CURVATURE;
  }
  return SD_OK;
}

sd_status sd_trust_assess(const sd_metric* metric, const double* ricci, const sd_mobility* mobility,
                          sd_report* report, unsigned char* doubts) {
  SD_REQUIRE_POINTERS(report, metric && ricci && mobility && doubts);
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, double, index, metric->surface->node_count);
  metric->geometry->mark_singularities(metric, index);
  memset(doubts, 0, metric->surface->point_count);
  return sd_trust_find(metric, ricci, index, NULL, mobility, report, doubts);
}
