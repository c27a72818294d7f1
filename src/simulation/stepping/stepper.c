#include "simulation/stepping/scheme.h"

/* A thread pays for itself from about this much work. */
enum { FEWEST_BAND_NODES = 3000 };

static const sd_discretisation* const discretisations[SD_SURFACE_KINDS] = {
    [SD_SURFACE_GRID] = &sd_grid_discretisation, [SD_SURFACE_MESH] = &sd_mesh_discretisation};

sd_status sd_stepper_allocate(const sd_stepper* self, int runs, sd_arena* arena, sd_report* report,
                              float** field) {
  SD_NEW(report, arena, float, block, (size_t)runs * self->stride + SD_LANES);
  *field = block + SD_LANES;
  return SD_OK;
}

double sd_stepper_largest_diffusivity(const sd_stepper* self) {
  double largest = 0;
  for (int k = 0; k < self->kinetics.variable_count; k++)
    largest = fmax(largest, self->kinetics.traits.diffusivity[k]);
  return largest;
}

static sd_status require_settings(sd_stepper_settings settings, sd_report* report) {
  SD_REQUIRE(
      report, settings.scheme == SD_SCHEME_HIGH_ORDER || settings.scheme == SD_SCHEME_NINE_POINT,
      "Scheme %d does not exist. Choose High Order (0) or Nine Point (1).", (int)settings.scheme);
  SD_REQUIRE(report, settings.time_step_scale > 0 && settings.time_step_scale <= 1,
             "TimeStepScale is %g. Set it above 0 and at most 1.", settings.time_step_scale);
  SD_REQUIRE(report, (unsigned)settings.instructions <= (unsigned)sd_instructions_detect(),
             "This processor lacks the vector instructions asked for. Leave the choice open.");
  return SD_OK;
}

sd_status sd_stepper_require_size(const sd_surface* surface, sd_report* report) {
  sd_layout unused;
  return discretisations[surface->geometry->kind]->lay_out(surface, report, &unused);
}

int sd_stepper_batch_size(const sd_surface* surface) {
  return discretisations[surface->geometry->kind]->batch_size;
}

static sd_status create(const sd_metric* metric, const sd_kinetics* kinetics,
                        const sd_parameter_maps* maps, sd_stepper_settings settings, int copies,
                        int threads, sd_arena* arena, sd_progress_range progress,
                        sd_stepper** stepper) {
  const sd_discretisation* discretisation = discretisations[metric->geometry->kind];
  SD_NEW(progress.report, arena, sd_stepper, self, 1);
  SD_CALL(discretisation->lay_out(metric->surface, progress.report, &self->runs));
  SD_CALL(require_settings(settings, progress.report));
  self->surface = metric->surface;
  self->copies = copies;
  self->runs.length *= self->copies;
  self->kinetics = *kinetics;
  for (int k = 0; k < SD_MAX_PARAMETERS; k++)
    self->constants[k] = (float)kinetics->traits.constants[k];
  self->instructions = settings.instructions ? settings.instructions : sd_instructions_detect();
  self->width = (self->runs.length + SD_LANES - 1) & -SD_LANES;
  self->stride = self->width + SD_LANES;
  if (maps && maps->count > 0)
    SD_CALL(sd_stepper_map_parameters(self, maps, arena, progress.report));
  sd_stepper_choose_reaction(self);
  const int worthwhile =
      sd_min(self->runs.most_bands, (int)(self->surface->node_count / FEWEST_BAND_NODES));
  self->bands = sd_max(1, sd_min(threads, worthwhile));
  for (int k = 0; k < kinetics->variable_count; k++)
    SD_CALL(
        sd_stepper_allocate(self, self->runs.count, arena, progress.report, &self->levels[0][k]));
  SD_CALL(discretisation->prepare(self, metric, settings, arena, progress));
  *stepper = self;
  return SD_OK;
}

sd_status sd_stepper_create(const sd_metric* metric, const sd_kinetics* kinetics,
                            const sd_parameter_maps* maps, sd_stepper_settings settings,
                            sd_arena* arena, sd_progress_range progress, sd_stepper** stepper) {
  return create(metric, kinetics, maps, settings, 1, sd_team_limit(), arena, progress, stepper);
}

sd_status sd_stepper_create_batch(const sd_metric* metric, const sd_kinetics* kinetics,
                                  const sd_parameter_maps* maps, sd_stepper_settings settings,
                                  int copies, sd_arena* arena, sd_progress_range progress,
                                  sd_stepper** stepper) {
  return create(metric, kinetics, maps, settings, copies, 1, arena, progress, stepper);
}

void sd_stepper_load_copy(sd_stepper* stepper, int copy, const float* state) {
  const int length = stepper->runs.length;
  for (int k = 0; k < stepper->kinetics.variable_count; k++) {
    for (int j = 0; j < stepper->runs.count; j++) {
      float* run = sd_stepper_run(stepper, 0, k, j);
      for (int i = copy; i < length; i += stepper->copies)
        run[i] = *state++;
      memset(run + length, 0, (stepper->width - length) * sizeof(float));
      sd_stepper_fill_ghosts(stepper, run);
    }
  }
}

void sd_stepper_read(const sd_stepper* stepper, int copy, int variable, float* values) {
  for (int j = 0; j < stepper->runs.count; j++) {
    const float* run = sd_stepper_run(stepper, 0, variable, j);
    for (int i = copy; i < stepper->runs.length; i += stepper->copies)
      *values++ = run[i];
  }
}

void sd_stepper_save_copy(const sd_stepper* stepper, int copy, float* state) {
  for (int k = 0; k < stepper->kinetics.variable_count; k++)
    sd_stepper_read(stepper, copy, k, state + k * stepper->surface->node_count);
}
