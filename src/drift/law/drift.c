#include "drift/law/drift.h"

#include "drift/law/disagreement.h"
#include "drift/law/trust.h"
#include "geometry/metric/mistakes.h"

#include <string.h>

/* A first-order law holds while the spiral is nearly the planar one. In reaches a rotation: how
 * fast the tissue may move it, and an edge, which its neighbourhood remembers for longer. */
static const double largest_move = 0.2, largest_edge_move = 0.1;
/* Relative to the frequency; and the size of the parameters' potential, over the diffusivity. That
 * marks a plateau on which the frequency happens to change only in second order. */
static const double largest_detuning = 0.1, largest_potential = 0.15;

sd_law sd_law_resolve(const sd_metric* metric, const sd_mobility* mobility, sd_law law,
                      bool needs_core) {
  if (law != SD_LAW_AUTOMATIC)
    return law;
  needs_core |= metric->geometry->curvature_scatters || metric->log_weight || metric->size.setting;
  return needs_core && mobility->term_count > 0 ? SD_LAW_FINITE_CORE : SD_LAW_LOCAL;
}

static sd_status require_mobility(const sd_mobility* mobility, sd_law law, sd_report* report) {
  SD_CALL(sd_require_positive(report, "Omega0", mobility->omega0));
  SD_REQUIRE(report, isfinite(mobility->q0) && isfinite(mobility->q1) && isfinite(mobility->q2),
             "Q0, Q1 and Q2 are %g, %g and %g. Set each to a finite number.", mobility->q0,
             mobility->q1, mobility->q2);
  SD_REQUIRE(report, law == SD_LAW_LOCAL || law == SD_LAW_FINITE_CORE,
             "Law %d does not exist. Choose Local (0), Finite Core (1) or Automatic (2).",
             (int)law);
  SD_REQUIRE(report, law == SD_LAW_LOCAL || mobility->term_count > 0,
             "The finite-core law needs the spiral's response functions, which manual coefficients "
             "do not give. Set Coefficients to \"Computed\", or Law to \"Local\".");
  SD_REQUIRE(report, mobility->term_count >= 0 && mobility->term_count <= SD_MAX_CORE_TERMS,
             "The mobility has %d terms. Give 0 to %d.", mobility->term_count, SD_MAX_CORE_TERMS);
  for (int k = 0; k < mobility->term_count; k++) {
    const sd_core_term* term = &mobility->terms[k];
    SD_REQUIRE(report, term->time >= 0 && isfinite(term->time + term->q0 + term->q1 + term->q2),
               "Term %d of the mobility is not finite or has a negative time. Correct it.", k);
  }
  return SD_OK;
}

/* A share without a cause has none. The boundary has its strength and its distance instead. */
static sd_status find_potentials(const sd_drift_request* request, const double* ricci,
                                 sd_arena* arena, sd_progress_range progress,
                                 sd_potential* shares) {
  const sd_metric* metric = request->metric;
  sd_report* report = progress.report;
  SD_SCRATCH(scratch);
  sd_heat_domain domain, *laplacian = request->law == SD_LAW_FINITE_CORE ? &domain : NULL;
  if (laplacian)
    SD_CALL(metric->geometry->heat_domain(metric, &scratch, report, laplacian));
  const int total =
      1 + (request->thickness != NULL) + request->parameter_count + (request->boundary != NULL);
  int done = 0;
  SD_CALL(sd_potential_allocate(metric, arena, report, &shares[SD_BY_CURVATURE]));
  SD_CALL(sd_potential_set_curvature(metric, laplacian, ricci, request->mobility, SD_HEAT_BUDGET,
                                     sd_progress_item(progress, done++, total),
                                     &shares[SD_BY_CURVATURE]));
  if (request->thickness) {
    SD_CALL(sd_potential_allocate(metric, arena, report, &shares[SD_BY_THICKNESS]));
    SD_CALL(sd_potential_add(metric, laplacian, request->thickness, SD_HEAT_BUDGET,
                             sd_progress_item(progress, done++, total), &shares[SD_BY_THICKNESS]));
  }
  if (request->parameter_count > 0)
    SD_CALL(sd_potential_allocate(metric, arena, report, &shares[SD_BY_PARAMETERS]));
  for (int k = 0; k < request->parameter_count; k++)
    SD_CALL(sd_potential_add(metric, laplacian, &request->parameters[k], SD_HEAT_BUDGET,
                             sd_progress_item(progress, done++, total), &shares[SD_BY_PARAMETERS]));
  if (!request->boundary)
    return SD_OK;
  SD_ALLOCATE(report, arena, shares[SD_BY_BOUNDARY].real, metric->surface->node_count);
  shares[SD_BY_BOUNDARY].imaginary = request->boundary->distance;
  return sd_boundary_spread(metric, laplacian, request->boundary,
                            sd_progress_item(progress, done, total), shares[SD_BY_BOUNDARY].real);
}

/* Returns their sum. */
static sd_share find_shares(const sd_drift_request* request, const sd_potential* potentials,
                            size_t node, sd_gradients* gradients, sd_share* shares) {
  const sd_metric* metric = request->metric;
  const double* fields[SD_MOST_GRADIENTS];
  int acting[SD_SHARES], count = 0;
  for (int k = 0; k < SD_SHARES; k++) {
    if (!potentials[k].real ||
        (k == SD_BY_BOUNDARY &&
         !(request->boundary && sd_boundary_is_felt(request->boundary, node))))
      continue;
    acting[count / 2] = k;
    fields[count++] = potentials[k].real;
    fields[count++] = potentials[k].imaginary;
  }
  metric->geometry->gradients(metric, node, fields, count,
                              request->law == SD_LAW_LOCAL && metric->geometry->curvature_scatters,
                              gradients);
  sd_share sum = {0};
  for (int first = 0; first < count; first += 2) {
    const int k = acting[first / 2];
    if (k == SD_BY_BOUNDARY && metric->geometry->limit_gradient)
      metric->geometry->limit_gradient(metric, node, fields[first + 1], gradients->of[first + 1]);
    shares[k] =
        k == SD_BY_BOUNDARY
            ? sd_boundary_share(request->boundary, node, request->chirality, gradients->of[first],
                                gradients->of[first + 1], sum.velocity)
            : (sd_share){sd_potential_velocity(gradients, first, request->chirality),
                         potentials[k].real[node] + I * potentials[k].imaginary[node],
                         potentials[k].frequency_shift[node]};
    sum.velocity += shares[k].velocity;
    sum.potential += shares[k].potential;
    sum.frequency_shift += shares[k].frequency_shift;
  }
  return sum;
}

static int find_doubts(const sd_share* shares, double omega, double reach) {
  const sd_share *wall = &shares[SD_BY_THICKNESS], *cells = &shares[SD_BY_PARAMETERS];
  const double speed = reach * omega / (2 * SD_PI);
  const bool changes_much =
      cabs(wall->velocity + cells->velocity) > largest_move * speed ||
      cabs(cells->potential) > largest_potential ||
      fabs(wall->frequency_shift + cells->frequency_shift) > largest_detuning * omega;
  return changes_much * SD_DOUBT_CHANGE +
         (cabs(shares[SD_BY_BOUNDARY].velocity) > largest_edge_move * speed) * SD_DOUBT_BOUNDARY;
}

static void write_point(const sd_drift_request* request, const sd_potential* potentials,
                        double reach, size_t point, size_t node, const sd_drift_arrays* arrays) {
  const double rate = 1 / request->metric->time_unit, unit = request->metric->length_unit;
  const double omega = request->mobility->omega0;
  sd_gradients gradients;
  sd_share shares[SD_SHARES] = {{0}};
  const sd_share sum = find_shares(request, potentials, node, &gradients, shares);
  sd_store(sd_velocity_in_space(&gradients, rate * sum.velocity), arrays->drift + 3 * point);
  arrays->potential[point] = creal(sum.potential) / (unit * unit);
  arrays->frequency[point] = rate * (omega + sum.frequency_shift);
  for (int k = 0; k < SD_SHARES; k++)
    if (arrays->shares[k])
      sd_store(sd_velocity_in_space(&gradients, rate * shares[k].velocity),
               arrays->shares[k] + 3 * point);
  if (arrays->doubts && (request->thickness || request->parameter_count > 0 || request->boundary))
    arrays->doubts[point] |= find_doubts(shares, omega, reach);
  if (!arrays->opposite_drift)
    return;
  sd_drift_request opposite = *request;
  opposite.chirality = -request->chirality;
  const sd_share other = find_shares(&opposite, potentials, node, &gradients, shares);
  sd_store(sd_velocity_in_space(&gradients, rate * other.velocity),
           arrays->opposite_drift + 3 * point);
}

sd_status sd_drift_find(const sd_drift_request* request, sd_progress_range progress,
                        const sd_drift_arrays* arrays) {
  const sd_metric* metric = request->metric;
  const sd_surface* surface = metric->surface;
  sd_report* report = progress.report;
  SD_CALL(sd_require_chirality(report, request->chirality));
  SD_CALL(require_mobility(request->mobility, request->law, report));
  SD_CALL(sd_surface_require_finite(surface, "RCS", false, 1, request->ricci, report));
  const double reach = sd_core_reach(request->mobility);
  sd_warn_of_length_unit(metric, reach, report);
  sd_warn_of_double_skin(surface, report);
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, double, ricci, surface->node_count);
  surface->geometry->gather(surface, 1, request->ricci, ricci);
  sd_potential shares[SD_SHARES] = {{0}};
  const sd_status status = find_potentials(request, ricci, &scratch, progress, shares);
  SD_CHECK(report, status != SD_ERROR_LIMIT, status,
           "The spiral's core spans too many cells for the finite-core law. Lower %s, or use fewer "
           "points.",
           sd_size_setting(metric));
  SD_CALL(status);
  if (request->law == SD_LAW_LOCAL && request->mobility->term_count > 0)
    SD_CALL(sd_warn_if_laws_differ(metric, ricci, request->mobility, &shares[SD_BY_CURVATURE],
                                   progress));
#pragma omp parallel for schedule(static, 1024)
  for (size_t point = 0; point < surface->point_count; point++) {
    const ptrdiff_t node = surface->geometry->node_of_point(surface, point);
    if (node >= 0)
      write_point(request, shares, reach, point, node, arrays);
  }
  return SD_OK;
}

sd_status sd_drift_compute(const sd_metric* metric, const double* ricci,
                           const sd_mobility* mobility, sd_chirality chirality, sd_law law,
                           sd_report* report, double* drift, double* potential, double* frequency) {
  SD_REQUIRE_POINTERS(report, metric && ricci && mobility && drift && potential && frequency);
  const sd_drift_request request = {.metric = metric,
                                    .ricci = ricci,
                                    .mobility = mobility,
                                    .chirality = chirality,
                                    .law = sd_law_resolve(metric, mobility, law, false)};
  SD_CALL(sd_drift_find(
      &request, sd_progress_whole(report),
      &(sd_drift_arrays){.drift = drift, .potential = potential, .frequency = frequency}));
  const sd_surface* surface = metric->surface;
  for (size_t point = 0; point < surface->point_count; point++) {
    if (surface->geometry->node_of_point(surface, point) < 0) {
      memset(drift + 3 * point, 0, 3 * sizeof *drift);
      potential[point] = frequency[point] = 0;
    }
  }
  return SD_OK;
}
