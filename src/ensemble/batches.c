#include "ensemble/batches.h"

#include "base/memory.h"

#include <omp.h>
#include <stdatomic.h>
#include <time.h>

/* The stepper's levels and scratch for a value, and the operator for a node. */
static const double bytes_per_value = (SD_STEPPER_LEVELS + 2) * sizeof(float), bytes_per_node = 200;
/* How long the first thread waits between reports, once its own work is done. */
static const struct timespec poll_interval = {.tv_nsec = 2000000};

typedef struct queue {
  sd_batches* batches;
  const sd_experiment* experiment;
  sd_member* const* members;
  int count, goal;
  sd_progress_range progress;
  double total; /* of the ticks to take or to skip */
  atomic_int next, busy;
  atomic_long taken, skipped;
  atomic_bool stops;
} queue;

typedef struct worker {
  queue* queue;
  int thread;
  sd_member* lanes[SD_LANES];
  sd_report report; /* without callbacks: only the first thread may call those */
  sd_status status;
} worker;

sd_status sd_batches_grow(sd_batches* self, const sd_experiment* experiment, int count,
                          sd_arena* arena, sd_report* report) {
  const sd_metric* metric = experiment->domain.nodes.coarse;
  const sd_run* run = &experiment->run;
  const size_t nodes = metric->surface->node_count;
  const int values = sd_stepper_batch_size(metric->surface) * experiment->kinetics.variable_count;
  const sd_stepper_settings settings = {run->scheme, run->instructions, run->time_step_scale};
  for (; self->count < count; self->count++) {
    SD_CALL(sd_memory_require((double)nodes * (bytes_per_node + bytes_per_value * values), report));
    SD_CALL(sd_stepper_create_batch(metric, &experiment->kinetics, &experiment->domain.maps,
                                    settings, arena, (sd_progress_range){report, 0, 0},
                                    &self->steppers[self->count]));
    SD_ALLOCATE(report, arena, self->scratch[self->count], 2 * nodes);
  }
  return SD_OK;
}

static sd_lane lane_of(const worker* self, int copy) {
  const sd_batches* batches = self->queue->batches;
  return (sd_lane){batches->steppers[self->thread], copy, batches->scratch[self->thread]};
}

/* A member that fails is taken out, and starts again the next time. */
static void check(worker* self, int copy, sd_status status) {
  if (status == SD_OK)
    return;
  sd_member_reset(self->lanes[copy]);
  self->lanes[copy] = NULL;
  self->status = status;
  atomic_store(&self->queue->stops, true);
}

/* Returns whether any lane is in use. */
static bool fill_lanes(worker* self) {
  queue* shared = self->queue;
  bool is_busy = false;
  for (int copy = 0; copy < lane_of(self, 0).stepper->copies; copy++) {
    if (!self->lanes[copy] && !atomic_load(&shared->stops) &&
        atomic_load(&shared->next) < shared->count) {
      const int index = atomic_fetch_add(&shared->next, 1);
      self->lanes[copy] = index < shared->count ? shared->members[index] : NULL;
      if (self->lanes[copy])
        check(self, copy,
              sd_member_load(self->lanes[copy], shared->experiment, lane_of(self, copy),
                             &self->report));
    }
    is_busy |= self->lanes[copy] != NULL;
  }
  return is_busy;
}

static void take_tick(worker* self) {
  queue* shared = self->queue;
  sd_stepper* stepper = lane_of(self, 0).stepper;
  sd_stepper_advance(stepper, NULL, shared->batches->steps_per_tick, stepper->time_step);
  for (int copy = 0; copy < stepper->copies; copy++) {
    if (!self->lanes[copy])
      continue;
    atomic_fetch_add(&shared->taken, 1);
    check(self, copy,
          sd_member_observe(self->lanes[copy], shared->experiment, lane_of(self, copy),
                            &self->report));
    sd_member* member = self->lanes[copy];
    if (member && (member->has_ended || member->record.tick == shared->goal)) {
      atomic_fetch_add(&shared->skipped, shared->goal - member->record.tick);
      sd_member_unload(member, lane_of(self, copy));
      self->lanes[copy] = NULL;
    }
  }
}

static void show_progress(worker* self) {
  queue* shared = self->queue;
  if (self->thread > 0 || self->status != SD_OK)
    return;
  const double done = (double)(atomic_load(&shared->taken) + atomic_load(&shared->skipped));
  self->status = sd_progress_update(shared->progress, done / shared->total);
  if (self->status != SD_OK)
    atomic_store(&shared->stops, true);
}

static void work(worker* self) {
  queue* shared = self->queue;
  atomic_fetch_add(&shared->busy, 1);
  while (fill_lanes(self) && !atomic_load(&shared->stops)) {
    take_tick(self);
    show_progress(self);
  }
  for (int copy = 0; copy < SD_LANES; copy++)
    if (self->lanes[copy])
      sd_member_unload(self->lanes[copy], lane_of(self, copy));
  atomic_fetch_sub(&shared->busy, 1);
  while (self->thread == 0 && atomic_load(&shared->busy) > 0) {
    (void)nanosleep(&poll_interval, NULL);
    show_progress(self);
  }
}

sd_status sd_batches_run(sd_batches* self, const sd_experiment* experiment,
                         sd_member* const* members, int count, int goal,
                         sd_progress_range progress) {
  SD_SCRATCH(scratch);
  SD_NEW(progress.report, &scratch, worker, workers, self->count);
  queue shared = {self, experiment, members, count, goal, progress, .total = 0};
  for (int k = 0; k < count; k++)
    shared.total += goal - members[k]->record.tick;
#pragma omp parallel num_threads(sd_min(self->count, sd_team_limit()))
  {
    const int thread = omp_get_thread_num();
    workers[thread].queue = &shared;
    workers[thread].thread = thread;
    work(&workers[thread]);
  }
  self->steps += (double)atomic_load(&shared.taken) * self->steps_per_tick;
  for (int k = self->count - 1; k >= 0; k--)
    SD_CHECK(progress.report, workers[k].status == SD_OK || workers[k].status == SD_ABORTED,
             workers[k].status, "%s", workers[k].report.error);
  return workers[0].status;
}
