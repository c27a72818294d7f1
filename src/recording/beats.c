/* A Schmitt trigger tells a stroke from noise. Its time is midway between the first and the last
 * crossing of the level on the way, each linear between two frames. */
#include "recording/beats.h"

typedef struct sd_beat_watch {
  double first_crossing, last_crossing; /* since it was last beyond a threshold */
  double upstroke, earlier_upstroke;
  int side; /* of the threshold that it last passed: 1 for excited, -1 for at rest, or 0 for none */
} watch;

sd_status sd_beats_prepare(const sd_signal* signal, double share, int polarity, size_t node_count,
                           sd_arena* arena, sd_report* report, sd_beats* beats) {
  /* Half way from the level to the nearer end of the range. */
  const double threshold = fmin(signal->hysteresis, fmin(share, 1 - share) / 2);
  *beats = (sd_beats){node_count, (float)threshold, .polarity = polarity};
  SD_ALLOCATE(report, arena, beats->last, node_count);
  SD_ALLOCATE(report, arena, beats->watches, node_count);
  for (size_t node = 0; node < node_count; node++)
    beats->last[node] = (sd_beat){NAN, NAN, NAN};
  return SD_OK;
}

static void pass_threshold(watch* self, int side, sd_beat* last) {
  const double stroke = (self->first_crossing + self->last_crossing) / 2;
  if (self->side == -1 && side == 1) {
    self->earlier_upstroke = self->upstroke;
    self->upstroke = stroke;
  } else if (self->side == 1 && side == -1 && !isnan(self->upstroke)) {
    *last =
        (sd_beat){self->upstroke, stroke - self->upstroke, self->upstroke - self->earlier_upstroke};
  }
  self->side = side;
  self->first_crossing = NAN;
}

void sd_beats_extend(sd_beats* beats, const float* before, const float* now, double time_before,
                     double time) {
  const float threshold = beats->threshold;
  for (size_t node = 0; node < beats->node_count; node++) {
    const float value = now[node];
    /* Most nodes stay beyond one threshold from frame to frame. */
    if (before && ((value > threshold && before[node] > threshold) ||
                   (value < -threshold && before[node] < -threshold)))
      continue;
    watch* own = &beats->watches[node];
    if (!before) {
      *own = (watch){NAN, NAN, NAN, NAN, 0};
    } else if ((value > 0) != (before[node] > 0)) {
      own->last_crossing = time - (time - time_before) * value / (value - before[node]);
      own->first_crossing = isnan(own->first_crossing) ? own->last_crossing : own->first_crossing;
    }
    if (fabsf(value) > threshold)
      pass_threshold(own, value > 0 ? beats->polarity : -beats->polarity, &beats->last[node]);
  }
}
