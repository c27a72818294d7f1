/* Keeps the members from call to call, and shares them out among the processes. */
#include "ensemble/ensemble.h"

#include "base/memory.h"
#include "ensemble/batches.h"
#include "ensemble/outcome.h"
#include "ensemble/starts.h"
#include "simulation/start/scale.h"

/* Tips are sought so often in a rotation, which places its centre to a hundredth of a length, and
 * at least once in so many rise times of the front, in which a tip stays within the tracker's
 * reach. Behind a long pulse the tip runs along lines of block, and needs the third. */
static const double ticks_per_turn = 24, longest_tick = 6, long_pulse_ticks = 48;
static const double lengths_per_wavelength = 12;
/* Far more than any run can take, and within an int. */
static const double most_ticks = 1e9;
/* Records are compared in pairs. */
enum { MOST_STARTS = 10000 };

struct sd_ensemble {
  sd_arena arena;
  sd_experiment experiment;
  sd_partners partners;
  sd_batches batches;
  sd_list members; /* of pointers, for a tracker points into its member */
};

static void destroy(sd_ensemble** self) {
  sd_ensemble_destroy(*self);
}

static sd_status choose_ticks(sd_ensemble* self, sd_report* report) {
  sd_experiment* experiment = &self->experiment;
  const sd_metric* metric = experiment->domain.nodes.fine;
  SD_CALL(sd_batches_grow(&self->batches, experiment, 1, &self->arena, report));
  const double step = self->batches.steppers[0]->time_step, period = experiment->wave.period;
  const double longest = experiment->wave.tip_reach > 0
                             ? period / long_pulse_ticks
                             : longest_tick * pow(experiment->kinetics.traits.front_width, 2);
  const double wanted = fmin(period / ticks_per_turn, longest);
  self->batches.steps_per_tick = (int)sd_clamp(wanted / step, 1, SD_MOST_STEPS_PER_TICK);
  const double tick = self->batches.steps_per_tick * step;
  const double length = experiment->wave.wavelength / lengths_per_wavelength;
  experiment->scales =
      (sd_record_scales){.length = length,
                         .data_length = length * metric->length_unit *
                                        sqrt(fmin(metric->transverse, metric->longitudinal)),
                         .tick = tick,
                         .ticks_per_turn = (int)ceil(period / tick),
                         .is_rigid = experiment->spiral.motion == SD_MOTION_RIGID};
  return SD_OK;
}

sd_status sd_ensemble_create_for(const sd_problem* problem, bool stops_early,
                                 const sd_partners* partners, sd_report* report,
                                 sd_ensemble** ensemble) {
  const sd_metric* metric = problem->metric;
  SD_CALL(sd_surface_require_whole(metric->surface, report));
  if (partners)
    SD_CALL(sd_partners_require(partners, report));
  sd_arena arena = {NULL};
  SD_NEW(report, &arena, sd_ensemble, self, 1);
  __attribute__((cleanup(destroy))) sd_ensemble* unfinished = self;
  self->arena = arena;
  self->partners = partners ? *partners : (sd_partners){.count = 1};
  sd_experiment* experiment = &self->experiment;
  experiment->kinetics = *problem->kinetics;
  experiment->run = *problem->run;
  experiment->run.initiation = SD_INITIATION_SPIRAL;
  experiment->stops_early = stops_early;
  const sd_progress_range progress = sd_progress_whole(report);
  SD_CALL(sd_start_check(metric, problem->kinetics, &experiment->run, NULL, problem->planar,
                         sd_progress_part(progress, 0, 0.7), &experiment->wave));
  SD_CALL(sd_scale_check_room(metric, problem->kinetics->traits.front_width,
                              experiment->wave.wavelength, NULL, report));
  SD_CALL(
      sd_planar_spiral_copy(&problem->planar->spiral, &self->arena, report, &experiment->spiral));
  SD_CALL(sd_domain_choose(problem, &self->arena, sd_progress_part(progress, 0.7, 1),
                           &experiment->domain));
  SD_CALL(choose_ticks(self, report));
  *ensemble = unfinished;
  unfinished = NULL;
  return SD_OK;
}

static sd_member** members_of(const sd_ensemble* self) {
  return (sd_member**)self->members.items;
}

void sd_ensemble_destroy(sd_ensemble* ensemble) {
  if (!ensemble)
    return;
  for (size_t k = 0; k < ensemble->members.count; k++)
    sd_member_reset(members_of(ensemble)[k]);
  sd_list_release(&ensemble->members);
  sd_arena_release(&ensemble->arena);
}

sd_simulation_summary sd_ensemble_summarise(const sd_ensemble* ensemble) {
  const sd_stepper* stepper = ensemble->batches.steppers[0];
  return (sd_simulation_summary){.time_step = stepper->time_step *
                                              ensemble->experiment.domain.nodes.fine->time_unit,
                                 .stages = stepper->stages,
                                 .steps = ensemble->batches.steps,
                                 .node_count = (double)stepper->surface->node_count};
}

static sd_status read_seeds(const sd_experiment* experiment, size_t count, const double* seeds,
                            sd_report* report, sd_vector* starts) {
  const sd_metric* metric = experiment->domain.nodes.fine;
  for (size_t k = 0; k < count; k++) {
    starts[k] = sd_load(seeds + 3 * k);
    SD_REQUIRE(report, sd_norm(starts[k]) < SD_HUGE,
               "Seed %zu is not finite. Set it to a point near the surface.", k);
    SD_REQUIRE(report,
               metric->surface->component_count == 1 ||
                   sd_scale_has_room(metric, experiment->wave.wavelength,
                                     metric->geometry->locate(metric->surface, starts[k])),
               "Seed %zu lies on a piece of the surface that is too small for a spiral. Move it.",
               k);
  }
  return SD_OK;
}

static sd_status seed_members(sd_ensemble* self, const sd_vector* starts, size_t count,
                              sd_report* report) {
  while (self->members.count < count) {
    SD_NEW(report, &self->arena, sd_member, member, 1);
    SD_CALL(sd_list_append(&self->members, (const void*)&member, sizeof(sd_member*), report));
  }
  for (size_t k = 0; k < count; k++) {
    sd_member* member = members_of(self)[k];
    if (sd_distance(member->seed, starts[k]) > 0)
      sd_member_reset(member);
    member->seed = starts[k];
  }
  return SD_OK;
}

static bool owns(const sd_ensemble* self, size_t member) {
  return (int)(member % self->partners.count) == self->partners.rank;
}

static sd_status advance(sd_ensemble* self, size_t count, int goal, sd_progress_range progress) {
  const sd_stepper* stepper = self->batches.steppers[0];
  SD_SCRATCH(scratch);
  sd_member** waiting = (sd_member**)sd_arena_allocate(&scratch, count, sizeof(sd_member*));
  SD_CHECK_MEMORY(progress.report, waiting, (double)count * sizeof(sd_member*));
  int waiting_count = 0;
  double bytes = 0;
  for (size_t k = 0; k < count; k++) {
    sd_member* member = members_of(self)[k];
    if (!owns(self, k) || member->has_ended || member->record.tick >= goal)
      continue;
    waiting[waiting_count++] = member;
    bytes += member->state ? 0 : (double)sd_stepper_state_size(stepper) * sizeof(float);
  }
  if (waiting_count == 0)
    return SD_OK;
  SD_CHECK(
      progress.report, sd_memory_require(bytes, NULL) == SD_OK, SD_ERROR_LIMIT,
      "The waves of %d starts need %.3g MB, which is above the limit of this process's memory. "
      "Use fewer starts or fewer points.",
      waiting_count, 1e-6 * bytes);
  const int threads =
      sd_min(sd_team_limit(), (waiting_count + stepper->copies - 1) / stepper->copies);
  SD_CALL(
      sd_batches_grow(&self->batches, &self->experiment, threads, &self->arena, progress.report));
  return sd_batches_run(&self->batches, &self->experiment, waiting, waiting_count, goal, progress);
}

sd_status sd_ensemble_run(sd_ensemble* ensemble, size_t count, const double* seeds, double duration,
                          const sd_predicted_map* predicted, sd_report* report,
                          sd_outcome** outcome) {
  SD_REQUIRE_POINTERS(report, outcome);
  *outcome = NULL;
  SD_REQUIRE_POINTERS(report,
                      ensemble && (!predicted || (predicted->basin && predicted->at_attractor)));
  const sd_experiment* experiment = &ensemble->experiment;
  const sd_metric* metric = experiment->domain.nodes.fine;
  SD_REQUIRE(report, count >= 1 && count <= MOST_STARTS,
             "There must be from 1 to %d starts. Change Seeds or NumberOfStarts.", MOST_STARTS);
  SD_CALL(sd_require_positive(report, "Duration", duration));
  const double ticks = fmax(1, floor(duration / metric->time_unit / experiment->scales.tick));
  SD_CHECK(report, ticks <= most_ticks, SD_ERROR_LIMIT,
           "Duration is %g, above the limit of %.3g. Lower it.", duration,
           most_ticks * experiment->scales.tick * metric->time_unit);
  const sd_progress_range progress = sd_progress_whole(report);
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, sd_vector, starts, count);
  SD_CALL(seeds ? read_seeds(experiment, count, seeds, report, starts)
                : sd_starts_spread(metric, experiment->wave.wavelength, count,
                                   sd_progress_part(progress, 0, 0.02), starts));
  SD_CALL(seed_members(ensemble, starts, count, report));
  SD_CALL(advance(ensemble, count, (int)ticks, sd_progress_part(progress, 0.02, 0.97)));
  SD_NEW(report, &scratch, sd_record, records, count);
  for (size_t k = 0; k < count; k++) {
    sd_record* record = &members_of(ensemble)[k]->record;
    SD_CALL(sd_record_share(record, owns(ensemble, k), &ensemble->partners, report));
    SD_CALL(sd_progress_update(progress, 0.97));
    records[k] = sd_record_until(record, (int)ticks);
  }
  const sd_survey survey = {metric, experiment->scales, records, (int)count, (int)ticks,
                            !seeds, predicted};
  return sd_outcome_create(&survey, sd_progress_part(progress, 0.97, 1), outcome);
}
