#include "simulation/domain.h"

#include "base/order.h"
#include "simulation/start/scale.h"
#include "simulation/stepping/stepper.h"

/* In front widths: the least distance between the nodes that are kept. The period is then right to
 * 0.1%, and at 0.85 spirals begin to miss their attractors. */
static const double widest_spacing = 0.7;
/* The area that a node of a Poisson-disc sample has, in squares of that distance. */
static const double area_per_node = 1.5;
/* Fewer nodes than this times those that would be left are not worth the loss of accuracy. */
static const double least_gain = 2;
/* Nodes stay where K, or a parameter over its size, steps by more than this to a neighbour: a thin
 * line of such tissue can block a wave, and a mean over it would not. */
static const double largest_weight_step = 0.5, largest_parameter_step = 0.2;
/* The scatter of the coarse nodes moves a spiral as if the surface were a little rough. That is
 * harmless only if it is much rougher. Roughness is the median size of R between the scale of the
 * core, in front widths, and twice that area, times the squared front width. */
static const double core_scale = 4.5, least_roughness = 4e-4;
/* Of the activator's swing: the rounding of a frame that has been saved. */
static const double saved_precision = 1e-5;

static double largest_size(const double* values, size_t count) {
  double largest = 0;
  for (size_t k = 0; k < count; k++)
    largest = fmax(largest, fabs(values[k]));
  return largest;
}

static sd_status measure_roughness(const sd_coarsening* nodes, double width,
                                   sd_progress_range progress, double* roughness) {
  const size_t count = nodes->coarse->surface->node_count;
  const double time = pow(core_scale * width, 2) / 2;
  const sd_heat_flow flows[] = {{time, {1}}, {2 * time, {-1}}};
  SD_SCRATCH(scratch);
  SD_NEW(progress.report, &scratch, double, band, count);
  const sd_status status =
      sd_metric_apply_heat(nodes->coarse, flows, 2, nodes->ricci, SD_HEAT_BUDGET, progress,
                           (double* [SD_HEAT_OUTPUTS]){band});
  SD_CALL(status == SD_ERROR_LIMIT ? SD_OK : status);
  for (size_t node = 0; node < count; node++)
    band[node] = fabs(band[node]);
  *roughness = sd_quantile(band, count, 0.5) * width * width;
  return SD_OK;
}

/* Whether a given state would come back unchanged, as a frame of a coarsened run does. */
static sd_status check_state(const sd_problem* problem, const sd_coarsening* nodes,
                             sd_report* report, bool* survives) {
  const sd_surface *fine = nodes->fine->surface, *coarse = nodes->coarse->surface;
  const sd_traits* traits = &problem->kinetics->traits;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, double, given, fine->node_count);
  SD_NEW(report, &scratch, double, kept, coarse->node_count);
  SD_NEW(report, &scratch, double, prolonged, fine->node_count);
  fine->geometry->gather(fine, 1, problem->run->state, given);
  coarse->geometry->gather(coarse, 1, problem->run->state, kept);
  sd_coarsening_prolong(nodes, kept, prolonged);
  for (size_t node = 0; node < fine->node_count; node++)
    prolonged[node] -= given[node];
  *survives = largest_size(prolonged, fine->node_count) <=
              saved_precision * fabs(traits->excited - traits->rest[0]);
  return SD_OK;
}

static sd_status coarsen(const sd_problem* problem, const sd_parameter_maps* maps, double width,
                         sd_arena* arena, sd_progress_range progress, sd_coarsening* nodes) {
  const sd_metric* metric = problem->metric;
  sd_smooth_field fields[SD_MAX_PARAMETERS + 1];
  sd_coarsening_request request = {.radius = widest_spacing * width, .fields = fields};
  if (metric->log_weight)
    fields[request.field_count++] = (sd_smooth_field){metric->log_weight, largest_weight_step};
  for (int k = 0; k < maps->count; k++)
    fields[request.field_count++] = (sd_smooth_field){
        maps->values[k],
        largest_parameter_step * largest_size(maps->values[k], metric->surface->node_count)};
  return metric->geometry->coarsen(metric, &request, arena, progress, nodes);
}

static sd_status choose_nodes(const sd_problem* problem, const sd_parameter_maps* maps,
                              sd_arena* arena, sd_progress_range progress, sd_coarsening* nodes) {
  const sd_metric* metric = problem->metric;
  /* Junctions join the user's own nodes. */
  if (problem->coarsening == SD_COARSEN_NEVER || !metric->geometry->coarsen ||
      metric->junction_count > 0)
    return SD_OK;
  const bool is_forced = problem->coarsening == SD_COARSEN_ALWAYS;
  const double width =
      sd_stepper_bound_traits(metric->surface, problem->kinetics, maps).front_width;
  const double left =
      metric->geometry->area(metric, NULL) / (area_per_node * pow(widest_spacing * width, 2));
  if (!is_forced && ((double)metric->surface->node_count < least_gain * left ||
                     sd_kinetics_is_ionic(problem->kinetics)))
    return SD_OK;
  SD_SCRATCH(scratch);
  sd_coarsening candidate;
  SD_CALL(coarsen(problem, maps, width, &scratch, sd_progress_part(progress, 0, 0.9), &candidate));
  bool is_harmless = true;
  if (!is_forced) {
    double roughness = 0;
    SD_CALL(measure_roughness(&candidate, width, sd_progress_part(progress, 0.9, 1), &roughness));
    is_harmless = roughness >= least_roughness;
    if (is_harmless && problem->run->initiation == SD_INITIATION_STATE)
      SD_CALL(check_state(problem, &candidate, progress.report, &is_harmless));
  }
  if (is_harmless) {
    *nodes = candidate;
    sd_arena_merge(arena, &scratch);
  }
  return SD_OK;
}

sd_status sd_domain_choose(const sd_problem* problem, sd_arena* arena, sd_progress_range progress,
                           sd_domain* domain) {
  SD_REQUIRE(progress.report, (unsigned)problem->coarsening <= SD_COARSEN_ALWAYS,
             "Coarsening %d does not exist. Choose Never (0), Automatic (1) or Always (2).",
             (int)problem->coarsening);
  *domain = (sd_domain){.nodes = sd_coarsening_none(problem->metric)};
  if (problem->maps)
    domain->maps = *problem->maps;
  SD_CALL(choose_nodes(problem, &domain->maps, arena, progress, &domain->nodes));
  for (int k = 0; k < domain->maps.count && domain->nodes.kept; k++) {
    SD_NEW(progress.report, arena, double, values, domain->nodes.coarse->surface->node_count);
    SD_CALL(
        sd_coarsening_restrict(&domain->nodes, domain->maps.values[k], progress.report, values));
    domain->maps.values[k] = values;
  }
  sd_scale_check_grading(domain->nodes.coarse, problem->kinetics->traits.front_width,
                         progress.report);
  return SD_OK;
}
