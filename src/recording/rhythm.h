/* The cycle and the pulses of some traces, by a Schmitt trigger. */
#pragma once

#include "recording/statistics.h"
#include "recording/timeline.h"

/* In the movie's time; each is 0 if none was seen. */
typedef struct sd_rhythm {
  double cycle;
  double shorter_spell; /* of the two in a cycle, above and below the level */
  double cycling_share; /* of the traces that are in use: those that go through a whole cycle */
} sd_rhythm;

/* The traces have the frames of the timeline, and swing by about 1 round 0. One that is all NaN is
 * not in use. */
sd_status sd_rhythm_measure(const sd_probes* probes, const sd_timeline* timeline, double hysteresis,
                            sd_report* report, sd_rhythm* rhythm);

/* -1 if the traces clearly fall faster than they rise, as an optical action potential may; else 1.
 */
int sd_rhythm_find_polarity(const sd_probes* probes, const sd_timeline* timeline);
