/* Curvature, coefficients, drift and the doubts about it, in their order. */
#include "dataset/prediction.h"

#include "dataset/kinetics_cache.h"
#include "dataset/results.h"
#include "dataset/tissue.h"
#include "drift/law/drift.h"
#include "drift/law/trust.h"
#include "drift/response/causes.h"
#include "geometry/metric/curvature.h"
#include "settings/effects.h"

#include <string.h>

enum { COMPUTED, MANUAL };
enum { RICCI, SHAPE, ANISOTROPY, SINGULARITY, CURVATURE_ARRAYS };
enum { DRIFT = CURVATURE_ARRAYS, POTENTIAL, FREQUENCY, DOUBTS, SHARES };
enum { CAPTURE = SHARES + SD_SHARES, DRIFT_ARRAYS };

static const sd_result shapes[DRIFT_ARRAYS] = {
    [RICCI] = {.name = "RCS", .components = 1, .is_primary = true},
    [SHAPE] = {.name = "RCSShape", .components = 1},
    [ANISOTROPY] = {.name = "RCSAnisotropy", .components = 1},
    [SINGULARITY] = {.name = "FiberSingularity", .components = 1},
    [DRIFT] = {.name = "Drift", .components = 3, .is_primary = true},
    [POTENTIAL] = {.name = "DriftPotential", .components = 1},
    [FREQUENCY] = {.name = "Frequency", .components = 1},
    [DOUBTS] = {.name = "Untrusted", .components = 1, .type = SD_UINT8},
    [SHARES + SD_BY_CURVATURE] = {.name = "DriftByCurvature", .components = 3},
    [SHARES + SD_BY_THICKNESS] = {.name = "DriftByThickness", .components = 3},
    [SHARES + SD_BY_PARAMETERS] = {.name = "DriftByParameters", .components = 3},
    [SHARES + SD_BY_BOUNDARY] = {.name = "DriftByBoundary", .components = 3},
    [CAPTURE] = {.name = "Capture", .components = 1, .type = SD_UINT8}};

/* Also gives the index of the singularities at the nodes, in `arena`. */
static sd_status add_curvature(const sd_metric* metric, sd_arena* arena, sd_report* report,
                               const sd_results* results, double** index) {
  SD_ALLOCATE(report, arena, *index, metric->surface->node_count);
  SD_CALL(sd_curvature_find(metric, report, sd_results_values(results, RICCI),
                            sd_results_values(results, SHAPE),
                            sd_results_values(results, ANISOTROPY), *index));
  sd_surface_scatter(metric->surface, 1, *index, sd_results_values(results, SINGULARITY));
  return SD_OK;
}

sd_status sd_tissue_curvature(const sd_tissue* tissue, sd_report* report, sd_results** results) {
  SD_REQUIRE_POINTERS(report, results);
  *results = NULL;
  SD_REQUIRE_POINTERS(report, tissue);
  SD_SCRATCH(scratch);
  SD_SCRATCH_RESULTS(arrays);
  double* index = NULL;
  SD_CALL(sd_results_create(tissue->point_count, CURVATURE_ARRAYS, shapes, report, &arrays));
  if (tissue->metric)
    SD_CALL(add_curvature(tissue->metric, &scratch, report, arrays, &index));
  *results = sd_results_take(&arrays);
  return SD_OK;
}

static sd_status find_mobility(const sd_tissue* tissue, const sd_settings* settings,
                               sd_kinetics_cache* cache, sd_progress_range progress,
                               sd_mobility* mobility) {
  sd_report* report = progress.report;
  const int source = sd_settings_integer(settings, SD_SETTING_Coefficients);
  SD_REQUIRE(report, source == COMPUTED || source == MANUAL,
             "Coefficients is %d. Choose Computed (0) or Manual (1).", source);
  if (source == MANUAL) {
    SD_REQUIRE(report, !tissue->metric->log_weight && !tissue->given.model,
               "Manual coefficients cover only curvature, in model units, and not Thickness, "
               "Conductivity, SecondFibers, maps of parameters or physical units. Set Coefficients "
               "to \"Computed\".");
    *mobility = (sd_mobility){.omega0 = sd_settings_real(settings, SD_SETTING_Omega0),
                              .q0 = sd_settings_real(settings, SD_SETTING_Q0),
                              .q1 = sd_settings_real(settings, SD_SETTING_Q1),
                              .q2 = sd_settings_real(settings, SD_SETTING_Q2)};
    return SD_OK;
  }
  sd_kinetics kinetics;
  SD_CALL(sd_tissue_kinetics(tissue, settings, report, &kinetics));
  SD_CALL(sd_kinetics_cache_solve(cache, &kinetics, progress));
  *mobility = cache->response->summary.mobility;
  return SD_OK;
}

static sd_status add_causes(const sd_tissue* tissue, sd_response* response, sd_arena* arena,
                            sd_progress_range progress, sd_drift_request* request) {
  sd_report* report = progress.report;
  const sd_parameter_maps* maps = &tissue->maps;
  const size_t count = tissue->surface->node_count;
  SD_NEW(report, arena, sd_cause, causes, maps->count + 1);
  for (int k = 0; k < maps->count; k++) {
    SD_NEW(report, arena, double, change, count);
    for (size_t node = 0; node < count; node++)
      change[node] = maps->values[k][node] - tissue->typical.parameters[maps->parameter[k]];
    causes[k].field = change;
    SD_CALL(sd_kernel_of_cause(response, SD_CAUSE_PARAMETER + maps->parameter[k], arena,
                               sd_progress_item(progress, k, maps->count + 1), &causes[k].kernel));
  }
  request->parameters = causes;
  request->parameter_count = maps->count;
  if (!tissue->metric->log_weight)
    return SD_OK;
  sd_cause* thickness = &causes[maps->count];
  request->thickness = thickness;
  thickness->field = tissue->metric->log_weight;
  return sd_kernel_of_cause(response, SD_CAUSE_THICKNESS, arena,
                            sd_progress_item(progress, maps->count, maps->count + 1),
                            &thickness->kernel);
}

static bool has_boundary(const sd_surface* surface) {
  bool found = false;
  for (size_t node = surface->first_owned; node < surface->end_owned && !found; node++)
    found = surface->geometry->is_on_boundary(surface, node);
  return sd_partners_max(&surface->partners, found) > 0;
}

/* Shares without a cause all have one array of zeros, and curvature alone has that of the drift. */
static sd_drift_arrays lay_out(const sd_drift_request* request, sd_results* results) {
  sd_drift_arrays arrays = {.drift = sd_results_values(results, DRIFT),
                            .potential = sd_results_values(results, POTENTIAL),
                            .frequency = sd_results_values(results, FREQUENCY),
                            .doubts = sd_results_values(results, DOUBTS)};
  const bool acts[SD_SHARES] = {true, request->thickness, request->parameter_count > 0,
                                request->boundary};
  const bool is_alone = !acts[SD_BY_THICKNESS] && !acts[SD_BY_PARAMETERS] && !acts[SD_BY_BOUNDARY];
  const void* zeros = NULL;
  for (int k = 0; k < SD_SHARES; k++) {
    sd_result* share = &results->of[SHARES + k];
    if (k == SD_BY_CURVATURE && is_alone)
      share->values = arrays.drift;
    else if (acts[k])
      arrays.shares[k] = sd_results_values(results, SHARES + k);
    else if (zeros)
      share->values = zeros;
    else
      zeros = share->values;
  }
  return arrays;
}

static void warn_of_tissue(const sd_tissue* tissue, sd_report* report) {
  sd_scar_warn(&tissue->scar, report);
  if (tissue->metric->junction_count > 0 && tissue->metric->junction_conductivity > 0)
    sd_report_warning(report,
                      "%zu line elements conduct in a simulation, but the prediction takes each "
                      "layer by itself. For layers that are tightly coupled, keep one and give it "
                      "the other's fibres as SecondFibers.",
                      tissue->metric->junction_count);
}

static sd_core_scales measure_core(const sd_metric* metric, const sd_mobility* mobility) {
  /* The core is about as large as the length of the paper's model, whose reach is 3. */
  const double radii_per_reach = 3;
  const double across = metric->length_unit * sqrt(fmin(metric->transverse, metric->longitudinal));
  return (sd_core_scales){across * sd_core_reach(mobility) / radii_per_reach,
                          metric->time_unit * 2 * SD_PI / mobility->omega0};
}

static sd_status predict(const sd_tissue* tissue, const sd_settings* settings,
                         sd_kinetics_cache* cache, sd_report* report, sd_results* results,
                         double* opposite_drift) {
  const sd_metric* metric = tissue->metric;
  SD_SCRATCH(scratch);
  sd_relay relay;
  sd_report* stage = sd_relay_open(&relay, (sd_progress_range){report, 0, 0.05});
  double* index = NULL;
  SD_CALL(sd_relay_close(&relay, add_curvature(metric, &scratch, stage, results, &index)));
  const int solves = cache->solve_count;
  sd_mobility mobility;
  SD_CALL(
      find_mobility(tissue, settings, cache, (sd_progress_range){report, 0.05, 0.5}, &mobility));
  sd_progress_range rest = {report, cache->solve_count > solves ? 0.5 : 0.05, 0.95};
  const bool is_averaged =
      mobility.term_count > 0 && cache->response->summary.method == SD_METHOD_AVERAGING;
  sd_drift_request request = {.metric = metric,
                              .ricci = sd_results_values(results, RICCI),
                              .mobility = &mobility,
                              .chirality = sd_settings_integer(settings, SD_SETTING_Chirality),
                              .law = sd_law_resolve(metric, &mobility,
                                                    sd_settings_integer(settings, SD_SETTING_Law),
                                                    tissue->maps.count > 0 || is_averaged)};
  const double measuring = is_averaged ? 0.9 : 0;
  SD_CALL(add_causes(tissue, cache->response, &scratch, sd_progress_part(rest, 0, measuring),
                     &request));
  rest = sd_progress_part(rest, measuring, 1);
  sd_boundary_law boundary = {0};
  /* An edge throws a meandering spiral back, or locks its meander: that is no mean drift. */
  if (request.law == SD_LAW_FINITE_CORE && mobility.term_count > 0 && !is_averaged &&
      sd_settings_integer(settings, SD_SETTING_BoundaryDrift) && has_boundary(tissue->surface)) {
    const double share = cache->edge.range > 0 ? 0 : 0.5;
    SD_CALL(sd_kinetics_cache_measure_edge(cache, sd_progress_part(rest, 0, share)));
    rest = sd_progress_part(rest, share, 1);
    request.boundary = cache->edge.range > 0 ? &boundary : NULL;
  }
  if (request.law != SD_LAW_FINITE_CORE || is_averaged)
    sd_settings_warn_if_given(settings, SD_SETTING_BoundaryDrift,
                              is_averaged ? "with averaged coefficients. Leave it out."
                                          : "under the local law. Set Law to Finite Core.",
                              report);
  if (request.boundary) {
    SD_CALL(sd_boundary_prepare(metric, &cache->edge, &mobility, &scratch,
                                sd_progress_part(rest, 0, 0.1), &boundary));
    SD_CALL(
        sd_boundary_mark_capture(metric, &boundary, report, sd_results_values(results, CAPTURE)));
  }
  sd_drift_arrays arrays = lay_out(&request, results);
  arrays.opposite_drift = opposite_drift;
  SD_CALL(sd_drift_find(&request, sd_progress_part(rest, 0.1, 1), &arrays));
  results->core = measure_core(metric, &mobility);
  warn_of_tissue(tissue, report);
  relay.range = (sd_progress_range){report, 0.95, 1};
  return sd_relay_close(&relay, sd_trust_find(metric, request.ricci, index, boundary.distance,
                                              &mobility, stage, arrays.doubts));
}

/* So that trajectories and basins can be followed on the same surface. */
static sd_status add_scar(const sd_tissue* tissue, sd_report* report, sd_results* results) {
  for (int on_cells = 0; on_cells < 2; on_cells++) {
    const size_t count = on_cells ? tissue->cell_count : tissue->point_count;
    if (!tissue->scar.marks[on_cells])
      continue;
    SD_NEW(report, &results->arena, unsigned char, marks, count);
    memcpy(marks, tissue->scar.marks[on_cells], count);
    results->of[results->count++] =
        (sd_result){"Nonconducting", 1, SD_UINT8, false, on_cells, marks};
  }
  return SD_OK;
}

sd_status sd_tissue_predict_both(const sd_tissue* tissue, const sd_settings* settings,
                                 sd_kinetics_cache* cache, sd_report* report, sd_results** results,
                                 double* opposite_drift) {
  SD_SCRATCH_RESULTS(arrays);
  SD_CALL(sd_results_create(tissue->point_count, DRIFT_ARRAYS, shapes, report, &arrays));
  if (tissue->metric) {
    sd_kinetics_cache unkept = {0};
    const sd_status status =
        predict(tissue, settings, cache ? cache : &unkept, report, arrays, opposite_drift);
    sd_response_destroy(unkept.response);
    SD_CALL(status);
  }
  SD_CALL(add_scar(tissue, report, arrays));
  *results = sd_results_take(&arrays);
  return SD_OK;
}

sd_status sd_tissue_predict(const sd_tissue* tissue, const sd_settings* settings,
                            sd_kinetics_cache* cache, sd_report* report, sd_results** results) {
  SD_REQUIRE_POINTERS(report, results);
  *results = NULL;
  SD_REQUIRE_POINTERS(report, tissue && settings);
  return sd_tissue_predict_both(tissue, settings, cache, report, results, NULL);
}
