/* Advances the members of an ensemble in rounds, shared out among the processes.
 *
 * Each round takes the first members that have not finished. A member seeks a path to join only
 * when all with lower numbers have got as far as it looks. So what it finds does not depend on the
 * threads, the processes or an abort. */
#pragma once

#include "ensemble/batches.h"

typedef struct sd_rounds {
  const sd_experiment* experiment;
  const sd_partners* partners;
  sd_batches* batches;
  sd_arena* arena; /* of the batches */
  sd_member* const* members;
  int count;
  int goal; /* the tick at which time is up */
} sd_rounds;

/* Afterwards every process has all the records. */
sd_status sd_rounds_run(const sd_rounds* self, sd_progress_range progress);
