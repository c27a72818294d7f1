/* The last whole beat at each node: its upstroke, its downstroke, and the upstroke before. */
#pragma once

#include "recording/signal.h"

/* Times are NaN until they are seen. */
typedef struct sd_beat {
  double activation, duration, cycle;
} sd_beat;

typedef struct sd_beats {
  size_t node_count;
  float threshold; /* which a pulse passes on either side of the level */
  int polarity;
  sd_beat* last;
  struct sd_beat_watch* watches;
} sd_beats;

/* `share` is the one that placed the signal's level. */
sd_status sd_beats_prepare(const sd_signal* signal, double share, int polarity, size_t node_count,
                           sd_arena* arena, sd_report* report, sd_beats* beats);

/* Takes the normalised values of each frame in turn. `before` is NULL at the start, and after a
 * pause. */
void sd_beats_extend(sd_beats* beats, const float* before, const float* now, double time_before,
                     double time);
