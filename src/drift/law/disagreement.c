#include "drift/law/disagreement.h"

#include "drift/law/trust.h"
#include "geometry/metric/metric.h"

/* A difference between the laws above this share of the drift is worth a warning, unless it is
 * slower than this many model lengths a time unit. */
static const double notable_difference = 0.3, negligible_speed = 1e-4;
/* In node updates: advice is worth a few seconds at most. */
static const double advice_budget = 2e9;
/* Above this many nodes a sample is enough for it. A prime stride follows no grid line. */
enum { MOST_UNSAMPLED_NODES = 20000, SAMPLE_STRIDE = 7 };

static double complex velocity_at(const sd_metric* metric, const sd_potential* potential,
                                  bool scatters, size_t node) {
  sd_gradients gradients;
  metric->geometry->gradients(metric, node,
                              (const double*[]){potential->real, potential->imaginary}, 2, scatters,
                              &gradients);
  return sd_potential_velocity(&gradients, 0, SD_COUNTERCLOCKWISE);
}

static double squared_size(double complex z) {
  return creal(z) * creal(z) + cimag(z) * cimag(z);
}

/* The root mean square of the difference between the laws' velocities, over that of the finite-core
 * law's; 0 if it is too slow to matter. Within a core's reach of the boundary neither law holds. */
static sd_status measure_disagreement(const sd_metric* metric, const sd_potential* local,
                                      const sd_potential* finite, double reach,
                                      sd_progress_range progress, double* ratio) {
  const sd_surface* surface = metric->surface;
  SD_SCRATCH(scratch);
  SD_NEW(progress.report, &scratch, double, margin, surface->node_count);
  SD_CALL(sd_metric_distance_to_boundary(metric, reach, progress, margin));
  double total = 0, misses = 0, speeds = 0;
  const ptrdiff_t stride = surface->whole_node_count > MOST_UNSAMPLED_NODES ? SAMPLE_STRIDE : 1;
  for (size_t node = surface->first_owned; node < surface->end_owned; node++) {
    if (((ptrdiff_t)node + surface->node_offset) % stride != 0 || margin[node] < reach)
      continue;
    const double complex first =
        velocity_at(metric, local, metric->geometry->curvature_scatters, node);
    const double complex second = velocity_at(metric, finite, false, node);
    const double area = metric->geometry->node_area(metric, node);
    total += area;
    misses += area * squared_size(first - second);
    speeds += area * squared_size(second);
  }
  total = sd_partners_sum(&surface->partners, total);
  misses = sd_partners_sum(&surface->partners, misses);
  speeds = sd_partners_sum(&surface->partners, speeds);
  *ratio = misses > negligible_speed * negligible_speed * total ? sqrt(misses / speeds) : 0;
  return SD_OK;
}

sd_status sd_warn_if_laws_differ(const sd_metric* metric, const double* ricci,
                                 const sd_mobility* mobility, const sd_potential* local,
                                 sd_progress_range progress) {
  SD_SCRATCH(scratch);
  sd_potential finite;
  sd_heat_domain laplacian;
  SD_CALL(sd_potential_allocate(metric, &scratch, progress.report, &finite));
  SD_CALL(metric->geometry->heat_domain(metric, &scratch, progress.report, &laplacian));
  const sd_status status =
      sd_potential_set_curvature(metric, &laplacian, ricci, mobility, advice_budget,
                                 sd_progress_part(progress, 0, 0.8), &finite);
  if (status == SD_ERROR_LIMIT)
    return SD_OK;
  SD_CALL(status);
  double ratio = 0;
  SD_CALL(measure_disagreement(metric, local, &finite, sd_core_reach(mobility),
                               sd_progress_part(progress, 0.8, 1), &ratio));
  if (ratio > notable_difference)
    sd_report_warning(
        progress.report,
        "The curvature varies within the spiral's core: over the surface, the local "
        "law's drift differs from the finite-core law's by %.0f%% (root mean square). "
        "Set Law to \"Finite Core\" for a better prediction.",
        100 * ratio);
  return SD_OK;
}
