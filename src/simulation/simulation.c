/* A simulation that can be asked for any time, in any order.
 *
 * It runs on a fixed lattice of ticks, each a whole number of steps, and looks for tips at every
 * tick. A time between ticks is reached by a partial step from the tick before, which is undone
 * before the run goes on. So nothing depends on which times were asked for. Times are the model's
 * inside, and the user's at the interface. */
#include "simulation/simulation.h"

#include "base/memory.h"
#include "base/paths.h"
#include "geometry/metric/mistakes.h"
#include "simulation/checkpoints.h"
#include "simulation/start/start.h"
#include "simulation/tips/centres.h"
#include "simulation/tips/tracking.h"

/* Fewer points are read faster than threads are woken. */
enum { FEWEST_PARALLEL_POINTS = 50000 };

/* Enough samples for a tip's loop. */
enum { TICKS_PER_TURN = 64 };

/* By default. Any tissue has recovered by then. */
static const double periods_between_beats = 2;

/* The operator and the seed's coordinates. */
static const double bytes_per_node = 100;
/* The stepper's levels, its scratch, the first state, the one before a partial step, and the
 * output. */
static const double bytes_per_value = (SD_STEPPER_LEVELS + 4) * sizeof(float);
/* Of the memory that is left, for the rest of the program needs some too. */
static const double checkpoint_share = 0.5;

struct sd_simulation {
  sd_arena arena;
  sd_domain domain;
  double *on_coarse, *on_fine; /* one variable, and all; NULL unless the nodes are coarsened */
  sd_stepper* stepper;
  sd_tracker tracker;
  sd_checkpoints checkpoints;
  sd_start start;
  sd_meander meander;
  int steps_per_tick;
  int64_t tick;    /* of the stepper's state, or where its partial step began; -1 after a failure */
  int64_t tracked; /* the last tick that was searched for tips */
  float* before_partial_step;
  bool on_partial_step, warned_of_death;
  double time, steps;
};

static void destroy(sd_simulation** self) {
  sd_simulation_destroy(*self);
}

sd_status sd_simulation_create(const sd_metric* metric, const sd_kinetics* kinetics,
                               const sd_run* run, sd_report* report, sd_simulation** simulation) {
  SD_REQUIRE_POINTERS(report, simulation);
  *simulation = NULL;
  SD_REQUIRE_POINTERS(report, metric && kinetics && run);
  SD_SCRATCH_PLANAR_CACHE(planar);
  return sd_simulation_create_for(
      &(sd_problem){metric, kinetics, NULL, run, &planar, SD_COARSEN_NEVER, {0}, 0}, report,
      simulation);
}

/* Carries the state to the user's nodes. */
static void prolong_state(sd_simulation* self) {
  const sd_coarsening* nodes = &self->domain.nodes;
  for (int k = 0; k < self->stepper->kinetics.variable_count && self->on_fine; k++) {
    for (size_t node = 0; node < nodes->coarse->surface->node_count; node++)
      self->on_coarse[node] = *sd_stepper_value(self->stepper, k, node);
    sd_coarsening_prolong(nodes, self->on_coarse,
                          self->on_fine + k * nodes->fine->surface->node_count);
  }
}

static sd_status choose_domain(sd_simulation* self, const sd_problem* problem,
                               sd_progress_range progress) {
  SD_CALL(sd_domain_choose(problem, &self->arena, progress, &self->domain));
  const sd_coarsening* nodes = &self->domain.nodes;
  if (!nodes->kept)
    return SD_OK;
  SD_ALLOCATE(progress.report, &self->arena, self->on_coarse, nodes->coarse->surface->node_count);
  SD_ALLOCATE(progress.report, &self->arena, self->on_fine,
              nodes->fine->surface->node_count * problem->kinetics->variable_count);
  return SD_OK;
}

/* The step is shortened a little, so that each beat falls on a tick. */
static sd_status schedule_beats(sd_simulation* self, sd_pacing pacing, double period,
                                sd_report* report) {
  if (pacing.beats <= 1)
    return SD_OK;
  SD_REQUIRE(report, pacing.interval >= 0 && pacing.interval < SD_HUGE,
             "PacingInterval is %g. Set it above 0, or to 0 to have it chosen.", pacing.interval);
  const double interval = pacing.interval > 0 ? pacing.interval / self->tracker.metric->time_unit
                                              : periods_between_beats * period;
  const double ticks = ceil(interval / (self->steps_per_tick * self->stepper->time_step));
  self->stepper->time_step = interval / (ticks * self->steps_per_tick);
  self->start.later.tick = (int64_t)fmin(ticks, 2 * SD_MAX_STEPS);
  self->start.later.count = pacing.beats - 1;
  return SD_OK;
}

sd_status sd_simulation_create_for(const sd_problem* problem, sd_report* report,
                                   sd_simulation** simulation) {
  const sd_kinetics* kinetics = problem->kinetics;
  const sd_run* run = problem->run;
  sd_arena arena = {NULL};
  SD_NEW(report, &arena, sd_simulation, self, 1);
  __attribute__((cleanup(destroy))) sd_simulation* unfinished = self;
  self->arena = arena;
  const sd_progress_range progress = sd_progress_whole(report);
  const sd_surface* surface = problem->metric->surface;
  const double needed =
      (double)surface->node_count * (bytes_per_node + bytes_per_value * kinetics->variable_count);
  SD_CALL(sd_memory_require(needed, report));
  const sd_place centre = surface->geometry->locate(surface, sd_load(run->start));
  const bool is_local =
      run->initiation != SD_INITIATION_STATE && run->initiation != SD_INITIATION_PACED;
  sd_wave_scales scales;
  SD_CALL(sd_start_check(problem->metric, kinetics, run, is_local ? &centre : NULL, problem->planar,
                         sd_progress_part(progress, 0, 0.5), &scales));
  SD_CALL(choose_domain(self, problem, sd_progress_part(progress, 0.5, 0.6)));
  const sd_metric* metric = self->domain.nodes.coarse;
  self->tracker = sd_start_tracker(&self->start, metric, kinetics, &scales);
  self->meander = scales.meander;
  const size_t state_size = metric->surface->node_count * kinetics->variable_count;
  const sd_partners* partners = &surface->partners;
  /* Checkpoints fill up later, when running out of memory could no longer be refused. All processes
   * must go back to the same states, so all keep as many as the one with the least room. */
  const double budget =
      fmin((double)run->checkpoint_bytes, checkpoint_share * (sd_memory_available("") - needed));
  const double affordable =
      -sd_partners_max(partners, -budget / ((double)state_size * sizeof(float)));
  SD_CALL(sd_checkpoints_prepare(&self->checkpoints, state_size, affordable, report));
  SD_CALL(sd_start_prepare(metric, kinetics, run, (sd_start_phase){problem->phase, false},
                           &problem->planar->spiral, scales.wavelength, &self->arena,
                           sd_progress_part(progress, 0.6, 0.8), self->checkpoints.states[0],
                           &self->start));
  const sd_stepper_settings settings = {run->scheme, run->instructions,
                                        .time_step_scale =
                                            run->time_step_scale == 0 ? 1 : run->time_step_scale};
  SD_CALL(sd_stepper_create(metric, kinetics, &self->domain.maps, settings, &self->arena,
                            sd_progress_part(progress, 0.8, 1), &self->stepper));
  SD_ALLOCATE(report, &self->arena, self->before_partial_step,
              sd_stepper_state_size(self->stepper));
  self->steps_per_tick = (int)sd_clamp(scales.period / TICKS_PER_TURN / self->stepper->time_step, 1,
                                       SD_MOST_STEPS_PER_TICK);
  if (run->initiation == SD_INITIATION_PACED)
    SD_CALL(schedule_beats(self, problem->pacing, scales.period, report));
  sd_stepper_load(self->stepper, self->checkpoints.states[0]);
  SD_CALL(sd_track_state(&self->tracker, self->stepper, 0, report));
  prolong_state(self);
  *simulation = unfinished;
  unfinished = NULL;
  return SD_OK;
}

void sd_simulation_destroy(sd_simulation* simulation) {
  if (!simulation)
    return;
  sd_tracker_release(&simulation->tracker);
  sd_arena_release(&simulation->checkpoints.arena);
  sd_arena_release(&simulation->arena);
}

static double time_unit(const sd_simulation* self) {
  return self->tracker.metric->time_unit;
}

static double time_of(const sd_simulation* self, int64_t tick) {
  return (double)(tick * self->steps_per_tick) * self->stepper->time_step;
}

/* Puts the stepper on the latest known tick that is not after `goal`. */
static void rewind_to(sd_simulation* self, int64_t goal) {
  const int number = sd_checkpoints_find(&self->checkpoints, goal);
  const int64_t saved = number * self->checkpoints.spacing;
  if (self->tick > goal || self->tick < saved) {
    sd_stepper_load(self->stepper, self->checkpoints.states[number]);
    self->tick = saved;
  } else if (self->on_partial_step) {
    sd_stepper_load(self->stepper, self->before_partial_step);
  }
  self->on_partial_step = false;
  self->time = time_of(self, self->tick);
}

static void take_steps(sd_simulation* self, sd_team* team, int steps, double time_step) {
  sd_stepper_advance(self->stepper, team, steps, time_step);
  self->steps += steps;
}

static sd_status take_tick(sd_simulation* self, sd_team* team, sd_report* report) {
  const int64_t next = self->tick + 1;
  take_steps(self, team, self->steps_per_tick, self->stepper->time_step);
  self->time = time_of(self, next);
  self->tick = -1;
  sd_stimulus_offer(&self->start.later, self->stepper, next, self->time);
  if (next > self->tracked) {
    SD_CALL(sd_track_state(&self->tracker, self->stepper, self->time, report));
    self->tracked = next;
  }
  self->tick = next;
  sd_checkpoints_offer(&self->checkpoints, self->stepper, next);
  return SD_OK;
}

typedef struct advance_request {
  sd_simulation* simulation;
  int64_t goal;
  double time;
  sd_progress_range progress;
} advance_request;

static sd_status take_ticks(sd_team* team, void* context) {
  const advance_request* request = context;
  sd_simulation* self = request->simulation;
  const int64_t first = self->tick;
  while (self->tick < request->goal) {
    SD_CALL(sd_progress_update(request->progress,
                               (double)(self->tick - first) / (double)(request->goal - first)));
    SD_CALL(take_tick(self, team, request->progress.report));
  }
  const double rest = request->time - time_of(self, self->tick);
  if (rest > 0) {
    const int steps = (int)ceil(rest / self->stepper->time_step);
    sd_stepper_save(self->stepper, self->before_partial_step);
    self->on_partial_step = true;
    take_steps(self, team, steps, rest / steps);
    SD_CALL(sd_require_bounded_state(self->stepper, request->progress.report));
  }
  self->time = request->time;
  return SD_OK;
}

static void warn_if_dead(sd_simulation* self, sd_report* report) {
  const sd_list* tips = &self->tracker.tips;
  const sd_stimulus* second = &self->start.later;
  const double last = tips->count ? ((const sd_tip*)tips->items)[tips->count - 1].time : 0;
  const double stimulated = second->reached ? time_of(self, second->tick) : 0;
  if (self->warned_of_death || self->start.initiation == SD_INITIATION_PACED ||
      (second->reached && second->tick < 0) ||
      self->time < fmax(last, stimulated) + time_of(self, TICKS_PER_TURN / 4))
    return;
  self->warned_of_death = true;
  if (tips->count == 0 && second->reached)
    sd_report_warning(report,
                      "The second stimulus, at time %.4g, broke no wave. Set S2Time to 0, which "
                      "finds the moment, or change S2Radius.",
                      stimulated * time_unit(self));
  else if (tips->count > 0 || self->start.initiation == SD_INITIATION_SPIRAL)
    sd_report_warning(
        report,
        "No spiral is left after time %.4g: its tip reached the outer boundary or a scar joined "
        "to it, or met another. To keep it, start farther from them or lower %s.",
        last * time_unit(self), sd_size_setting(self->tracker.metric));
}

sd_status sd_simulation_advance(sd_simulation* simulation, double time, sd_report* report) {
  SD_REQUIRE_POINTERS(report, simulation);
  SD_REQUIRE(report, time >= 0 && isfinite(time), "The time is %g. Ask for 0 or later.", time);
  const double goal = time / time_unit(simulation), steps = goal / simulation->stepper->time_step;
  SD_CHECK(report, steps <= SD_MAX_STEPS, SD_ERROR_LIMIT,
           "Time %g takes %.3g steps, above the limit of %g. Lower Duration or use a coarser grid.",
           time, steps, SD_MAX_STEPS);
  advance_request request = {simulation, (int64_t)(steps / simulation->steps_per_tick) + 1, goal,
                             sd_progress_whole(report)};
  while (time_of(simulation, request.goal) > goal)
    request.goal--;
  rewind_to(simulation, request.goal);
  SD_CALL(sd_team_run(simulation->stepper->bands, take_ticks, &request));
  prolong_state(simulation);
  warn_if_dead(simulation, report);
  return SD_OK;
}

sd_simulation_summary sd_simulation_summarise(const sd_simulation* simulation) {
  const sd_checkpoints* checkpoints = &simulation->checkpoints;
  return (sd_simulation_summary){
      .time = simulation->time * time_unit(simulation),
      .time_step = simulation->stepper->time_step * time_unit(simulation),
      .stages = simulation->stepper->stages,
      .steps = simulation->steps,
      .node_count = (double)simulation->stepper->surface->whole_node_count,
      .checkpoint_bytes = checkpoints->allocated * checkpoints->state_size * sizeof(float)};
}

/* A point off the surface is at rest. */
static float value_at(const sd_simulation* self, int variable, ptrdiff_t node) {
  const sd_stepper* stepper = self->stepper;
  if (node < 0)
    return (float)stepper->kinetics.traits.rest[variable];
  if (self->on_fine)
    return (float)self->on_fine[variable * self->domain.nodes.fine->surface->node_count + node];
  return *sd_stepper_value(stepper, variable, node);
}

void sd_simulation_read_variable(const sd_simulation* simulation, int variable, float* values) {
  const sd_surface* surface = simulation->domain.nodes.fine->surface;
  const bool exists = variable >= 0 && variable < simulation->stepper->kinetics.variable_count;
  const float origin =
      exists ? (float)sd_kinetics_variables(&simulation->stepper->kinetics)[variable].origin : 0;
  const size_t count = sd_surface_point_count(surface);
#pragma omp parallel for if (count > FEWEST_PARALLEL_POINTS)
  for (size_t point = 0; point < count; point++)
    values[point] = exists ? origin + value_at(simulation, variable,
                                               surface->geometry->node_of_point(surface, point))
                           : NAN;
}

/* The angle around the tip's state, with each variable scaled by its swing. */
void sd_simulation_read_phase(const sd_simulation* simulation, float* values) {
  const sd_surface* surface = simulation->domain.nodes.fine->surface;
  const sd_traits* traits = &simulation->stepper->kinetics.traits;
  const double aspect = (traits->excited - traits->rest[0]) /
                        sd_kinetics_recovery_swing(&simulation->stepper->kinetics);
  const int recovery = simulation->stepper->kinetics.recovery;
  const size_t count = sd_surface_point_count(surface);
#pragma omp parallel for if (count > FEWEST_PARALLEL_POINTS)
  for (size_t point = 0; point < count; point++) {
    const ptrdiff_t node = surface->geometry->node_of_point(surface, point);
    values[point] =
        sd_phase((float)(value_at(simulation, 0, node) - traits->tip_level[0]),
                 (float)(aspect * (value_at(simulation, recovery, node) - traits->tip_level[1])));
  }
}

/* Of each path that ends pinned. The figures are those of its second rotation there, when it has
 * settled, so that the message stays the same as the run goes on. */
static void warn_if_pinned(const sd_path_point* centres, size_t count, sd_report* report) {
  enum { MOST_WARNINGS = 3 };
  int warnings = 0;
  for (size_t last = 0, first = 0; last < count && warnings < MOST_WARNINGS; last++) {
    if (last > 0 && (!centres[last - 1].pinned || centres[last - 1].id != centres[last].id))
      first = last;
    if (!centres[last].pinned || (last + 1 < count && centres[last + 1].id == centres[last].id))
      continue;
    const sd_path_point* settled = &centres[first + (last > first)];
    sd_report_warning(
        report,
        "The spiral with TipId %d is pinned to the scar or hole at (%.4g, %.4g, %.4g), "
        "which it circles with a period of %.3g. It does not drift while Pinned is 1 "
        "on its path.",
        settled->id, settled->position[0], settled->position[1], settled->position[2],
        settled->period);
    warnings++;
  }
}

sd_status sd_simulation_trace(const sd_simulation* simulation, sd_report* report, sd_paths** tips,
                              sd_paths** centres) {
  SD_REQUIRE_POINTERS(report, tips && centres);
  *tips = *centres = NULL;
  SD_REQUIRE_POINTERS(report, simulation);
  SD_SCRATCH(scratch);
  SD_SCRATCH_LIST(tip_points);
  SD_SCRATCH_LIST(centre_points);
  sd_tip* sorted = NULL;
  size_t count = 0;
  SD_CALL(
      sd_tracker_sort(&simulation->tracker, simulation->time, &scratch, report, &sorted, &count));
  for (size_t k = 0; k < count; k++) {
    sorted[k].time *= time_unit(simulation);
    const sd_path_point point = sd_tip_as_point(&sorted[k]);
    SD_CALL(sd_list_append(&tip_points, &point, sizeof point, report));
  }
  SD_CALL(sd_centres_find(simulation->tracker.metric, sorted, count, report, &centre_points));
  SD_CALL(sd_meander_average(simulation->meander, simulation->tracker.metric->surface,
                             centre_points.items, centre_points.count, report));
  warn_if_pinned(centre_points.items, centre_points.count, report);
  return sd_paths_create_both(&tip_points, &centre_points, report, tips, centres);
}
