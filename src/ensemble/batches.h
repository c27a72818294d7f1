/* Advances members on all threads: in the lanes of a batch, or one by one if they are few.
 *
 * A member's arithmetic is the same in any lane and alone, so neither the order nor the number of
 * threads bears on a result. */
#pragma once

#include "ensemble/member.h"

/* What one thread works with. The two steppers are the same where a batch has one lane. */
typedef struct sd_workspace {
  sd_stepper *batch, *single;
  float* scratch;
} sd_workspace;

typedef struct sd_batches {
  int count, steps_per_tick;
  sd_workspace of[SD_MAX_TASKS];
  double steps; /* summed over the members */
} sd_batches;

/* Adds workspaces in `arena` until there are `count`. */
sd_status sd_batches_grow(sd_batches* self, const sd_experiment* experiment, int count,
                          sd_arena* arena, sd_report* report);

/* Until each has ended or reached its goal. After an abort they can go on. */
sd_status sd_batches_run(sd_batches* self, const sd_experiment* experiment,
                         sd_member* const* members, int count, sd_progress_range progress);
