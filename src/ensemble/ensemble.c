/* Keeps the members from call to call. */
#include "ensemble/ensemble.h"

#include "ensemble/joins.h"
#include "ensemble/rounds.h"
#include "ensemble/starts.h"
#include "simulation/start/scale.h"

/* Tips are sought so often in a rotation, which places its centre to a hundredth of a length. */
static const double ticks_per_turn = 24;
/* Likewise for sites, which need it only to a thirtieth. */
static const double ticks_for_sites = 16;
/* In rise times of the front. In this time a tip stays within the tracker's reach. */
static const double longest_tick = 6;
/* In a rotation. Behind a long pulse the tip runs along lines of block, and is easily lost. */
static const double long_pulse_ticks = 48;
static const double lengths_per_wavelength = 12;
/* Far more than any run can take, and within an int. */
static const double most_ticks = 1e9;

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
  const double step = self->batches.of[0].single->time_step, period = experiment->wave.period;
  const double longest = experiment->wave.tip_reach > 0
                             ? period / long_pulse_ticks
                             : longest_tick * pow(experiment->kinetics.traits.front_width, 2);
  const double ticks = experiment->stopping == SD_STOP_AT_JOIN ? ticks_for_sites : ticks_per_turn;
  const double wanted = fmin(period / ticks, longest);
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

sd_status sd_ensemble_create_for(const sd_problem* problem, sd_stopping stopping,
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
  experiment->phase = problem->phase;
  experiment->stopping = stopping;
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
  const sd_stepper* stepper = ensemble->batches.of[0].single;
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

const sd_experiment* sd_ensemble_experiment(const sd_ensemble* ensemble) {
  return &ensemble->experiment;
}

static bool are_equal(const sd_seed* a, const sd_seed* b) {
  return sd_distance(a->position, b->position) == 0 && a->chirality == b->chirality &&
         a->phase.angle == b->phase.angle && a->phase.is_from_tissue == b->phase.is_from_tissue;
}

/* Where paths are joined, a member depends on those before it. */
static sd_status seed_members(sd_ensemble* self, const sd_seed* seeds, size_t count,
                              sd_report* report) {
  while (self->members.count < count) {
    SD_NEW(report, &self->arena, sd_member, member, 1);
    SD_CALL(sd_list_append(&self->members, (const void*)&member, sizeof(sd_member*), report));
  }
  bool is_outdated = false;
  for (size_t k = 0; k < self->members.count; k++) {
    sd_member* member = members_of(self)[k];
    is_outdated &= self->experiment.stopping == SD_STOP_AT_JOIN;
    is_outdated |= k < count && !are_equal(&member->seed, &seeds[k]);
    if (is_outdated)
      sd_member_reset(member);
    if (k < count)
      member->seed = seeds[k];
  }
  return SD_OK;
}

static sd_status count_ticks(const sd_experiment* experiment, double duration, sd_report* report,
                             int* ticks) {
  const double tick = experiment->scales.tick * experiment->domain.nodes.fine->time_unit;
  SD_CALL(sd_require_positive(report, "Duration", duration));
  SD_CHECK(report, duration / tick <= most_ticks, SD_ERROR_LIMIT,
           "Duration is %g, above the limit of %.3g. Lower it.", duration, most_ticks * tick);
  *ticks = (int)fmax(1, floor(duration / tick));
  const int horizon = sd_join_horizon(&experiment->scales);
  SD_REQUIRE(report, experiment->stopping != SD_STOP_AT_JOIN || *ticks >= horizon,
             "Duration is %g, too short for a spiral to reach a site. Raise it to %.0f or more, or "
             "set it to 0 to have it chosen.",
             duration, ceil((horizon + 1) * tick));
  return SD_OK;
}

sd_status sd_ensemble_survey(sd_ensemble* ensemble, const sd_seed* seeds, size_t count,
                             double duration, sd_arena* arena, sd_progress_range progress,
                             sd_survey* survey) {
  const sd_experiment* experiment = &ensemble->experiment;
  int goal = 0;
  SD_CALL(count_ticks(experiment, duration, progress.report, &goal));
  SD_CALL(seed_members(ensemble, seeds, count, progress.report));
  const sd_rounds rounds = {experiment,
                            &ensemble->partners,
                            &ensemble->batches,
                            &ensemble->arena,
                            members_of(ensemble),
                            (int)count,
                            goal};
  SD_CALL(sd_rounds_run(&rounds, progress));
  SD_NEW(progress.report, arena, sd_record, records, count);
  SD_NEW(progress.report, arena, sd_verdict, verdicts, count);
  for (size_t k = 0; k < count; k++) {
    sd_record* record = &records[k];
    *record = sd_record_until(&members_of(ensemble)[k]->record, goal);
    verdicts[k] = record->has_joined ? verdicts[record->leader]
                                     : sd_fate_conclude(record, &experiment->scales,
                                                        experiment->stopping == SD_STOP_AT_JOIN);
    if (record->has_joined)
      SD_CALL(sd_record_continue(record, &records[record->leader], arena, progress.report));
  }
  *survey = (sd_survey){.metric = experiment->domain.nodes.fine,
                        .scales = experiment->scales,
                        .records = records,
                        .verdicts = verdicts,
                        .count = (int)count,
                        .goal = goal};
  return SD_OK;
}

sd_status sd_ensemble_run(sd_ensemble* ensemble, size_t count, const double* seeds, double duration,
                          const sd_predicted_map* predicted, sd_report* report,
                          sd_outcome** outcome) {
  SD_REQUIRE_POINTERS(report, outcome);
  *outcome = NULL;
  SD_REQUIRE_POINTERS(report,
                      ensemble && (!predicted || (predicted->basin && predicted->at_attractor)));
  const sd_experiment* experiment = &ensemble->experiment;
  SD_REQUIRE(report, count >= 1 && count <= SD_MOST_STARTS,
             "There must be from 1 to %d starts. Change Seeds or NumberOfStarts.", SD_MOST_STARTS);
  const sd_progress_range progress = sd_progress_whole(report);
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, sd_vector, places, count);
  SD_NEW(report, &scratch, sd_seed, starts, count);
  SD_CALL(seeds ? read_seeds(experiment, count, seeds, report, places)
                : sd_starts_spread(experiment->domain.nodes.fine, experiment->wave.wavelength,
                                   count, sd_progress_part(progress, 0, 0.02), places));
  for (size_t k = 0; k < count; k++)
    starts[k] = (sd_seed){places[k], experiment->run.chirality, {experiment->phase, false}};
  sd_survey survey;
  SD_CALL(sd_ensemble_survey(ensemble, starts, count, duration, &scratch,
                             sd_progress_part(progress, 0.02, 0.97), &survey));
  survey.is_even = !seeds;
  survey.predicted = predicted;
  return sd_outcome_create(&survey, sd_progress_part(progress, 0.97, 1), outcome);
}
