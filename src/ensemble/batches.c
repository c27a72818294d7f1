#include "ensemble/batches.h"

#include "base/memory.h"

#include <omp.h>
#include <stdatomic.h>

/* The stepper's levels and scratch for a value, and the two operators for a node. */
static const double bytes_per_value = (SD_STEPPER_LEVELS + 2) * sizeof(float), bytes_per_node = 400;
/* A batch takes as long as so many waves do one after another. */
enum { WAVES_PER_BATCH = 3 };

typedef struct queue {
  const sd_batches* batches;
  const sd_experiment* experiment;
  sd_member* const* members;
  int batch_count, batched_count; /* the first members go in batches, and the rest alone */
  sd_progress_range progress;
  double total; /* of the ticks to take */
  atomic_long taken;
  atomic_bool stops;
} queue;

typedef struct worker {
  sd_report report; /* without callbacks: only the first thread may call those */
  sd_status status;
} worker;

sd_status sd_batches_grow(sd_batches* self, const sd_experiment* experiment, int count,
                          sd_arena* arena, sd_report* report) {
  const sd_metric* metric = experiment->domain.nodes.coarse;
  const sd_kinetics* kinetics = &experiment->kinetics;
  const sd_parameter_maps* maps = &experiment->domain.maps;
  const sd_run* run = &experiment->run;
  const size_t nodes = metric->surface->node_count;
  const int values = (sd_stepper_batch_size(metric->surface) + 1) * kinetics->variable_count;
  const sd_stepper_settings settings = {run->scheme, run->instructions, run->time_step_scale,
                                        .is_for_fates = experiment->stopping == SD_STOP_AT_JOIN};
  const sd_progress_range progress = {report, 0, 0};
  for (; self->count < count; self->count++) {
    sd_workspace* space = &self->of[self->count];
    SD_CALL(sd_memory_require((double)nodes * (bytes_per_node + bytes_per_value * values), report));
    SD_CALL(sd_stepper_create_batch(metric, kinetics, maps, settings,
                                    sd_stepper_batch_size(metric->surface), arena, progress,
                                    &space->batch));
    space->single = space->batch;
    if (space->batch->copies > 1)
      SD_CALL(sd_stepper_create_batch(metric, kinetics, maps, settings, 1, arena, progress,
                                      &space->single));
    SD_ALLOCATE(report, arena, space->scratch, 2 * nodes);
  }
  return SD_OK;
}

/* A member that fails is taken out, and starts again the next time. */
static void check(queue* shared, worker* self, sd_member** lane, sd_status status) {
  if (status == SD_OK)
    return;
  sd_member_reset(*lane);
  *lane = NULL;
  self->status = status;
  atomic_store(&shared->stops, true);
}

static void show_progress(queue* shared, worker* self) {
  if (omp_get_thread_num() > 0 || self->status != SD_OK)
    return;
  self->status =
      sd_progress_update(shared->progress, (double)atomic_load(&shared->taken) / shared->total);
  if (self->status != SD_OK)
    atomic_store(&shared->stops, true);
}

/* Takes out the members that are done, or all after a stop. Returns whether any is left. */
static bool unload_finished(const queue* shared, sd_member** lanes, sd_lane lane) {
  bool is_busy = false;
  for (lane.copy = 0; lane.copy < lane.stepper->copies; lane.copy++) {
    sd_member* member = lanes[lane.copy];
    if (member && (member->record.has_ended || member->record.tick == member->goal ||
                   atomic_load(&shared->stops))) {
      sd_member_unload(member, lane);
      lanes[lane.copy] = NULL;
    }
    is_busy |= lanes[lane.copy] != NULL;
  }
  return is_busy;
}

static void take_job(queue* shared, worker* self, int job) {
  const sd_workspace* space = &shared->batches->of[omp_get_thread_num()];
  const bool is_batch = job < shared->batch_count;
  sd_lane lane = {is_batch ? space->batch : space->single, 0, space->scratch};
  const int first =
      is_batch ? job * lane.stepper->copies : shared->batched_count + job - shared->batch_count;
  const int count = is_batch ? sd_min(lane.stepper->copies, shared->batched_count - first) : 1;
  sd_member* lanes[SD_LANES] = {NULL};
  for (lane.copy = 0; lane.copy < count && !atomic_load(&shared->stops); lane.copy++) {
    lanes[lane.copy] = shared->members[first + lane.copy];
    check(shared, self, &lanes[lane.copy],
          sd_member_load(lanes[lane.copy], shared->experiment, lane, &self->report));
  }
  while (unload_finished(shared, lanes, lane)) {
    const size_t mode = sd_float_mode_enter();
    sd_stepper_advance(lane.stepper, NULL, shared->batches->steps_per_tick,
                       lane.stepper->time_step);
    sd_float_mode_leave(mode);
    for (lane.copy = 0; lane.copy < count; lane.copy++) {
      if (!lanes[lane.copy])
        continue;
      atomic_fetch_add(&shared->taken, 1);
      check(shared, self, &lanes[lane.copy],
            sd_member_observe(lanes[lane.copy], shared->experiment, lane, &self->report));
    }
    show_progress(shared, self);
  }
}

sd_status sd_batches_run(sd_batches* self, const sd_experiment* experiment,
                         sd_member* const* members, int count, sd_progress_range progress) {
  const int threads = sd_min(self->count, sd_team_limit()), lanes = self->of[0].batch->copies;
  SD_SCRATCH(scratch);
  SD_NEW(progress.report, &scratch, worker, workers, threads);
  /* What is left when every thread has had as many full batches as the others. */
  const int rest = count % (lanes * threads);
  const int batched = rest <= WAVES_PER_BATCH * threads ? count - rest : count;
  queue shared = {self,    experiment, members,   (batched + lanes - 1) / lanes,
                  batched, progress,   .total = 0};
  for (int k = 0; k < count; k++)
    shared.total += members[k]->goal - members[k]->record.tick;
  const int jobs = shared.batch_count + count - batched;
#pragma omp parallel for schedule(dynamic) num_threads(threads)
  for (int job = 0; job < jobs; job++)
    take_job(&shared, &workers[omp_get_thread_num()], job);
  self->steps += (double)atomic_load(&shared.taken) * self->steps_per_tick;
  for (int k = threads - 1; k >= 0; k--)
    SD_CHECK(progress.report, workers[k].status == SD_OK || workers[k].status == SD_ABORTED,
             workers[k].status, "%s", workers[k].report.error);
  return workers[0].status;
}
