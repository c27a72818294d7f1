/* When a spiral's fate is clear. */
#pragma once

#include "ensemble/record.h"
#include "spiraldrift_pipeline.h"

typedef struct sd_verdict {
  sd_fate fate;
  int lap; /* how many of the last rotations will repeat; 0 if none will */
} sd_verdict;

sd_verdict sd_fate_judge(const sd_record* record, const sd_record_scales* scales);

/* The same when time is up. Then a meandering spiral that keeps to a neighbourhood has settled; and
 * with `accepts_creep`, so has any that has slowed almost to a stop. */
sd_verdict sd_fate_conclude(const sd_record* record, const sd_record_scales* scales,
                            bool accepts_creep);

/* Whether the waves of another source have passed it, in its last rotations. */
bool sd_fate_is_driven(const sd_record* record);

/* Whether the spiral all but stopped and then went on, as it does near a saddle. */
bool sd_fate_has_lingered(const sd_record* record, const sd_record_scales* scales);
