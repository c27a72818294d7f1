/* The law's error is modelled as a smooth random field. It varies over the drift's own length of
 * variation L, the median speed over the median gradient, and its size follows the root mean square
 * of the speed and of L times the gradient. So it does not vanish at a fixed point. */
#include "drift/flow/confidence.h"

#include "base/order.h"
#include "base/random.h"
#include "base/team.h"

/* The error over that speed, and in units of L how far an end may move and still be the same. With
 * these the mean confidence is the share of right ends, on sheets with random fibres. */
static const double relative_error = 0.4, same_end = 2;
/* A perturbed field need not follow its last, slowest starts to their ends. */
static const double budget_share = 0.1;
/* Plane waves in one error field. */
enum { WAVES = 8 };

typedef struct study {
  const sd_velocity_field* flow;
  const sd_fates* fates;
  double length;
  double* error;  /* its size at each node */
  int* next_rest; /* from a node that names a region of rest through all its others, then -1 */
  int* hits;
} study;

/* Gaussian, with a variance of 1 along each axis. */
static sd_vector next_vector(uint64_t* state) {
  double values[3];
  for (int k = 0; k < 3; k++) {
    const double radius = sqrt(-2 * log(sd_random_uniform(state)));
    values[k] = radius * cos(2 * SD_PI * sd_random_uniform(state));
  }
  return sd_load(values);
}

/* The root mean square over the directions of the node's edges. */
static double gradient_at(const sd_velocity_field* flow, int node) {
  const sd_topology* topology = &flow->mesh->topology;
  double changes = 0, lengths = 0;
  SD_EACH_HALFEDGE (halfedge, topology, node) {
    const int other = topology->corner[sd_halfedge_next(halfedge)];
    changes += pow(sd_distance(flow->velocity[node], flow->velocity[other]), 2);
    lengths += pow(sd_norm(sd_mesh_edge_vector(flow->mesh, halfedge)), 2);
  }
  return lengths > 0 ? sqrt(changes / lengths) : 0;
}

static sd_status size_errors(const unsigned char* capture, sd_report* report, study* self) {
  const sd_mesh* mesh = self->flow->mesh;
  const int nodes = mesh->topology.node_count;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, double, speeds, nodes);
  SD_NEW(report, &scratch, double, gradients, nodes);
  size_t moving = 0;
  double area = 0;
  for (int node = 0; node < nodes; node++) {
    self->error[node] = gradient_at(self->flow, node);
    area += sd_mesh_node_area(mesh, node);
    if ((capture && capture[mesh->point_of_node[node]]) ||
        sd_is_still(self->flow, mesh->topology.outgoing[node] / 3))
      continue;
    speeds[moving] = sd_norm(self->flow->velocity[node]);
    gradients[moving++] = self->error[node];
  }
  const double length =
      moving > 0 ? sd_quantile(speeds, moving, 0.5) / sd_quantile(gradients, moving, 0.5) : 0;
  self->length = fmin(fmax(length, mesh->typical_edge), sqrt(area));
  for (int node = 0; node < nodes; node++) {
    const double speed =
        hypot(sd_norm(self->flow->velocity[node]), self->length * self->error[node]) / sqrt(2);
    self->error[node] = capture && capture[mesh->point_of_node[node]] ? 0 : relative_error * speed;
  }
  return SD_OK;
}

static void list_regions(const study* self) {
  const int nodes = self->flow->mesh->topology.node_count;
  for (int node = 0; node < nodes; node++)
    self->next_rest[node] = -1;
  for (int node = 0; node < nodes; node++) {
    const int region = self->fates->rest[node];
    if (region < 0 || region == node)
      continue;
    self->next_rest[node] = self->next_rest[region];
    self->next_rest[region] = node;
  }
}

/* Samples come in pairs with opposite errors. */
static void perturb(const study* self, int sample, sd_vector* velocity) {
  const sd_mesh* mesh = self->flow->mesh;
  uint64_t state = sample / 2;
  sd_vector wavevectors[WAVES], amplitudes[WAVES];
  double phases[WAVES];
  for (int k = 0; k < WAVES; k++) {
    wavevectors[k] = sd_scale(1 / (sqrt(2) * self->length), next_vector(&state));
    amplitudes[k] = sd_scale((sample % 2 ? -1 : 1) / sqrt(WAVES), next_vector(&state));
    phases[k] = 2 * SD_PI * sd_random_uniform(&state);
  }
  for (int node = 0; node < mesh->topology.node_count; node++) {
    sd_vector error = {0, 0, 0};
    for (int k = 0; k < WAVES; k++)
      error = sd_add(error, cos(sd_dot(wavevectors[k], mesh->position[node]) + phases[k]),
                     amplitudes[k]);
    velocity[node] = sd_add(self->flow->velocity[node], self->error[node],
                            sd_tangential(error, mesh->normal[node]));
  }
}

static bool is_near_region(const study* self, int node, int region) {
  const sd_vector* position = self->flow->mesh->position;
  for (int other = region; other >= 0; other = self->next_rest[other])
    if (sd_distance(position[node], position[other]) < same_end * self->length)
      return true;
  return false;
}

static sd_status try_sample(const study* self, int sample, sd_report* report) {
  const int nodes = self->flow->mesh->topology.node_count;
  SD_SCRATCH(scratch);
  SD_SCRATCH_LIST(zeros);
  SD_SCRATCH_LIST(laps);
  SD_NEW(report, &scratch, sd_vector, velocity, nodes);
  /* For each perturbed region: the last of the others that it was near, counted from 1. */
  SD_NEW(report, &scratch, int, near, nodes);
  perturb(self, sample, velocity);
  const sd_velocity_field flow = {self->flow->mesh, velocity};
  sd_fates perturbed;
  SD_CALL(sd_zeros_find(&flow, report, &zeros));
  SD_CALL(sd_fates_trace(&flow, budget_share, &scratch, sd_progress_whole(report), &zeros, &laps,
                         &perturbed));
  for (int node = 0; node < nodes; node++) {
    const int before = self->fates->of_node[node], after = perturbed.of_node[node];
    if (before < 0 || after < 0 || self->fates->leaves[node] != perturbed.leaves[node])
      continue;
    if (!perturbed.leaves[node] && near[after] != before + 1 && is_near_region(self, after, before))
      near[after] = before + 1;
    if (perturbed.leaves[node] ? before == after : near[after] == before + 1) {
#pragma omp atomic
      self->hits[node]++;
    }
  }
  return SD_OK;
}

sd_status sd_confidence_find(const sd_velocity_field* flow, const sd_fates* fates,
                             const unsigned char* capture, int samples, sd_progress_range progress,
                             double* confidence) {
  const int nodes = flow->mesh->topology.node_count, threads = sd_team_limit();
  study self = {.flow = flow, .fates = fates};
  SD_SCRATCH(scratch);
  SD_ALLOCATE(progress.report, &scratch, self.error, nodes);
  SD_ALLOCATE(progress.report, &scratch, self.next_rest, nodes);
  SD_ALLOCATE(progress.report, &scratch, self.hits, nodes);
  /* Without callbacks, which only this thread may call. */
  SD_NEW(progress.report, &scratch, sd_report, reports, threads);
  SD_NEW(progress.report, &scratch, sd_status, statuses, threads);
  SD_CALL(size_errors(capture, progress.report, &self));
  list_regions(&self);
  for (int first = 0; first < samples; first += threads) {
    SD_CALL(sd_progress_update(progress, (double)first / samples));
    const int count = sd_min(threads, samples - first);
#pragma omp parallel for num_threads(count)
    for (int k = 0; k < count; k++)
      statuses[k] = try_sample(&self, first + k, &reports[k]);
    for (int k = 0; k < count; k++)
      SD_CHECK(progress.report, statuses[k] == SD_OK, statuses[k], "%s", reports[k].error);
  }
  for (int node = 0; node < nodes; node++)
    confidence[node] = (double)self.hits[node] / samples;
  return SD_OK;
}
