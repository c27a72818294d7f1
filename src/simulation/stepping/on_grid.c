#include "simulation/stepping/on_grid.h"

/* The closures of the high-order differences at two ends must not meet. */
enum { FEWEST_POINTS = 16 };
/* A band repeats the work of six rows of its neighbours. */
enum { FEWEST_BAND_ROWS = 24 };

static sd_status lay_out(const sd_surface* surface, sd_report* report, sd_layout* layout) {
  const int* whole = sd_as_grid(surface)->slab.whole.size;
  const sd_grid* grid = &sd_as_grid(surface)->grid;
  SD_REQUIRE(report, sd_min(whole[0], whole[1]) >= FEWEST_POINTS,
             "The grid has %d x %d points, too few to hold a spiral. Use at least %d a side.",
             whole[0], whole[1], FEWEST_POINTS);
  *layout =
      (sd_layout){grid->size[0], grid->size[1], grid->closed[0], grid->size[1] / FEWEST_BAND_ROWS};
  return SD_OK;
}

/* Conductance and mass both carry exp(K). */
static sd_status weigh(sd_grid_metric* metric, sd_arena* arena, sd_report* report) {
  const size_t count = metric->base.surface->node_count;
  SD_NEW(report, arena, sd_metric_coefficients, weighted, count);
  for (size_t node = 0; node < count; node++) {
    const double weight = exp(metric->base.log_weight[node]);
    const sd_metric_coefficients* plain = &metric->coefficients[node];
    weighted[node] =
        (sd_metric_coefficients){sd_tensor_scale(weight, plain->conductance), weight * plain->mass};
  }
  metric->coefficients = weighted;
  return SD_OK;
}

static sd_status prepare(sd_stepper* stepper, const sd_metric* metric, sd_stepper_settings settings,
                         sd_arena* arena, sd_progress_range progress) {
  SD_SCRATCH(scratch);
  sd_grid_metric wall = *sd_as_grid_metric(metric);
  if (metric->log_weight)
    SD_CALL(weigh(&wall, &scratch, progress.report));
  if (settings.scheme == SD_SCHEME_NINE_POINT)
    return sd_nine_point_prepare(stepper, &wall, settings.time_step_scale, arena, progress);
  sd_operator laplacian;
  SD_CALL(sd_grid_operator_create(stepper, &wall, arena, progress.report, &laplacian));
  return sd_chebyshev_prepare(stepper, &laplacian, sd_grid_typical_cell_size(metric), settings,
                              arena, progress);
}

const sd_discretisation sd_grid_discretisation = {lay_out, prepare, 1};
