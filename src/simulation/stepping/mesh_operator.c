/* The Laplacian of a mesh, for vector loops.
 *
 * Plain, it is the cotangent Laplacian L. Its leading error is about spacing^2 L^2 / 16, which
 * varies with the cells and so makes spirals drift. Corrected, it is L (u - spacing^2 L u / 16),
 * which cancels that exactly on equilateral triangles and on average over directions on others.
 * Like L, it conserves u and has no growing mode. */
#include "geometry/mesh/network.h"
#include "simulation/stepping/mesh_links.h"
#include "simulation/stepping/operator.h"

/* Blocks in one turn through the steps of a stage, so that their values stay in the cache. */
enum { RUN = 32 };
/* Blocks that one pass of a sweep takes at a time: fewer would keep the prefetcher idle. */
enum { SWEEP_RUN = 512 };

/* Times a node's own rate. Even cells have 1/4; more would shorten the step for a few uneven
 * ones. */
static const double largest_correction = 0.3;

typedef struct links {
  const sd_stepper* stepper;
  const double* mass;
  sd_mesh_links table;
  float* correction; /* spacing^2 / 16 at each node; NULL when plain */
  float* corrected[SD_MAX_VARIABLES];
  const sd_stage *stage, *fused;
  bool is_correcting;
} links;

/* result += scale L u, or with `corrects`, result = u - correction L u */
SD_INLINE void sum_links(const links* self, bool is_batch, const float* u, float scale,
                         bool corrects, ptrdiff_t first, ptrdiff_t end, float* result) {
  const sd_mesh_links table = self->table;
  const float* correction = self->correction;
  for (ptrdiff_t block = first; block < end; block++) {
    const sd_eight* centre = (const sd_eight*)(u + block * SD_LANES);
    sd_eight *out = (sd_eight*)(result + block * SD_LANES), sum[2];
    sd_mesh_links_sum(&table, is_batch, u, block, sum);
    SD_UNROLL for (int half = 0; half < 2; half++) {
      if (!corrects)
        out[half] += scale * sum[half];
      else if (is_batch)
        out[half] = centre[half] - correction[2 * block + half] * sum[half];
      else
        out[half] = centre[half] - ((const sd_eight*)correction)[2 * block + half] * sum[half];
    }
  }
}

SD_INLINE void finish(const links* self, bool is_batch, int variables, ptrdiff_t first,
                      ptrdiff_t end) {
  const sd_stepper* stepper = self->stepper;
  const sd_stage* stage = self->stage;
  const ptrdiff_t start = first * SD_LANES, width = (end - first) * SD_LANES;
  for (int k = 0; k < variables; k++) {
    const float* source = stepper->levels[stage->source][k];
    float* target = stepper->levels[stage->target][k];
    const float scale = stage->scale * (float)stepper->kinetics.traits.diffusivity[k];
    sd_stage_combine(stepper, stage, k, start, width);
    if (scale != 0)
      sum_links(self, is_batch, self->correction ? self->corrected[k] : source, scale, false, first,
                end, target);
  }
  if (stage->reacts)
    sd_stepper_react(stepper, stage->source, stage->target, start, width, stage->scale, NULL);
  if (self->fused)
    for (int k = 0; k < variables; k++)
      sd_stage_combine(stepper, self->fused, k, start, width);
}

SD_INLINE void take_blocks(const links* self, bool is_batch, ptrdiff_t first, ptrdiff_t end) {
  const sd_stepper* stepper = self->stepper;
  const int variables = self->stage->reacts ? stepper->staged_count : 1;
  if (!self->is_correcting) {
    for (ptrdiff_t block = first; block < end; block += RUN)
      finish(self, is_batch, variables, block, block + RUN < end ? block + RUN : end);
    return;
  }
  for (int k = 0; k < variables; k++)
    if (self->corrected[k])
      sum_links(self, is_batch, stepper->levels[self->stage->source][k], 0, true, first, end,
                self->corrected[k]);
}

SD_INLINE void take_pass(const links* self, ptrdiff_t first, ptrdiff_t end) {
  if (self->table.batched)
    take_blocks(self, true, first, end);
  else
    take_blocks(self, false, first, end);
}
SD_VECTORISE(take_pass, (const links* self, ptrdiff_t first, ptrdiff_t end), (self, first, end));

static void run_band(void* context, int band) {
  const links* self = context;
  const sd_stepper* stepper = self->stepper;
  const ptrdiff_t blocks = stepper->width / SD_LANES;
  take_pass_variants[stepper->instructions](self, blocks * band / stepper->bands,
                                            blocks * (band + 1) / stepper->bands);
}

static void apply(void* context, sd_team* team, const sd_stage* stage, const sd_stage* fused) {
  links* self = context;
  self->stage = stage;
  self->fused = fused;
  self->is_correcting = true;
  if (self->correction)
    sd_team_share(team, self->stepper->bands, run_band, self);
  self->is_correcting = false;
  sd_team_share(team, self->stepper->bands, run_band, self);
}

/* A batch outgrows the cache. So its passes go over the mesh together, each as far behind the one
 * before as a link reaches. */
static void sweep(void* context, const sd_stage* stages, int last) {
  links* self = context;
  const ptrdiff_t blocks = self->stepper->width / SD_LANES, lag = self->table.reach;
  const int per_stage = self->correction ? 2 : 1, passes = per_stage * last;
  for (ptrdiff_t lead = 0; lead < blocks + passes * lag; lead += SWEEP_RUN) {
    for (int pass = 0; pass < passes; pass++) {
      const ptrdiff_t first = lead - pass * lag,
                      end = first + SWEEP_RUN < blocks ? first + SWEEP_RUN : blocks;
      const int stage = pass / per_stage;
      self->stage = &stages[stage > 0 ? stage + 1 : 0];
      self->fused = stage > 0 ? NULL : &stages[1];
      self->is_correcting = pass % per_stage < per_stage - 1;
      take_pass_variants[self->stepper->instructions](self, first > 0 ? first : 0, end);
    }
  }
}

static double mass_at(const void* context, int i, SD_UNUSED int run) {
  const links* self = context;
  return self->mass[i / self->stepper->copies];
}

static float correction_at(const sd_mesh_metric* metric, const sd_cotan_laplacian* laplacian,
                           int node) {
  return (float)fmin(pow(sd_cotan_spacing(metric->laplacian, node), 2) / 16,
                     largest_correction * laplacian->mass[node] /
                         sd_cotan_total_weight(laplacian, node));
}

static sd_status create_operator(const sd_stepper* stepper, const sd_mesh_metric* metric,
                                 bool is_corrected, sd_arena* arena, sd_report* report,
                                 sd_operator* result) {
  SD_NEW(report, arena, sd_cotan_laplacian, laplacian, 1);
  SD_CALL(sd_mesh_network(metric, arena, report, laplacian));
  SD_NEW(report, arena, links, self, 1);
  self->stepper = stepper;
  self->mass = laplacian->mass;
  SD_CALL(sd_mesh_links_create(stepper, laplacian, arena, report, &self->table));
  if (is_corrected) {
    const int padded_count = stepper->width / stepper->copies;
    SD_ALLOCATE(report, arena, self->correction, padded_count);
    for (int node = 0; node < laplacian->topology.node_count; node++)
      self->correction[node] = correction_at(metric, laplacian, node);
    for (int k = 0; k < stepper->staged_count; k++)
      if (stepper->kinetics.traits.diffusivity[k] > 0)
        SD_CALL(sd_stepper_allocate(stepper, 1, arena, report, &self->corrected[k]));
  }
  *result = (sd_operator){self, apply, mass_at, NULL, stepper->copies > 1 ? sweep : NULL};
  return SD_OK;
}

static sd_status lay_out(const sd_surface* surface, SD_UNUSED sd_report* report,
                         sd_layout* layout) {
  *layout = (sd_layout){.length = (int)surface->node_count, .count = 1, .most_bands = SD_MAX_TASKS};
  return SD_OK;
}

static sd_status prepare(sd_stepper* stepper, const sd_metric* metric, sd_stepper_settings settings,
                         sd_arena* arena, sd_progress_range progress) {
  /* The error of a mesh is about that of a grid with cells this many times as large. */
  const double coarseness = 2;
  sd_operator laplacian;
  SD_CALL(create_operator(stepper, sd_as_mesh_metric(metric),
                          settings.scheme == SD_SCHEME_HIGH_ORDER, arena, progress.report,
                          &laplacian));
  return sd_chebyshev_prepare(stepper, &laplacian, coarseness * sd_mesh_typical_cell_size(metric),
                              settings, arena, progress);
}

const sd_discretisation sd_mesh_discretisation = {lay_out, prepare, SD_MESH_BATCH};
